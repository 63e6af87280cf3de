import type { Parcel } from '@peer/delivery';
import { utcDay } from '@peer/domain';
import { allById, Article, type EntityManager, readTerms, type Repository, rows } from '@peer/store';
import type { Claim } from '../claim.js';
import { clearance } from '../clearance.js';

/** A package that waits for pickup. Only its order is kept: the same order always gives the same bytes. */
export interface Offer {
  deliveryId: number;
  articleId: number;
  /** The package's name without `.zip`. */
  stem: string;
  size: number;
  md5: string;
  /** The package or its md5 file has been downloaded, and so neither changes any more. */
  fetched: boolean;
  offeredAt: Date;
}

/** What is left of it after its delivery is settled has no order. */
export type KeptOffer = Offer & { order: string | null };

/** Further packages are listed as these are fetched or acknowledged. */
const MAX_LISTED = 10_000;
const COLUMNS = `delivery_id AS "deliveryId", article_id AS "articleId", stem, size, md5, fetched, offered_at AS "offeredAt"`;

export async function putOnOffer(
  manager: EntityManager,
  { deliveryId, repository, order }: Claim,
  { bytes, md5 }: Parcel,
): Promise<void> {
  const keys = [deliveryId, repository.id, order.stem];
  await rows(manager, 'DELETE FROM offers WHERE delivery_id = $1 OR repository_id = $2 AND stem = $3', keys);
  await rows(
    manager,
    `INSERT INTO offers (delivery_id, repository_id, stem, size, md5, parcel_order, fetched, offered_at)
     VALUES ($1, $2, $3, $4, $5, $6, false, $7)`,
    [...keys, bytes.length, md5, JSON.stringify(order), new Date()],
  );
}

export async function fixOffer(
  manager: EntityManager,
  deliveryId: number,
  order: string,
  { bytes, md5 }: Parcel,
): Promise<void> {
  const sql = 'UPDATE offers SET (parcel_order, size, md5, fetched) = ($2, $3, $4, true) WHERE delivery_id = $1';
  await rows(manager, sql, [deliveryId, order, bytes.length, md5]);
}

/** Whatever has become of its delivery. */
export async function offerNamed(
  manager: EntityManager,
  repositoryId: string,
  stem: string,
): Promise<KeptOffer | undefined> {
  const found = await rows<KeptOffer>(
    manager,
    `SELECT ${COLUMNS}, parcel_order AS "order" FROM offers JOIN deliveries ON id = delivery_id
     WHERE offers.repository_id = $1 AND stem = $2`,
    [repositoryId, stem],
  );
  return found[0];
}

/** What the repository may fetch at this moment: all of it, or the one with `stem`. */
export async function openOffers(manager: EntityManager, repository: Repository, stem?: string): Promise<Offer[]> {
  if (repository.paused || repository.protocol !== 'pickup') return [];
  const terms = await readTerms(manager);
  const found = await rows<Offer & { termsVersion: number }>(
    manager,
    `SELECT ${COLUMNS}, terms_version AS "termsVersion"
     FROM offers JOIN deliveries d ON d.id = delivery_id JOIN articles a ON a.id = article_id
     WHERE offers.repository_id = $1 AND parcel_order IS NOT NULL ${stem === undefined ? '' : 'AND stem = $3'}
       AND (d.state = 'sent' OR d.state = 'pending' AND d.reason = 'awaiting-pickup')
       AND (distribution_date <= $2 AND a.state IN ('delivering', 'delivered') AND a.reason IS DISTINCT FROM 'left-before-change'
         OR a.state = 'embargoed' AND served_early -> 'sealed' ? $1)
     ORDER BY fetched, delivery_id LIMIT ${MAX_LISTED}`,
    [repository.id, utcDay(new Date()), ...(stem === undefined ? [] : [stem])],
  );
  // An article's row shows its verdict, except between a change of the terms and the sweep that follows it.
  const isStale = ({ termsVersion }: (typeof found)[number]): boolean => termsVersion !== terms.version;
  const articleOf = await allById(
    manager,
    Article,
    found.filter(isStale).map(({ articleId }) => articleId),
  );
  return found.filter((one) => !isStale(one) || 'stem' in clearance(articleOf(one.articleId), repository, terms));
}
