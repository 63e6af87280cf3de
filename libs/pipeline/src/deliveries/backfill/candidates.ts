import { allById, Article, type EntityManager, isRemoved, readTerms, type Repository, rows } from '@peer/store';
import { audienceOf } from '../../articles/audience.js';
import { verdictOn } from '../../articles/review.js';

/** Records that were merged into another article, with the repositories that have had them. */
const MERGED = `articles merged, LATERAL (SELECT ARRAY(SELECT repository_id FROM deliveries
    WHERE article_id = merged.id AND state <> 'cancelled') AS served) had
  WHERE state = 'withdrawn' AND reason = 'merged' AND publisher_article_id IS NOT NULL`;

/**
 * Released articles that repository $1 has not had, neither as themselves nor as a record that was merged into them.
 * Deliveries are looked up by article alone: the planner takes a new repository for empty, and would go through all its
 * deliveries for each article.
 */
const UNSENT = `FROM articles a WHERE state IN ('delivering', 'delivered') AND reason IS DISTINCT FROM 'left-before-change'
  AND $1 <> ALL (ARRAY(SELECT repository_id FROM deliveries WHERE article_id = a.id AND reason IS DISTINCT FROM 'no-longer-matches'))
  AND publisher_id NOT IN (SELECT id FROM publishers
    WHERE coalesce($1 <> ALL (archives), (SELECT receives = 'none' FROM repositories WHERE id = $1)))
  AND (publisher_id, coalesce(publisher_article_id, '')) NOT IN (SELECT publisher_id, publisher_article_id
    FROM ${MERGED} AND $1 = ANY (served))`;

const HAS_NO_PDF = isRemoved('coalesce(a.author_pdf_sha256, a.full_text_sha256)');
const MISSING = `${UNSENT} AND NOT ${HAS_NO_PDF}`;

/** So many are tested against a repository's rules while a person waits for the count. */
const EXAMINED = 5000;
const BATCH = 250;

export interface Missing {
  count: number;
  /** Older articles that were not tested against the repository's rules. The backfill tests them. */
  unexamined: number;
  last: number;
}

/** The repositories that have had an article as a record that was merged into it. */
export async function servedAsMerged(
  manager: EntityManager,
  { publisherId, publisherArticleId }: Article,
): Promise<string[]> {
  const sql = `SELECT served FROM ${MERGED} AND publisher_id = $1 AND publisher_article_id = $2`;
  return (await rows<{ served: string[] }>(manager, sql, [publisherId, publisherArticleId])).flatMap(
    (one) => one.served,
  );
}

export async function countMissing(manager: EntityManager, { id, receives }: Repository): Promise<Missing> {
  const sql = `SELECT count(*), coalesce(max(a.id), 0) AS last ${MISSING}`;
  const [{ count, last }] = (await rows(manager, sql, [id])) as [Missing];
  if (receives !== 'matching') return { count, unexamined: 0, last };

  const terms = await readTerms(manager);
  const newest = await rows<{ id: number }>(manager, `SELECT a.id ${MISSING} ORDER BY a.id DESC LIMIT ${EXAMINED}`, [
    id,
  ]);
  const isWanted = (article: Article): boolean =>
    audienceOf(article.record, verdictOn(article, terms), terms).some((addressee) => addressee.id === id);
  let wanted = 0;
  for (let first = 0; first < newest.length; first += BATCH) {
    const ids = newest.slice(first, first + BATCH).map((article) => article.id);
    wanted += ids.map(await allById(manager, Article, ids)).filter(isWanted).length;
  }
  return { count: wanted, unexamined: Math.max(count - newest.length, 0), last };
}

/** Those that no backfill can send, whatever the repository's rules say: retention has removed their PDFs. */
export async function countRemoved(manager: EntityManager, repositoryId: string): Promise<number> {
  return (
    (await rows<{ count: number }>(manager, `SELECT count(*) ${UNSENT} AND ${HAS_NO_PDF}`, [repositoryId]))[0]?.count ??
    0
  );
}

/** The first of them whose ids are above `after`, up to `last`. */
export async function missingBetween(
  manager: EntityManager,
  repositoryId: string,
  { after, last, limit }: { after: number; last: number; limit: number },
): Promise<number[]> {
  const sql = `SELECT a.id ${MISSING} AND a.id > $2 AND a.id <= $3 ORDER BY a.id LIMIT $4`;
  return (await rows<{ id: number }>(manager, sql, [repositoryId, after, last, limit])).map(({ id }) => id);
}
