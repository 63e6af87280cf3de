import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { recordRun, type Store, syncDirectory } from '@peer/store';
import type { QueryRunner } from 'typeorm';
import { quoted, readSequences, readTables } from './catalogue.js';
import { storedPath, writeHashed } from './hashed-files.js';
import { copyKeys, keyFilesOf } from './keys.js';
import { FILE_LIST, FORMAT, type Manifest, writeManifest } from './manifest.js';
import { type FileFault, holdOffRetention, listReferences, readReferences } from './references.js';
import { inSession, isInUse } from './session.js';
import { copyStored } from './shelves.js';
import { dumpTable } from './tables.js';

type Snapshot = Pick<Manifest, 'migrations' | 'tables' | 'sequences'>;

async function claimFolder(directory: string): Promise<void> {
  try {
    await mkdir(directory, { recursive: true, mode: 0o700 });
    if ((await readdir(directory)).length > 0) throw new Error('it is not empty. Each backup needs a new folder.');
    // Fails for the second of two backups that begin together.
    await mkdir(join(directory, 'tables'), { mode: 0o700 });
  } catch (error) {
    throw new Error(`No backup can be made in ${directory}: ${(error as Error).message}`, { cause: error });
  }
}

async function takeSnapshot(runner: QueryRunner, directory: string): Promise<Snapshot> {
  await holdOffRetention(runner);
  return runner.manager.transaction('REPEATABLE READ', async (manager) => {
    const found = await readTables(manager);
    // Keeps only a migration waiting, and no other writer.
    await manager.query(`LOCK ${found.map(({ name }) => quoted(name)).join(', ')} IN ACCESS SHARE MODE`);
    const migrations = await manager.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
    const tables: Manifest['tables'] = [];
    for (const table of found) tables.push(await dumpTable(runner, table, directory));
    await syncDirectory(join(directory, 'tables'));
    await listReferences(runner);
    return { migrations: migrations.map(({ name }) => name), tables, sequences: await readSequences(manager) };
  });
}

/** One bad file must not leave a depot without a backup of all the others, so it is reported and left out. */
async function copyFiles(
  runner: QueryRunner,
  from: string,
  directory: string,
  onFault: (fault: FileFault) => void,
): Promise<Manifest['files']> {
  const totals = { count: 0, bytes: 0, lacking: 0 };
  async function* lines(): AsyncGenerator<Buffer> {
    for await (const [{ sha256, uses }, result] of copyStored(from, directory, readReferences(runner))) {
      if (typeof result === 'number') {
        totals.count += 1;
        totals.bytes += result;
        yield Buffer.from(`${sha256}  ${storedPath('.', sha256)}\n`);
      } else {
        totals.lacking += 1;
        onFault({ path: storedPath(from, sha256), flaw: result, uses });
      }
    }
  }
  const { sha256: listSha256 } = await writeHashed(join(directory, FILE_LIST), lines());
  return { ...totals, listSha256 };
}

/** Copies the database as it is at one moment, with the files that it then refers to and the keys that it needs. */
export async function makeBackup(
  store: Store,
  directory: string,
  onFault: (fault: FileFault) => void,
): Promise<Manifest> {
  const { dataDirectory } = store;
  await claimFolder(directory);
  const manifest = await inSession(store, async (runner): Promise<Manifest> => ({
    format: FORMAT,
    takenAt: new Date(),
    wasInUse: await isInUse(runner),
    ...(await takeSnapshot(runner, directory)),
    keys: await copyKeys(dataDirectory, directory, await keyFilesOf(dataDirectory)),
    files: await copyFiles(runner, dataDirectory, directory, onFault),
  }));
  await writeManifest(directory, manifest);
  await syncDirectory(dirname(directory));
  if (manifest.files.lacking === 0) await recordRun(store.manager, 'backup', manifest.takenAt);
  return manifest;
}
