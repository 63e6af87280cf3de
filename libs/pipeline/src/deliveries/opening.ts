import { type IsoDate, takesSealedParcels, type Verdict } from '@peer/domain';
import {
  type Article,
  change,
  createAll,
  type Delivery,
  type EntityManager,
  publisherIn,
  type Terms,
} from '@peer/store';
import type { Addressee } from '../articles/audience.js';
import { lockDeliveries } from '../articles/retire.js';
import { servedAsMerged } from './backfill/candidates.js';
import { restorationDoubts } from './restored.js';

export const UNSENT = {
  attempts: 0,
  attemptId: null,
  leaseUntil: null,
  location: null,
  landingUrl: null,
  pdfUrl: null,
};

const FRESH_MS = 600_000;
const EVER = '1970-01-01';

/** The first day on which the article could have gone to this repository. */
function firstChance(
  addressee: Addressee,
  article: Article,
  { distributionDate, archives }: Verdict,
  terms: Terms,
): IsoDate {
  // An overlay paper is dated by its acceptance, and a restore may have undone an earlier one.
  if (archives) return EVER;
  const isSealed = takesSealedParcels(addressee, publisherIn(terms, article.publisherId));
  const days = [distributionDate, isSealed ? addressee.agreementSignedOn : null];
  return days.filter((day) => day !== null).sort()[0] ?? EVER;
}

/**
 * Gives each addressee of a locked article its one delivery: wakes what was put aside, and makes what is missing.
 * Returns all of the article's deliveries.
 */
export async function openDeliveries(
  manager: EntityManager,
  article: Article,
  addressees: Addressee[],
  verdict: Verdict,
  terms: Terms,
): Promise<Delivery[]> {
  const now = new Date();
  const waiting = { state: 'pending', reason: null, message: null, dueAt: now } as const;
  const mayHaveSome = article.releasedAt !== null || article.servedEarly !== null;
  const earlier = mayHaveSome ? await lockDeliveries(manager, article) : [];
  const addressed = new Set(addressees.map(({ id }) => id));
  for (const delivery of earlier) {
    const isAddressed = addressed.has(delivery.repositoryId);
    // At the release, one that is addressed no more wakes too, and is cancelled in its turn.
    const wakes = delivery.reason === 'article-not-due' && (isAddressed || verdict.mayLeave);
    if (wakes || (delivery.reason === 'no-longer-matches' && isAddressed))
      await change(manager, 'delivery', delivery, waiting);
  }
  const served = earlier.map(({ repositoryId }) => repositoryId);
  if (mayHaveSome) served.push(...(await servedAsMerged(manager, article)));
  const unserved = addressees.filter(({ id }) => !served.includes(id));
  const doubts = await restorationDoubts(
    manager,
    article,
    unserved.map((one) => ({ id: one.id, since: firstChance(one, article, verdict, terms) })),
  );
  const added = await createAll(
    manager,
    'delivery',
    unserved.map(({ id, matches }) => ({
      ...UNSENT,
      ...waiting,
      ...doubts.get(id),
      articleId: article.id,
      repositoryId: id,
      matches,
      sealedUntil: doubts.has(id) && !verdict.mayLeave ? verdict.distributionDate : null,
      backlog: now.getTime() - article.lastReceivedAt.getTime() > FRESH_MS,
      createdAt: now,
    })),
  );
  return [...earlier, ...added];
}
