import {
  type DeliveryState,
  type DeliveryStep,
  isReleased,
  nextCheck,
  type ReceiptLinks,
  releasedState,
} from '@peer/domain';
import { Article, changeAll, Delivery, type EntityManager, referenced, rows } from '@peer/store';
import { notDue } from '../articles/review.js';
import { isSealedFor } from './clearance.js';

/** The article's lock comes first everywhere, then a repository's, then a delivery's. */
export function lockArticle(manager: EntityManager, articleId: number): Promise<Article> {
  return referenced(manager, Article, articleId, 'lock');
}

export function lockDelivery(manager: EntityManager, deliveryId: number): Promise<Delivery> {
  return referenced(manager, Delivery, deliveryId, 'lock');
}

/** A delivery waits only for an article that may still leave. */
function fitted(step: DeliveryStep, article: Article, { repositoryId }: Delivery): DeliveryStep {
  if (step.state !== 'pending' || isReleased(article.state) || isSealedFor(article, repositoryId)) return step;
  return { ...step, ...notDue(article.message), dueAt: null };
}

export interface Move {
  article: Article;
  delivery: Delivery;
  step: DeliveryStep;
  links?: ReceiptLinks;
  /** By default, what the repository has and is not polled for is checked soon. */
  checkAt?: Date | null;
}

function firstCheck({ state, dueAt }: DeliveryStep): Date | null {
  const now = new Date();
  return state === 'accepted' || (state === 'sent' && !dueAt) ? nextCheck(now, now) : null;
}

async function followDeliveries(manager: EntityManager, articles: Article[]): Promise<void> {
  if (articles.length === 0) return;
  const all = await rows<{ articleId: number; state: DeliveryState }>(
    manager,
    'SELECT article_id AS "articleId", state FROM deliveries WHERE article_id = ANY ($1)',
    [articles.map(({ id }) => id)],
  );
  const changes = articles.flatMap((row) => {
    const state = releasedState(all.filter(({ articleId }) => articleId === row.id).map((one) => one.state));
    return state === row.state ? [] : { row, changes: { state, reason: row.reason, message: row.message } };
  });
  await changeAll(manager, 'article', changes);
}

/** Moves deliveries on, and their articles with them. All are locked. */
export async function moveDeliveries(manager: EntityManager, moves: Move[], actor?: string): Promise<void> {
  const steps = moves.map(({ article, delivery, step, links, checkAt = firstCheck(step) }) => ({
    row: delivery,
    changes: { ...fitted(step, article, delivery), ...links, checkAt, leaseUntil: null },
  }));
  await changeAll(manager, 'delivery', steps, actor);
  const cancellations = moves
    .filter(({ article, delivery }) => article.state === 'withdrawn' && delivery.state === 'pending')
    .map(({ article: { reason, message }, delivery }) => ({
      row: delivery,
      changes: { state: 'cancelled' as const, reason, message },
    }));
  await changeAll(manager, 'delivery', cancellations);
  const mayChange = moves.filter(
    ({ article, delivery }) => isReleased(article.state) && releasedState([delivery.state]) !== article.state,
  );
  await followDeliveries(manager, [...new Set(mayChange.map(({ article }) => article))]);
}

export function moveDelivery(
  manager: EntityManager,
  article: Article,
  delivery: Delivery,
  step: DeliveryStep,
  links: ReceiptLinks = {},
  actor?: string,
): Promise<void> {
  return moveDeliveries(manager, [{ article, delivery, step, links }], actor);
}
