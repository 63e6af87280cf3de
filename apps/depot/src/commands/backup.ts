import { resolve } from 'node:path';
import { makeBackup, type Manifest } from '@peer/backup';
import { counted } from '@peer/domain';
import { sizeOf } from '../amounts.js';
import { describeFault } from '../file-faults.js';
import { harmless } from '../inspection/terminal.js';
import { withExistingStore } from '../with-store.js';

export function contentsOf({ tables, files }: Manifest): string {
  const rowsOf = (table: string): number => tables.find(({ name }) => name === table)?.rows ?? 0;
  return (
    `${counted(rowsOf('submissions'), 'submission')}, ${counted(rowsOf('articles'), 'article')}, ` +
    `${counted(rowsOf('deliveries'), 'delivery', 'deliveries')} and ${counted(files.count, 'file')} (${sizeOf(files.bytes)})`
  );
}

export async function backup(folder: string): Promise<number> {
  const directory = resolve(folder);
  const manifest = await withExistingStore((store) =>
    makeBackup(store, directory, (fault) => console.error(describeFault(fault))),
  );
  console.log(harmless(`Backed up ${contentsOf(manifest)} in ${directory}.`));
  console.log("Keep it private: it holds articles under embargo, and the key to the repositories' passwords.");
  const { lacking } = manifest.files;
  if (lacking === 0) return 0;
  console.error(
    `The backup can be restored, but lacks the ${counted(lacking, 'file')} named above. Keep earlier ones.`,
  );
  return 1;
}
