import { isDeepStrictEqual } from 'node:util';
import { DAY_SECONDS } from '@peer/domain';
import { type FolderSettings, json, overlap, type PullSettings, readSources, rows, type Source } from '@peer/store';
import type { Application } from './application.js';
import type { PublisherSetup } from './schema.js';
import type { Named } from './setup-file.js';

type Keys = Pick<PublisherSetup, 'watchFolder' | 'pull'>;

const QUIET_SECONDS = 60;
const KEY_OF = { folder: 'watchFolder', pull: 'pull' } as const;

function folderSettings(given: NonNullable<Keys['watchFolder']>): FolderSettings {
  const { path, quietSeconds = QUIET_SECONDS, removeAfterSeconds = DAY_SECONDS } = given;
  return { path, quietSeconds, removeAfterSeconds };
}

/** A secret that is not given stays, but only for the server that it was given for. */
function pullSettings({ secrets }: Application, given: NonNullable<Keys['pull']>, known?: PullSettings): PullSettings {
  const { url, username, hostKey, everyMinutes = 60, quietSeconds = QUIET_SECONDS } = given;
  const kept = known && new URL(known.url).host === new URL(url).host ? known : undefined;
  const sealed = (secret: string | null | undefined, stored: string | null = null): string | null => {
    if (secret === undefined || (stored && secret && secrets.decrypt(stored) === secret)) return stored;
    return secret && secrets.encrypt(secret);
  };
  return {
    ...{ url, username, hostKey, everyMinutes, quietSeconds },
    encryptedPassword: sealed(given.password, kept?.encryptedPassword),
    encryptedPrivateKey: sealed(given.privateKey, kept?.encryptedPrivateKey),
  };
}

async function save(
  { manager, changes }: Application,
  publisherId: string,
  channel: Source['channel'],
  settings: Source['settings'] | null,
  known: Source['settings'] | null = null,
): Promise<void> {
  if (isDeepStrictEqual(settings, known)) return;
  if (!settings)
    await rows(manager, 'DELETE FROM sources WHERE publisher_id = $1 AND channel = $2', [publisherId, channel]);
  else {
    await rows(
      manager,
      `INSERT INTO sources (publisher_id, channel, settings, due_at) VALUES ($1, $2, $3, $4)
       ON CONFLICT (publisher_id, channel) DO UPDATE SET settings = $3, asked = true`,
      [publisherId, channel, json(settings), new Date()],
    );
  }
  changes.push(`${settings ? 'Set' : 'Removed'} ${KEY_OF[channel]} of publisher ${publisherId}.`);
}

export async function applySources(
  application: Application,
  entry: Named<PublisherSetup>,
  { watchFolder, pull }: Keys,
): Promise<void> {
  if (watchFolder === undefined && pull === undefined) return;
  const { id } = entry.fields;
  const own = (await readSources(application.manager)).filter(({ publisherId }) => publisherId === id);
  if (watchFolder !== undefined) {
    const known = own.find((source) => source.channel === 'folder')?.settings;
    await save(application, id, 'folder', watchFolder && folderSettings(watchFolder), known);
  }
  if (pull === undefined) return;
  const known = own.find((source) => source.channel === 'pull')?.settings;
  const settings = pull && pullSettings(application, pull, known);
  if (settings && !settings.encryptedPassword && !settings.encryptedPrivateKey)
    application.mistakes.push(entry.mistake('pull', 'it needs a password or a private key for this server.'));
  await save(application, id, 'pull', settings, known);
}

/** Asked once all publishers are written, so that two of them can swap folders. */
export async function checkWatchedFolders(
  { manager, mistakes }: Application,
  publishers: Named<PublisherSetup>[],
  dataDirectory: string,
): Promise<void> {
  const folders = (await readSources(manager)).filter((source) => source.channel === 'folder');
  for (const entry of publishers) {
    const path = entry.fields.watchFolder?.path;
    if (!path) continue;
    const wrong = (what: string): unknown =>
      mistakes.push(entry.mistake('watchFolder', `${path} overlaps ${what}. Choose a folder of its own.`));
    if (await overlap(path, dataDirectory)) wrong("the depot's data folder");
    for (const { publisherId, settings } of folders) {
      if (publisherId !== entry.fields.id && (await overlap(path, settings.path)))
        wrong(`the folder that is watched for ${publisherId}`);
    }
  }
}
