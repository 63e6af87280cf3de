import type { DataSource, EntityManager } from 'typeorm';
import { JournalEntry, Publisher, type Repository } from './entities/index.js';
import { readSettings, type Settings } from './settings.js';
import { rows, select } from './sql.js';

/** What decides which articles a repository gets, and when. */
export type RepositoryTerms = Pick<
  Repository,
  'id' | 'receives' | 'match' | 'embargo' | 'agreementSignedOn' | 'packaging' | 'metadataNotices'
>;

const REPOSITORY_TERMS = `SELECT id, receives, match, embargo, agreement_signed_on AS "agreementSignedOn", packaging,
  metadata_notices AS "metadataNotices" FROM repositories ORDER BY id`;

/** All that the rules depend on, other than the article and the day. */
export interface Terms extends Settings {
  /** Grows with every change of a publisher, a journal, a setting or a repository's terms. */
  version: number;
  publishers: Map<string, Publisher>;
  journals: JournalEntry[];
  repositories: RepositoryTerms[];
}

const lastRead = new WeakMap<DataSource, Terms>();

/** The terms as they are now. Only their version is read while that stays the same; `known` saves even that. */
export async function readTerms(manager: EntityManager, known?: number): Promise<Terms> {
  const version = known ?? (await rows<{ version: number }>(manager, 'SELECT version FROM terms'))[0]?.version ?? 0;
  const last = lastRead.get(manager.dataSource);
  if (last?.version === version) return last;
  const terms = {
    version,
    ...(await readSettings(manager)),
    publishers: new Map((await select(manager, Publisher, '')).map((publisher) => [publisher.id, publisher])),
    journals: await select(manager, JournalEntry, 'ORDER BY id'),
    repositories: await rows<RepositoryTerms>(manager, REPOSITORY_TERMS),
  };
  // A change that came between those reads would leave a mixture of old and new.
  const [now] = await rows<{ version: number }>(manager, 'SELECT version FROM terms');
  if (now && now.version !== version) return readTerms(manager, now.version);
  lastRead.set(manager.dataSource, terms);
  return terms;
}

export function publisherIn({ publishers }: Terms, id: string): Publisher {
  const publisher = publishers.get(id);
  if (!publisher) throw new Error(`The publisher ${id} is missing from the database.`);
  return publisher;
}
