import { type EntityManager, rows } from '@peer/store';
import { addToTotals } from '../counts.js';
import { addDocuments, DOCUMENTS_AT_ONCE, lockTies } from '../ties/documents.js';
import { targetOf } from '../ties/targets.js';

/** Of a document's spellings, the shortest has the fewest escapes. */
const UNKNOWN_DOCUMENTS = `DECLARE unknown_documents NO SCROLL CURSOR FOR
  SELECT DISTINCT ON (document) document AS id, request FROM fresh
  WHERE NOT EXISTS (SELECT FROM usage_documents WHERE id = document) ORDER BY document, octet_length(request)`;

const COUNT = `WITH added AS (
    SELECT document, month, repository_id, article_id, journal_id, downloads, robots
    FROM (SELECT document, month, sum(downloads) AS downloads, sum(robots) AS robots FROM fresh
      WHERE downloads <> 0 OR robots <> 0 GROUP BY 1, 2) sums
    JOIN usage_documents o ON o.id = document WHERE format <> 'other' AND downloads + robots > 0
  ), counted AS (
    INSERT INTO usage_counts AS c SELECT * FROM added ORDER BY 1, 2 ON CONFLICT (document, month)
    DO UPDATE SET downloads = c.downloads + excluded.downloads, robots = c.robots + excluded.robots
  ) ${addToTotals('added', 1)}`;

/** Ties the documents of the fresh sums to their articles, and adds those sums to the counts. */
export async function countRequests(manager: EntityManager, repositoryId: string): Promise<void> {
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
