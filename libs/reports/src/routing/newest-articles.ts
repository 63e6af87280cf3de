import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ArticleRecord } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

const MOST_ARTICLES = 50_000;
const LONGEST_MS = 10_000;
const TURN_MS = 10;
const BATCH_ROWS = 500;
/** As stored, compressed. An article of 3,000 authors comes in a batch of its own. */
const BATCH_BYTES = 500_000;

export interface RoutableArticle {
  id: number;
  doi: string | null;
  title: string | null;
  isReleased: boolean;
  /** From the journal table, which may know more of them than the article gives. */
  journalIssns: string[] | null;
  record: Pick<ArticleRecord, 'authors' | 'funders' | 'issns' | 'journalTitle'>;
}

export interface Coverage {
  /** The articles that were looked at. */
  examined: number;
  /** False where older ones were left out. */
  isComplete: boolean;
}

const BATCH = `
  WITH page AS (
    SELECT id, pg_column_size(record) AS size FROM articles
    WHERE id < $1 AND state NOT IN ('excluded', 'withdrawn') ORDER BY id DESC LIMIT $2),
  sized AS (SELECT id, sum(size) OVER (ORDER BY id DESC) - size AS before FROM page)
  SELECT id, doi, title, state IN ('delivering', 'delivered') AND released_at IS NOT NULL
      AND reason IS DISTINCT FROM 'left-before-change' AS "isReleased",
    record - '{title,abstract,keywords,licence}'::text[] AS record,
    (SELECT issns FROM journals WHERE id = journal_id) AS "journalIssns"
  FROM articles WHERE id = ANY (ARRAY(SELECT id FROM sized WHERE before < ${BATCH_BYTES})) ORDER BY id DESC`;

/** To be awaited within long work: it lets other requests have their turn. */
export function takingTurns(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < TURN_MS) return;
    await nextTurn();
    since = performance.now();
  };
}

/** Shows `visit` the articles that may be sent some day, from the newest back, for a bounded number and time. */
export async function visitNewestArticles(
  manager: EntityManager,
  visit: (article: RoutableArticle) => void,
): Promise<Coverage> {
  const [deadline, giveWay] = [performance.now() + LONGEST_MS, takingTurns()];
  let [examined, before] = [0, 2 ** 31 - 1];
  for (;;) {
    const batch = await rows<RoutableArticle>(manager, BATCH, [before, BATCH_ROWS]);
    if (batch.length === 0) return { examined, isComplete: true };
    for (const article of batch) {
      if (examined >= MOST_ARTICLES || performance.now() > deadline) return { examined, isComplete: false };
      visit(article);
      [examined, before] = [examined + 1, article.id];
      await giveWay();
    }
  }
}
