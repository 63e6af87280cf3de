import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { nameKey } from '@peer/domain';
import { checkStylesheet } from '@peer/metadata';
import type { z } from 'zod';
import { readDocument, type SetupDocument, whyUnreadable } from './document.js';
import { readJournalTable } from './journal-table.js';
import { type KeyPath, type Mistake, SetupError } from './mistakes.js';
import { readRepository, type RepositoryFields } from './read-repository.js';
import { readSourceKeys } from './read-sources.js';
import { type JournalSetup, type PublisherSetup, setupSchema, type UserSetup, type WrittenSetup } from './schema.js';

/** Something that a file names, with a way to say what is wrong with one of its keys. */
export interface Named<Fields> {
  fields: Fields;
  mistake(key: string, message: string): string;
}

/** A set-up file that is sound in itself, with the files that it points to read. */
export interface SetupFile {
  path: string;
  publishers: Named<PublisherSetup>[];
  journals: Named<JournalSetup>[];
  journalsAreFromTable: boolean;
  repositories: Named<RepositoryFields>[];
  users: Named<UserSetup>[];
  /** By dotted key: `policy.retry.attempts`. */
  settings: Record<string, unknown>;
}

function mistakesOf({ issues }: z.ZodError): Mistake[] {
  return issues.flatMap((issue) => {
    const path = issue.path as KeyPath;
    const paths = issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...path, key]) : [path];
    return paths.map((one) => ({ path: one, message: issue.message }));
  });
}

function dotted(prefix: string, value: unknown): [string, unknown][] {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return [[prefix, value]];
  return Object.entries(value).flatMap(([key, inner]) => dotted(`${prefix}.${key}`, inner));
}

function repeats<Fields>(entries: Named<Fields>[], key: string, namesOf: (fields: Fields) => string[]): string[] {
  const seen = new Set<string>();
  return entries.flatMap((entry) =>
    [...new Set(namesOf(entry.fields))].flatMap((name) =>
      seen.has(name) || !seen.add(name) ? entry.mistake(key, `${name} is given twice. Keep one.`) : [],
    ),
  );
}

function repeatedJournals(journals: Named<JournalSetup>[]): string[] {
  return repeats(journals, 'issns', ({ issns, title, publisher }) =>
    issns?.length ? issns : [`"${nameKey(title)}" of ${publisher}`],
  );
}

function tableEntries(bytes: Buffer, fileName: string, mistakes: string[]): Named<JournalSetup>[] {
  const { journals, problems } = readJournalTable(bytes, fileName);
  // Skipping a bad row would leave an older, perhaps shorter, embargo in force.
  mistakes.push(...problems);
  return journals.map(({ line, ...fields }) => ({
    fields,
    mistake: (_, message) => `${fileName}, line ${line}: ${message}`,
  }));
}

/** A journal table that comes without a set-up file. */
export function readTableAlone(bytes: Buffer, fileName: string): Pick<SetupFile, 'journals' | 'journalsAreFromTable'> {
  const mistakes: string[] = [];
  const journals = tableEntries(bytes, fileName, mistakes);
  mistakes.push(...repeatedJournals(journals));
  if (mistakes.length > 0) throw new SetupError(mistakes);
  return { journals, journalsAreFromTable: true };
}

class SetupReader {
  readonly mistakes: string[] = [];

  constructor(
    private readonly file: string,
    private readonly document: SetupDocument,
  ) {}

  named<Fields>(section: string, entries: Fields[] | null | undefined): Named<Fields>[] {
    return (entries ?? []).map((fields, index) => ({
      fields,
      mistake: (key, message) => this.document.describe({ path: [section, index, key], message }),
    }));
  }

  async journals(written: WrittenSetup['journals']): Promise<Named<JournalSetup>[]> {
    if (typeof written !== 'string') return this.named('journals', written);
    const bytes = await readFile(this.beside(written)).catch((error: unknown) => {
      this.mistakes.push(
        this.document.describe({
          path: ['journals'],
          message: `${this.beside(written)} cannot be read: ${whyUnreadable(error)}.`,
        }),
      );
    });
    return bytes ? tableEntries(bytes, written, this.mistakes) : [];
  }

  async publisher(entry: Named<PublisherSetup>): Promise<Named<PublisherSetup>> {
    if (!entry.fields.stylesheet) return entry;
    const stylesheet = this.beside(entry.fields.stylesheet);
    try {
      await checkStylesheet(stylesheet);
    } catch (error) {
      this.mistakes.push(entry.mistake('stylesheet', (error as Error).message));
    }
    return { ...entry, fields: { ...entry.fields, stylesheet } };
  }

  beside(path: string): string {
    return resolve(dirname(this.file), path);
  }
}

/** Reads and checks a set-up file, without a database. Paths in it are relative to its own folder. */
export async function readSetupFile(file: string, env: NodeJS.ProcessEnv): Promise<SetupFile> {
  return readSetup(file, await readDocument(file, env));
}

/** Without a `file`, no certificate or key is read from the disk. */
export async function readSetup(file: string | null, document: SetupDocument): Promise<SetupFile> {
  const { data: written, error } = setupSchema.safeParse(document.values);
  if (error) throw new SetupError(mistakesOf(error).map((mistake) => document.describe(mistake)));

  const reader = new SetupReader(file ?? '/', document);
  const origin = file ? { path: file, beside: (path: string) => reader.beside(path) } : null;
  const setup: SetupFile = {
    path: resolve(file ?? '/'),
    publishers: await Promise.all(
      reader
        .named('publishers', written.publishers)
        .map(async (entry) => readSourceKeys(await reader.publisher(entry), reader.mistakes, origin)),
    ),
    journals: await reader.journals(written.journals),
    journalsAreFromTable: typeof written.journals === 'string',
    repositories: await Promise.all(
      reader
        .named('repositories', written.repositories)
        .map((entry) => readRepository(entry, reader.mistakes, file ? (path) => reader.beside(path) : undefined)),
    ),
    users: reader.named('users', written.users),
    settings: Object.fromEntries([
      ...dotted('policy', written.policy ?? {}),
      ...dotted('crossref', written.crossref ?? {}),
      ...dotted('authors', written.authors ?? {}),
      ...dotted('helpdesk', written.helpdesk ?? {}),
      ...dotted('oai', written.oai ?? {}),
      ...dotted('rioja', written.rioja ?? {}),
      ...dotted('snapshots', written.snapshots ?? {}),
    ]),
  };
  const mistakes = [
    ...reader.mistakes,
    ...repeats(setup.publishers, 'id', ({ id }) => [id.toLowerCase()]),
    ...repeats(setup.repositories, 'id', ({ id }) => [id]),
    ...repeats(setup.users, 'email', ({ email }) => [email]),
    ...repeatedJournals(setup.journals),
  ];
  if (mistakes.length > 0) throw new SetupError(mistakes);
  return setup;
}
