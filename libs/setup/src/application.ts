import { isDeepStrictEqual } from 'node:util';
import { type EntityManager, hashPassword, passwordMatches, type Secrets } from '@peer/store';
import type { Ledger } from './ledger.js';

/** One applying of a set-up file or an edit, within its transaction. */
export interface Application {
  manager: EntityManager;
  secrets: Secrets;
  ledger: Pick<Ledger, 'changed' | 'hasSeen'>;
  actor: string;
  /** Sentences about what was written. They name keys, never secret values. */
  changes: string[];
  warnings: string[];
  mistakes: string[];
}

/** For an edit, all of which is meant. */
export const NO_LEDGER: Application['ledger'] = { changed: (_, fields) => fields, hasSeen: () => false };

export function openApplication(
  manager: EntityManager,
  secrets: Secrets,
  ledger: Application['ledger'],
  actor: string,
): Application {
  return { manager, secrets, ledger, actor, changes: [], warnings: [], mistakes: [] };
}

export async function newHash(password: string | undefined, hash?: string | null): Promise<string | undefined> {
  return password === undefined || (hash && (await passwordMatches(password, hash)))
    ? undefined
    : hashPassword(password);
}

/** Those of the fields that the row does not have already. */
export function differing<Fields extends object>(row: object, fields: Fields): Partial<Fields> {
  const entries = Object.entries(fields).filter(
    ([name, value]) => value !== undefined && !isDeepStrictEqual(Reflect.get(row, name), value),
  );
  return Object.fromEntries(entries) as Partial<Fields>;
}

export function describeChange(what: string, written: object): string {
  const keys = Object.keys(written).map((name) =>
    name === 'ca' ? 'caFile' : name.replace(/^encryptedPassword$/, 'password').replace(/(?:Id|Hash)$/, ''),
  );
  return `Changed ${keys.join(', ')} of ${what}.`;
}
