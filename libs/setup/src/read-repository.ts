import { readFile } from 'node:fs/promises';
import { whyUnreadable } from './document.js';
import { certificatesIn, openKeyIn } from './pem.js';
import { isPlainHttp } from './plain-http.js';
import type { RepositorySetup } from './repository-schema.js';
import type { Named } from './setup-file.js';

/** With the content of the files that the set-up only names. */
export type RepositoryFields = Omit<RepositorySetup, 'caFile' | 'privateKeyFile' | 'allowPlainHttp'>;

const PEMS = {
  ca: { what: 'PEM certificate, or one that is damaged', read: certificatesIn },
  privateKey: { what: "private key without a passphrase, as `ssh-keygen -N ''` makes one", read: openKeyIn },
};

/** The text that is given under `key`, or in the file that is named under `<key>File`. */
export async function readPem(
  entry: Named<Pick<RepositorySetup, 'ca' | 'caFile' | 'privateKey' | 'privateKeyFile'>>,
  key: keyof typeof PEMS,
  mistakes: string[],
  beside?: (path: string) => string,
): Promise<string | null | undefined> {
  const { what, read } = PEMS[key];
  const [given, file] = [entry.fields[key], entry.fields[`${key}File`]];
  const wrong = (name: string, message: string): undefined => void mistakes.push(entry.mistake(name, message));
  if (!file) {
    if (given) return read(Buffer.from(given)) ?? wrong(key, `it holds no ${what}.`);
    return given === undefined ? file : given;
  }
  if (!beside) return wrong(`${key}File`, `only a set-up file can name a file. Give the PEM text as ${key}.`);
  if (given) return wrong(`${key}File`, `${key} is given too. Keep one.`);
  try {
    return read(await readFile(beside(file))) ?? wrong(`${key}File`, `${beside(file)} holds no ${what}.`);
  } catch (error) {
    return wrong(`${key}File`, `${beside(file)} cannot be read: ${whyUnreadable(error)}.`);
  }
}

/** Checks what needs no database, and reads the files. `beside` resolves a path; without it, no file is opened. */
export async function readRepository(
  entry: Named<RepositorySetup>,
  mistakes: string[],
  beside?: (path: string) => string,
): Promise<Named<RepositoryFields>> {
  const { allowPlainHttp, ...fields } = entry.fields;
  if (isPlainHttp(fields.url) && !allowPlainHttp) {
    mistakes.push(
      entry.mistake(
        'url',
        'http: would send the password and the articles unencrypted. Use https:, or add allowPlainHttp: true.',
      ),
    );
  }
  if (isPlainHttp(fields.webhook?.url) && !fields.webhook?.allowPlainHttp) {
    const advice = 'http: would send the metadata unencrypted. Use https:, or add allowPlainHttp: true to the webhook.';
    mistakes.push(entry.mistake('webhook', advice));
  }
  for (const key of ['ca', 'privateKey'] as const) {
    const pem = await readPem(entry, key, mistakes, beside);
    if (pem !== undefined) fields[key] = pem;
    delete fields[`${key}File`];
  }
  return { ...entry, fields };
}
