import { overlap } from '@peer/store';
import { readPem } from './read-repository.js';
import type { PublisherSetup } from './schema.js';
import type { Named } from './setup-file.js';

/** Resolves the watched folder, and reads the key of the pull. Without a set-up `file`, no path may be named. */
export async function readSourceKeys(
  entry: Named<PublisherSetup>,
  mistakes: string[],
  file: { path: string; beside: (path: string) => string } | null,
): Promise<Named<PublisherSetup>> {
  const fields = { ...entry.fields };
  const wrong = (message: string): unknown => mistakes.push(entry.mistake('watchFolder', message));
  if (fields.watchFolder && !file) wrong('only a set-up file can name a folder.');
  if (fields.watchFolder && file) {
    const path = file.beside(fields.watchFolder.path);
    if (await overlap(path, file.path)) wrong(`${path} holds the set-up file. Choose a folder for drops alone.`);
    fields.watchFolder = { ...fields.watchFolder, path };
  }
  if (fields.pull) {
    const mistake = (key: string, message: string): string => entry.mistake('pull', `${key}: ${message}`);
    const privateKey = await readPem({ fields: fields.pull, mistake }, 'privateKey', mistakes, file?.beside);
    fields.pull = { ...fields.pull, privateKey, privateKeyFile: undefined };
  }
  return { ...entry, fields };
}
