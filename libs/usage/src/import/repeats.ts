import { type EntityManager, rows } from '@peer/store';
import { takeFromFreshSums } from './fresh-sums.js';

/** The rows of one log: those of its repository with an id above `mark`. Its times lie from `from` to `to`. */
export interface Batch {
  repositoryId: string;
  mark: number;
  from: Date;
  to: Date;
}

/**
 * Each earlier row cancels one new row that is alike, so a line is kept as often as any one log has it. Then the rest
 * is paired once more, raw against anonymised, where the hashes cannot be compared because their keys differ.
 */
const DELETE_REPEATS = `
WITH shared AS MATERIALIZED (
  SELECT time FROM usage_requests WHERE repository_id = $1 AND time BETWEEN $3 AND $4
  GROUP BY time HAVING min(id) < $2 AND max(id) > $2
), paired AS (
  SELECT same.* FROM shared, LATERAL (
    SELECT id, is_new AND (is_paired OR rank() OVER (PARTITION BY line, is_paired, is_new, came_raw ORDER BY id) <=
      CASE WHEN came_raw THEN count(*) FILTER (WHERE NOT is_new AND NOT came_raw) OVER unpaired
        ELSE count(*) FILTER (WHERE NOT is_new AND came_raw) OVER unpaired END) AS is_repeat
    FROM (
      SELECT *, rank() OVER (PARTITION BY line, visitor, is_new ORDER BY id) <=
        CASE WHEN is_new THEN count(*) FILTER (WHERE NOT is_new) OVER alike ELSE count(*) FILTER (WHERE is_new) OVER alike END
        AS is_paired
      FROM (
        SELECT id, id > $2 AS is_new, came_raw, concat(ip_hash, ' ', user_hash) COLLATE "C" AS visitor,
          concat(host, E'\\t', status, E'\\t', bytes, E'\\t', request, E'\\t', referer, E'\\t', user_agent) COLLATE "C" AS line
        FROM usage_requests WHERE repository_id = $1 AND time = shared.time
      ) lines WINDOW alike AS (PARTITION BY line, visitor)
    ) ranked WINDOW unpaired AS (PARTITION BY line, is_paired)
  ) same WHERE is_repeat
), deleted AS (
  DELETE FROM usage_requests q USING paired WHERE q.id = paired.id RETURNING document, time, status, request, robot
), uncounted AS (${takeFromFreshSums('deleted')})
SELECT count(*) FROM deleted`;

/** Takes out what earlier logs have brought, and resolves to how many rows that was. */
export async function deleteRepeats(manager: EntityManager, { repositoryId, mark, from, to }: Batch): Promise<number> {
  if (from > to) return 0;
  const [deleted] = await rows<{ count: number }>(manager, DELETE_REPEATS, [repositoryId, mark, from, to]);
  return deleted?.count ?? 0;
}
