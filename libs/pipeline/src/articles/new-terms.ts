import { isDeepStrictEqual } from 'node:util';
import { isReleased } from '@peer/domain';
import { Article, byId, type Database, readTerms, rows, select, type Terms } from '@peer/store';
import type { Log } from '../log.js';
import { assessmentOf, firstStanding, review, verdictOn } from './review.js';

const BATCH = 500;
/** The sweep has other things to do; the next one goes on. */
const TURN_MS = 400;

/** A parcel may have left under terms that came and went between two sweeps, of which the article's row shows nothing. */
const MAY_OPEN_TOO_SOON = `a.state = 'embargoed' AND served_early IS NOT NULL AND EXISTS (SELECT FROM deliveries d WHERE article_id = a.id
  AND (d.state <> 'pending' AND coalesce(sealed_until < distribution_date, true)
    OR downloaded_at IS NOT NULL AND coalesce(download_sealed_until < distribution_date, true)))`;

function staysAsItIs(article: Article, terms: Terms): boolean {
  const verdict = verdictOn(article, terms);
  const standing =
    isReleased(article.state) && verdict.mayLeave
      ? assessmentOf(verdict, terms)
      : firstStanding(article, terms, verdict);
  return isDeepStrictEqual({ ...article, ...standing, termsVersion: article.termsVersion }, { ...article });
}

/** Marks a batch as seen, all in one statement, except for the articles that the new terms change. Returns those. */
function siftBatch(database: Database, skipped: number[]): Promise<number[] | null> {
  return database.transaction(async (manager) => {
    const terms = await readTerms(manager);
    const batch = await select(
      manager,
      Article,
      `WHERE terms_version < $1 AND state NOT IN ('delivered', 'withdrawn') AND id <> ALL ($2)
       ORDER BY terms_version LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED`,
      [terms.version, skipped],
    );
    if (batch.length === 0) return null;
    const seen = await rows<{ id: number }>(
      manager,
      `UPDATE articles a SET terms_version = $1 WHERE id = ANY ($2) AND NOT (${MAY_OPEN_TOO_SOON}) RETURNING id`,
      [terms.version, batch.filter((article) => staysAsItIs(article, terms)).map(({ id }) => id)],
    );
    const same = new Set(seen.map(({ id }) => id));
    return batch.map(({ id }) => id).filter((id) => !same.has(id));
  });
}

/** Applies a change of journal table, publisher or policy to the articles that have not been delivered. */
export async function reviewUnderNewTerms(database: Database, log: Log): Promise<void> {
  const failed: number[] = [];
  for (const end = Date.now() + TURN_MS; Date.now() < end;) {
    const changed = await siftBatch(database, failed);
    if (!changed) return;
    for (const articleId of changed) {
      await database
        .transaction(async (manager) => {
          const article = await byId(manager, Article, articleId, 'lock');
          if (article) await review(manager, article, await readTerms(manager));
        })
        .catch((error) => {
          failed.push(articleId);
          log.fault('assessing an article again', error, { articleId });
        });
    }
  }
}
