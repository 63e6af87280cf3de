import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Manifest, readManifest, restoreBackup, type RestoreOptions, type RestoreReport } from '@peer/backup';
import { counted } from '@peer/domain';
import { Database, type EntityManager, Publisher, rows, select } from '@peer/store';
import { harmless } from '../inspection/terminal.js';
import { commandLineActor, storeOptions, using } from '../with-store.js';
import { contentsOf } from './backup.js';

type Flags = Pick<RestoreOptions, 'nothingRanSince' | 'withoutDamagedFiles'>;

async function nextSteps(manager: EntityManager): Promise<string[]> {
  const [{ doubted, due, unread }] = (await rows(
    manager,
    `SELECT (SELECT count(*) FROM deliveries WHERE state = 'unconfirmed') AS doubted,
       (SELECT count(*) FROM articles WHERE due_at <= $1) AS due,
       (SELECT count(*) FROM submissions WHERE state = 'received') AS unread`,
    [new Date()],
  )) as [{ doubted: number; due: number; unread: number }];
  return [
    '',
    'The backup does not know what has left since, so every repository is paused. Unconfirmed:',
    `  now            ${counted(doubted, 'delivery', 'deliveries')}`,
    `  once it runs   those of ${counted(due, 'article')} now due, and of what is due in ${counted(unread, 'unread file')}`,
    '',
    'Next:',
    '  1. Make sure that the earlier depot has stopped, and start this one: peer-depot serve',
    '  2. Ask the publishers to send again what they have uploaded since the backup.',
    '  3. Ask each repository what it has of the unconfirmed: peer-depot export deliveries',
    '  4. For those that it has: peer-depot delivery arrived ID...',
    '  5. For the rest: peer-depot delivery retry --repository ID --reason restored-from-backup',
    '  6. peer-depot repository resume ID',
  ];
}

async function warningsAbout(
  manager: EntityManager,
  { lackingFiles, foreignTables }: RestoreReport,
): Promise<string[]> {
  const publishers = await select(manager, Publisher, 'WHERE stylesheet IS NOT NULL ORDER BY id');
  return [
    ...foreignTables.map((name) => `The table ${name} is not the depot's own, and was left in the backup.`),
    ...publishers
      .filter(({ stylesheet }) => !existsSync(stylesheet ?? ''))
      .map(({ id, stylesheet }) => `The stylesheet of ${id} is in no backup. Put it at ${stylesheet} before serving.`),
    ...(lackingFiles > 0
      ? [`The depot lacks ${counted(lackingFiles, 'stored file')}. Run \`peer-depot verify\`.`]
      : []),
  ];
}

function carryingOn({ wasInUse }: Manifest): string[] {
  const caution =
    'But the depot was in use when this backup began. If it has sent anything since, that is sent again at `serve`: ' +
    'in doubt, restore into another empty depot without --nothing-ran-since.';
  return ['`peer-depot serve` carries on where the backup was made.', ...(wasInUse ? [caution] : [])];
}

export async function restore(folder: string, flags: Flags): Promise<void> {
  const options = storeOptions();
  const { dataDirectory } = options;
  const directory = resolve(folder);
  const manifest = await readManifest(directory);
  const actor = commandLineActor();
  await using(
    () => Database.openUnmigrated(options),
    async (database) => {
      const report = await restoreBackup(database, { ...flags, directory, manifest, dataDirectory, actor });
      const takenAt = manifest.takenAt.toISOString().slice(0, 19).replace('T', ' ');
      const advice = flags.nothingRanSince ? carryingOn(manifest) : await nextSteps(database.manager);
      const lines = [`Restored ${contentsOf(manifest)} as of ${takenAt} UTC into ${dataDirectory}.`, ...advice];
      console.log(lines.map(harmless).join('\n'));
      for (const warning of await warningsAbout(database.manager, report)) console.error(harmless(warning));
    },
  );
}
