import { type EntityManager, rows } from '@peer/store';
import { addToTotals } from '../counts.js';
import { addDocuments, DOCUMENTS_AT_ONCE, lockTies } from '../ties/documents.js';
import { targetOf } from '../ties/targets.js';

export const IS_FETCH = "status = 200 AND request LIKE 'GET %'";

// UTC is given as an interval, because a zone's name would be looked up for each row.
const SUM_UP = `INSERT INTO fresh
  SELECT document, date_trunc('month', time AT TIME ZONE interval '0'), min(id),
    count(*) FILTER (WHERE NOT robot AND ${IS_FETCH}), count(*) FILTER (WHERE robot AND ${IS_FETCH})
  FROM usage_requests WHERE id > $2 AND upload_id = $1 GROUP BY 1, 2`;

const UNKNOWN_DOCUMENTS = `DECLARE unknown_documents NO SCROLL CURSOR FOR
  SELECT document AS id, (SELECT request FROM usage_requests WHERE id = example) AS request
  FROM (SELECT document, min(example) AS example FROM fresh GROUP BY 1) asked
  WHERE NOT EXISTS (SELECT FROM usage_documents WHERE id = document) ORDER BY 1`;

const COUNT = `WITH added AS (
    SELECT document, month, repository_id, article_id, journal_id, downloads, robots
    FROM fresh JOIN usage_documents o ON o.id = document WHERE format <> 'other' AND downloads + robots > 0
  ), counted AS (
    INSERT INTO usage_counts AS c SELECT * FROM added ORDER BY 1, 2 ON CONFLICT (document, month)
    DO UPDATE SET downloads = c.downloads + excluded.downloads, robots = c.robots + excluded.robots
  ) ${addToTotals('added', 1)}`;

/** Ties an upload's requests, whose ids are above `mark`, to their articles, and adds them to the counts. */
export async function countRequests(
  manager: EntityManager,
  repositoryId: string,
  uploadId: number,
  mark: number,
): Promise<void> {
  await manager.query(
    'CREATE TEMPORARY TABLE fresh (document uuid, month date, example bigint, downloads integer, robots integer) ON COMMIT DROP',
  );
  await manager.query(SUM_UP, [uploadId, mark]);
  await manager.query('ANALYZE fresh');
  await lockTies(manager);
  await manager.query(UNKNOWN_DOCUMENTS);
  for (;;) {
    const unknown = await manager.query<{ id: string; request: string }[]>(
      `FETCH ${DOCUMENTS_AT_ONCE} FROM unknown_documents`,
    );
    if (unknown.length === 0) break;
    const documents = unknown.map(({ id, request }) => ({ id, repositoryId, target: targetOf(request) }));
    await addDocuments(manager, repositoryId, documents);
  }
  await manager.query('CLOSE unknown_documents');
  await rows(manager, COUNT);
}
