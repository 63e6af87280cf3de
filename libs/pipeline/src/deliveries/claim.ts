import { secondsAfter } from '@peer/domain';
import {
  allById,
  Article,
  type Change,
  changeAll,
  type Delivery,
  type EntityManager,
  publisherIn,
  type Repository,
  type Terms,
} from '@peer/store';
import { audienceOf } from '../articles/audience.js';
import { notDue, verdictOn } from '../articles/review.js';
import { startAttempts } from './attempts.js';
import { clearance, sealedUntil } from './clearance.js';
import { blockedByNamesake } from './namesakes.js';
import type { ParcelOrder } from './parcel-order.js';
import { cancelUnmatched } from './unmatched.js';
import { unreadNamesakes } from './unread-namesakes.js';

/** A sender renews its lease while it works. Once a lease has run out, the sender is taken for dead. */
export const LEASE_SECONDS = 20;
/** Until a delivery whose article may not leave is looked at again, if the sweep has not taken the article back by then. */
const NOT_DUE_SECONDS = 30;
const UNREAD_SECONDS = 2;

/** A delivery that this process may send, once. */
export interface Claim {
  deliveryId: number;
  articleId: number;
  attemptId: number;
  repository: Repository;
  order: ParcelOrder;
  claimedAt: Date;
}

/** The rules, or the article's authors, may have changed since the delivery was made. */
function matchesNow(article: Article, { id }: Repository, terms: Terms): Delivery['matches'] {
  return audienceOf(article.record, verdictOn(article, terms), terms).find((one) => one.id === id)?.matches;
}

/**
 * Claims those of some locked deliveries whose articles may leave. They are claimed before they are sent: after a crash,
 * a claimed row is the only sign that the package may have arrived.
 */
export async function claimAll(
  manager: EntityManager,
  due: { delivery: Delivery; repository: Repository }[],
  terms: Terms,
): Promise<Claim[]> {
  const articleIds = due.map(({ delivery }) => delivery.articleId);
  // In this order: a file that is read between the two has changed its article by the second.
  const unread = await unreadNamesakes(manager, articleIds);
  const articleOf = await allById(manager, Article, articleIds);
  const inFolders = due.filter(({ repository }) => !repository.protocol.startsWith('sword'));
  const blocked = await blockedByNamesake(
    manager,
    inFolders.map(({ delivery }) => delivery).filter(({ articleId }) => !articleOf(articleId).doi),
  );
  const now = new Date();
  const changes: Change<'delivery'>[] = [];
  const putOff = (row: Delivery, why: string | null, seconds: number): [] => {
    changes.push({ row, changes: { ...notDue(why), dueAt: secondsAfter(now, seconds) } });
    return [];
  };
  const unmatched: Delivery[] = [];
  const cleared = due.flatMap(({ delivery, repository }) => {
    const namesake = unread.get(delivery.articleId);
    if (namesake) return putOff(delivery, `${namesake} may change it, and has not been read yet.`, UNREAD_SECONDS);
    if (blocked.has(delivery.id))
      return putOff(delivery, 'Another package of the same name has not been acknowledged yet.', NOT_DUE_SECONDS);
    const article = articleOf(delivery.articleId);
    const found = clearance(article, repository, terms);
    if ('objection' in found) return putOff(delivery, found.objection, NOT_DUE_SECONDS);
    const isForAll = repository.receives === 'all' && !publisherIn(terms, article.publisherId).archives;
    const matches = isForAll ? null : matchesNow(article, repository, terms);
    if (matches !== undefined) return { delivery, repository, order: found, matches };
    unmatched.push(delivery);
    return [];
  });
  for (const delivery of await cancelUnmatched(manager, unmatched))
    putOff(delivery, 'The article is being changed.', UNREAD_SECONDS);
  const deposits = cleared.map(({ delivery, order }) => ({
    deliveryId: delivery.id,
    packageName: `${order.stem}.zip`,
    pdfSha256: order.fullTextSha256,
  }));
  const attemptIds = await startAttempts(manager, deposits, now);
  const leaseUntil = secondsAfter(now, LEASE_SECONDS);
  const sending = { state: 'sending', reason: null, message: null, dueAt: null, leaseUntil } as const;
  const claims = cleared.map(({ delivery, repository, order, matches }) => {
    const attemptId = attemptIds.get(delivery.id) as number;
    changes.push({
      row: delivery,
      changes: { ...sending, attemptId, attempts: delivery.attempts + 1, matches, sealedUntil: sealedUntil(order) },
    });
    return { deliveryId: delivery.id, articleId: delivery.articleId, attemptId, repository, order, claimedAt: now };
  });
  await changeAll(manager, 'delivery', changes);
  return claims;
}
