import { doiKey } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { type Deposit, selectDeposits } from '../deposits.js';
import { describedArticles } from './candidates.js';
import { type Described, fitOf, isCandidate, LEAST_SIMILARITY } from './judge.js';
import { readTitle, similarity } from './titles.js';

const BATCH = 200;

function concerned(deposits: Deposit[], articles: Described[]): Deposit[] {
  const titled = articles.map((article) => ({ article, title: readTitle(article.title ?? '') }));
  return deposits.filter((deposit) => {
    const claimed = readTitle(deposit.title ?? '');
    return titled.some(({ article, title }) => {
      if (deposit.candidateIds.includes(article.id)) return true;
      if (deposit.doi && doiKey(deposit.doi) === doiKey(article.doi ?? '')) return true;
      const isNear = deposit.journalId === article.journalId && similarity(claimed, title) >= LEAST_SIMILARITY;
      return isNear && isCandidate(fitOf(deposit, article));
    });
  });
}

/**
 * A trigger notes each new or changed article of the author pathway. This takes some of the notes, and makes due the
 * open deposits that they may concern, so that no deposit is looked at again without cause. Returns whether there were any.
 */
export async function takeNews(manager: EntityManager): Promise<boolean> {
  const news = await rows<{ id: number }>(
    manager,
    `DELETE FROM author_news WHERE id = ANY (ARRAY(SELECT id FROM author_news ORDER BY id LIMIT ${BATCH}))
     RETURNING article_id AS id`,
  );
  const ids = news.map(({ id }) => id);
  if (ids.length === 0) return false;
  const deposits = await selectDeposits(
    manager,
    `WHERE state IN ('waiting', 'review') AND (journal_id IN (SELECT journal_id FROM articles WHERE id = ANY ($1))
       OR lower(doi) IN (SELECT doi_key FROM articles WHERE id = ANY ($1)) OR candidate_ids && $1)`,
    [ids],
  );
  if (deposits.length === 0) return true;
  const woken = concerned(deposits, await describedArticles(manager, ids)).map(({ id }) => id);
  await rows(manager, 'UPDATE author_deposits SET due_at = $1 WHERE id = ANY ($2)', [new Date(), woken]);
  return true;
}
