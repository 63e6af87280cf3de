import type { DeliveryState, IsoDate, Match, Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { Conditions } from './conditions.js';
import { DELIVERY_MESSAGE, DELIVERY_REASON } from './delivery-standing.js';
import { latestFirst, newestFirst } from './ordering.js';
import { type Page, type Paging, readPage, type StateFilter } from './paging.js';
import { newestMatching } from './search.js';

export interface DeliveryFilter extends StateFilter {
  q?: string;
  repository?: string;
  article?: number;
  /** Days of arrival in the repository. */
  from?: string;
  to?: string;
}

export interface DeliverySummary {
  id: number;
  articleId: number;
  doi: string | null;
  title: string | null;
  repository: string;
  repositoryName: string;
  state: DeliveryState;
  reason: Reason | null;
  message: string | null;
  attempts: number;
  dueAt: Date | null;
  location: string | null;
  identifier: string | null;
  landingUrl: string | null;
  pdfUrl: string | null;
  createdAt: Date;
  arrivedAt: Date | null;
  changedAt: Date;
  matches: Match[] | null;
  sealedUntil: IsoDate | null;
  downloadedAt: Date | null;
}

function readDeliveries(manager: EntityManager, tail: string, value: unknown): Promise<DeliverySummary[]> {
  return rows<DeliverySummary>(
    manager,
    `SELECT d.id, article_id AS "articleId", doi, title, r.id AS repository, r.name AS "repositoryName", d.state,
       ${DELIVERY_REASON} AS reason, ${DELIVERY_MESSAGE} AS message, attempts, d.due_at AS "dueAt", location, d.identifier,
       landing_url AS "landingUrl", pdf_url AS "pdfUrl", d.created_at AS "createdAt", arrived_at AS "arrivedAt",
       d.changed_at AS "changedAt", d.matches, d.sealed_until AS "sealedUntil", downloaded_at AS "downloadedAt"
     FROM deliveries d JOIN articles a ON a.id = article_id JOIN repositories r ON r.id = repository_id WHERE ${tail}`,
    [value],
  );
}

export function deliveriesByIds(manager: EntityManager, ids: number[]): Promise<DeliverySummary[]> {
  return readDeliveries(manager, 'd.id = ANY ($1) ORDER BY array_position($1, d.id)', ids);
}

export function deliveriesOf(manager: EntityManager, articleId: number): Promise<DeliverySummary[]> {
  return readDeliveries(manager, 'article_id = $1 ORDER BY r.name', articleId);
}

export async function listDeliveries(
  manager: EntityManager,
  filter: DeliveryFilter & Paging,
): Promise<Page<DeliverySummary>> {
  const where = new Conditions()
    .given(filter.repository, (id) => `x.repository_id = ${id}`)
    .given(filter.article, (id) => `x.article_id = ${id}`)
    .given(filter.q ? await newestMatching(manager, filter.q) : null, (ids) => `x.article_id = ANY (${ids})`)
    .during('x.arrived_at', filter.from, filter.to);
  const read = (ids: number[]): Promise<DeliverySummary[]> => deliveriesByIds(manager, ids);
  const order =
    (filter.from ?? filter.to)
      ? latestFirst('deliveries', 'arrived_at')
      : newestFirst({ states: filter.state, areFew: !!filter.q });
  return readPage(manager, { subject: 'delivery', where, filter, order, read }, filter);
}
