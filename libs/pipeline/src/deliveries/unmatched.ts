import { Article, type Delivery, type EntityManager, select } from '@peer/store';
import { moveDeliveries } from './move.js';

/**
 * Cancels locked deliveries whose articles the repository's rules no longer ask for. An article's lock belongs before its
 * delivery's, so it is not waited for. Returns those that were left for that reason.
 */
export async function cancelUnmatched(manager: EntityManager, deliveries: Delivery[]): Promise<Delivery[]> {
  if (deliveries.length === 0) return [];
  const articles = await select(manager, Article, 'WHERE id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED', [
    deliveries.map(({ articleId }) => articleId),
  ]);
  const message = "The article no longer matches the repository's rules. If it does again, a backfill sends it.";
  const step = { state: 'cancelled', reason: 'no-longer-matches', message, dueAt: null } as const;
  const moves = deliveries.flatMap((delivery) => {
    const article = articles.find(({ id }) => id === delivery.articleId);
    return article ? { article, delivery, step: { ...step, attempts: delivery.attempts } } : [];
  });
  await moveDeliveries(manager, moves);
  return deliveries.filter(({ state }) => state !== 'cancelled');
}
