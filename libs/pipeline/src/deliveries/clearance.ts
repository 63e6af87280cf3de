import { isReleased, type IsoDate, outgoingPdf, passage } from '@peer/domain';
import { type Article, publisherIn, type Repository, type Terms } from '@peer/store';
import { asRecipient } from '../articles/audience.js';
import { verdictOn } from '../articles/review.js';
import { type ParcelOrder, parcelOrder } from './parcel-order.js';

/**
 * What goes out for the article, or why nothing may. Asked at every send and pickup: a date, the journal table or the
 * policy may have changed since the release.
 */
export function clearance(
  article: Article,
  repository: Repository,
  terms: Terms,
): ParcelOrder | { objection: string | null } {
  const verdict = verdictOn(article, terms);
  const { journal, distributionDate } = verdict;
  const way = passage(verdict, asRecipient(repository), publisherIn(terms, article.publisherId));
  if (!way || !journal || !distributionDate || !outgoingPdf(article, journal.pathway))
    return { objection: verdict.message };
  if (!isReleased(article.state) && !isSealedFor(article, repository.id)) return { objection: article.message };
  const order = parcelOrder(article, journal, distributionDate, repository, terms);
  // Stated outright: with no months of embargo, a parcel may still be ahead of its publication.
  return way === 'open'
    ? order
    : { ...order, record: { ...order.record, embargoEndsOn: distributionDate }, isSealed: true };
}

/** The article is in the depot still, but this repository does not wait for it. */
export function isSealedFor({ state, servedEarly }: Article, repositoryId: string): boolean {
  return state === 'embargoed' && (servedEarly?.sealed.includes(repositoryId) ?? false);
}

export function sealedUntil({ isSealed, distributionDate }: ParcelOrder): IsoDate | null {
  return isSealed ? distributionDate : null;
}
