import { resolve } from 'node:path';
import { counted } from '@peer/domain';
import { type FormatName, ReadingSession, writeSnapshot } from '@peer/reports';
import { sizeOf } from '../amounts.js';
import { columns } from '../columns.js';
import { steadyHeapGrowth } from '../heap-growth.js';
import { harmless } from '../inspection/terminal.js';
import { withExistingStore } from '../with-store.js';

export async function snapshot(
  folder: string,
  { format, withEmails }: { format: FormatName; withEmails: boolean },
): Promise<void> {
  steadyHeapGrowth();
  const directory = resolve(folder);
  const { resources } = await withExistingStore(async (store, signal) => {
    const session = await ReadingSession.open(store, signal);
    return writeSnapshot(session, directory, { format, edition: withEmails ? 'complete' : 'research' })
      .catch((error: Error) => {
        throw new Error(`No snapshot was written into ${directory}. ${error.message}`, { cause: error });
      })
      .finally(() => session.close());
  });
  console.log(harmless(`Wrote a snapshot into ${directory}. Its datapackage.json describes each column.`));
  console.log(columns(resources.map(({ path, rows, bytes }) => [path, `${counted(rows, 'row')}, ${sizeOf(bytes)}`])));
}
