import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { Refusal } from '@peer/domain';
import { byId, Repository } from '@peer/store';
import { UsageImports } from '@peer/usage';
import { steadyHeapGrowth } from '../heap-growth.js';
import { harmless } from '../inspection/terminal.js';
import { commandLineActor, withExistingStore } from '../with-store.js';

type Upload = Awaited<ReturnType<UsageImports['import']>>;

async function importFile(imports: UsageImports, repositoryId: string, path: string): Promise<Upload> {
  const fileName = path === '-' ? 'standard input' : basename(path);
  const sending = { repositoryId, fileName, channel: 'command line', sender: commandLineActor() };
  if (path === '-') return imports.receive(sending, process.stdin);
  const handle = await open(path);
  try {
    const found = await handle.stat();
    if (!found.isFile()) return await imports.receive(sending, handle.createReadStream({ autoClose: false }));
    return await imports.import(sending, { size: found.size, read: (...place) => handle.read(...place) });
  } finally {
    await handle.close();
  }
}

function complaintOf(error: NodeJS.ErrnoException, path: string): string {
  if (error instanceof Refusal) return `${error.message} Nothing of it was imported.`;
  const why = { ENOENT: 'there is no such file', EACCES: 'this user may not read it', EISDIR: 'it is a folder' }[
    error.code ?? ''
  ];
  if (!why) throw error;
  return `${path} cannot be read: ${why}.`;
}

export function importUsage(paths: string[], { repository }: { repository: string }): Promise<number> {
  steadyHeapGrowth();
  return withExistingStore(async (store) => {
    if (!(await byId(store.manager, Repository, repository)))
      throw new Error(`There is no repository "${repository}". \`peer-depot status\` lists them.`);
    const imports = new UsageImports(store);
    let status = 0;
    for (const path of paths) {
      try {
        const { fileName, message, samples, unreadable } = await importFile(imports, repository, path);
        const shown = samples.map(({ file, line, text, why }) => [`  ${file}, line ${line}: ${why}`, `    ${text}`]);
        const more = unreadable > samples.length ? [`  And ${unreadable - samples.length} more.`] : [];
        console.log([`${fileName}: ${message}`, ...shown.flat(), ...more].map(harmless).join('\n'));
      } catch (error) {
        console.error(harmless(complaintOf(error as Error, path)));
        status = 1;
      }
    }
    // No worker may be running.
    await imports.finishTying();
    return status;
  });
}
