import { type EntityManager, rows } from '@peer/store';
import { IS_FETCH } from './import/fresh-sums.js';

const startOf = (month: string): string => `((${month})::timestamp AT TIME ZONE 'UTC')`;
const [START, END] = [startOf('month'), startOf("month + interval '1 month'")];

// Only the month in which the period begins is counted from the requests. The later ones have their sums.
const COUNT = `SELECT coalesce(sum(CASE WHEN ${START} >= $2 THEN downloads ELSE (
    SELECT count(*) FROM usage_requests r WHERE r.repository_id = c.repository_id AND r.document = c.document
      AND time >= $2 AND time < ${END} AND ${IS_FETCH} AND NOT robot
  ) END), 0)::bigint AS count FROM usage_counts c WHERE article_id = $1 AND downloads > 0 AND ${END} > $2`;

/** One article's downloads by people from a moment on, in all repositories. */
export async function countDownloadsSince(manager: EntityManager, articleId: number, since: Date): Promise<number> {
  const [sum] = await rows<{ count: number }>(manager, COUNT, [articleId, since]);
  return sum?.count ?? 0;
}
