import type { Reason, SubmissionState } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { Conditions } from './conditions.js';
import { latestFirst, newestFirst } from './ordering.js';
import { type Page, type Paging, readPage, type StateFilter } from './paging.js';
import { holdsEachWord, newestMatching } from './search.js';

export interface SubmissionFilter extends StateFilter {
  q?: string;
  publisher?: string;
  /** Days of receipt. */
  from?: string;
  to?: string;
}

export interface SubmissionSummary {
  id: number;
  trackingId: string;
  publisher: string;
  channel: string;
  fileName: string;
  size: number;
  md5: string;
  checksumVerified: boolean;
  state: SubmissionState;
  reason: Reason | null;
  message: string | null;
  problems: string[];
  articleId: number | null;
  articleCount: number;
  receivedAt: Date;
  changedAt: Date;
}

export function submissionsByIds(manager: EntityManager, ids: number[]): Promise<SubmissionSummary[]> {
  return rows<SubmissionSummary>(
    manager,
    `SELECT id, tracking_id AS "trackingId", publisher_id AS publisher, channel,
       file_name AS "fileName", size, md5, checksum_verified AS "checksumVerified",
       state, reason, message, problems, about.*, received_at AS "receivedAt", changed_at AS "changedAt"
     FROM submissions s, LATERAL (SELECT min(article_id) AS "articleId", count(DISTINCT article_id) AS "articleCount"
       FROM passes WHERE submission_id = s.id) about
     WHERE id = ANY ($1) ORDER BY array_position($1, id)`,
    [ids],
  );
}

export async function submissionsAbout(manager: EntityManager, articleIds: number[]): Promise<number[]> {
  const sql = 'SELECT DISTINCT submission_id AS id FROM passes WHERE article_id = ANY ($1) ORDER BY 1';
  return (await rows<{ id: number }>(manager, sql, [articleIds])).map(({ id }) => id);
}

export async function listSubmissions(
  manager: EntityManager,
  filter: SubmissionFilter & Paging,
): Promise<Page<SubmissionSummary>> {
  const where = new Conditions()
    .given(filter.publisher, (id) => `x.publisher_id = ${id}`)
    .during('x.received_at', filter.from, filter.to);
  if (filter.q) {
    const byArticle = await submissionsAbout(manager, await newestMatching(manager, filter.q, filter.publisher));
    where.and(`(${holdsEachWord(where, 'x.file_name ILIKE', filter.q)} OR x.id = ANY (${where.bind(byArticle)}))`);
  }
  const read = (ids: number[]): Promise<SubmissionSummary[]> => submissionsByIds(manager, ids);
  const order = (filter.from ?? filter.to) ? latestFirst('submissions', 'received_at') : newestFirst();
  return readPage(manager, { subject: 'submission', where, filter, order, read }, filter);
}
