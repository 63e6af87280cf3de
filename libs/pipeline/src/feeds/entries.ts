import { type EntityManager, lockNames, rows, type Store } from '@peer/store';

export const ENTRY_TYPES = ['routed', 'notice', 'withdrawn', 'date-moved'] as const;
export type EntryType = (typeof ENTRY_TYPES)[number];

/** What a trigger has written. Whether it is shown, and with what, is decided each time it is read. */
export interface StoredEntry {
  key: string;
  position: number;
  type: EntryType;
  articleId: number;
  at: Date;
}

export interface Stretch {
  after: number;
  limit: number;
  /** Leaves out what happened earlier. */
  since?: Date;
  types?: readonly EntryType[];
}

const NUMBERED_AT_ONCE = 2000;

/** SQL: whether a repository's feed goes on after a position. */
export function hasEntriesAfter(repositoryId: string, position: string): string {
  const entry = `SELECT FROM feed_entries e WHERE e.repository_id = ${repositoryId}`;
  return `(EXISTS (${entry} AND e.position IS NULL) OR EXISTS (${entry} AND e.position > ${position}))`;
}

export async function lastPosition(manager: EntityManager, repositoryId: string): Promise<number> {
  const sql = 'SELECT max(position) AS last FROM feed_entries WHERE repository_id = $1 AND position IS NOT NULL';
  return (await rows<{ last: number | null }>(manager, sql, [repositoryId]))[0]?.last ?? 0;
}

/**
 * Ids are drawn before their transactions commit, so a reader that went by them would pass a slow one for good. An entry
 * gets its position only once it is committed, from one reader at a time. Positions keep up with the clock, so that a depot
 * restored from a backup does not give out those that its readers have passed already.
 */
export async function numberEntries(store: Store, repositoryId: string): Promise<boolean> {
  const waiting = 'FROM feed_entries WHERE repository_id = $1 AND position IS NULL';
  if ((await rows(store.manager, `SELECT ${waiting} ORDER BY id LIMIT 1`, [repositoryId])).length === 0) return false;
  return store.transaction(async (manager) => {
    await lockNames(manager, `feed ${repositoryId}`);
    const start = Math.max(await lastPosition(manager, repositoryId), Date.now() * 1000);
    const numbered = await rows(
      manager,
      `WITH next AS (SELECT ARRAY(SELECT id ${waiting} ORDER BY id LIMIT ${NUMBERED_AT_ONCE}) AS ids)
       UPDATE feed_entries SET position = $2::bigint + array_position((SELECT ids FROM next), id)
       WHERE repository_id = $1 AND position IS NULL AND id = ANY ((SELECT ids FROM next)::bigint[]) RETURNING id`,
      [repositoryId, start],
    );
    return numbered.length === NUMBERED_AT_ONCE;
  });
}

/** Numbered entries, and the position up to which the feed has then been read. */
export async function readEntries(
  manager: EntityManager,
  repositoryId: string,
  { after, limit, since = new Date(0), types = ENTRY_TYPES }: Stretch,
): Promise<{ entries: StoredEntry[]; reached: number; isAtEnd: boolean }> {
  const last = await lastPosition(manager, repositoryId);
  const entries = await rows<StoredEntry>(
    manager,
    `SELECT key, position, type, article_id AS "articleId", at FROM feed_entries
     WHERE repository_id = $1 AND position > $2 AND position <= $3 AND at >= $4 AND type = ANY ($5) ORDER BY position LIMIT $6`,
    [repositoryId, after, last, since, types, limit],
  );
  const reached = entries[limit - 1]?.position ?? Math.max(after, last);
  return { entries, reached, isAtEnd: reached >= last };
}
