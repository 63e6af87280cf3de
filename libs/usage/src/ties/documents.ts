import { type EntityManager, lockNames, rows } from '@peer/store';
import { addToTotals } from '../counts.js';
import { formatOf, identifiersIn } from './targets.js';
import { leadsOf, type Tie, tieOf } from './tie.js';

/** What was asked of a repository, however often. Requests are tied through it, so a late tie changes few rows. */
export interface Document {
  id: string;
  repositoryId: string;
  target: string;
}

export const DOCUMENT = 'id, repository_id AS "repositoryId", target';
export const DOCUMENTS_AT_ONCE = 2000;

/** Whoever changes ties or counts holds this, so that none misses what another has yet to commit. */
export async function lockTies(manager: EntityManager): Promise<void> {
  await lockNames(manager, 'usage ties');
  // These tables grow by leaps, so a plan that was made for an earlier size is no good.
  await manager.query('SET LOCAL plan_cache_mode = force_custom_plan; SET LOCAL jit = off');
}

async function mappingFor(manager: EntityManager, repositoryId: string, own: Document[]): Promise<Map<string, string>> {
  const hasOne = await rows(manager, 'SELECT FROM usage_mappings WHERE repository_id = $1 LIMIT 1', [repositoryId]);
  if (hasOne.length === 0) return new Map();
  const pairs = await rows<{ identifier: string; name: string }>(
    manager,
    'SELECT identifier, name FROM usage_mappings WHERE repository_id = $1 AND identifier = ANY ($2)',
    [repositoryId, [...new Set(own.flatMap(({ target }) => identifiersIn(target).flat()))]],
  );
  return new Map(pairs.map(({ identifier, name }) => [identifier, name]));
}

/** Also notes the documents' keys, by which an article that comes later finds them. */
async function findTies(manager: EntityManager, documents: Document[]): Promise<Tie[]> {
  const mappings = new Map<string, Map<string, string>>();
  for (const id of new Set(documents.map(({ repositoryId }) => repositoryId))) {
    const own = documents.filter(({ repositoryId }) => repositoryId === id);
    mappings.set(id, await mappingFor(manager, id, own));
  }
  const leads = documents.map(({ repositoryId, target }) =>
    leadsOf(repositoryId, target, mappings.get(repositoryId) ?? new Map<string, string>()),
  );
  const keys = leads.map((own) => own.flatMap((lead) => lead.keys));
  const found = await rows<{ key: string; articles: number[] }>(
    manager,
    `WITH given AS (SELECT * FROM unnest($1::uuid[], $2::uuid[]) AS given (key, document)),
       noted AS (INSERT INTO usage_document_keys SELECT * FROM given WHERE key <> document ON CONFLICT DO NOTHING)
     SELECT replace(key::text, '-', '') AS key, array_agg(article_id) AS articles
     FROM usage_article_keys WHERE key = ANY ($1) GROUP BY key`,
    [keys.flat(), documents.flatMap(({ id }, at) => keys[at]?.map(() => id))],
  );
  const articlesByKey = new Map(found.map(({ key, articles }) => [key, articles]));
  return leads.map((own) => tieOf(own, articlesByKey));
}

const JOURNAL = '(SELECT journal_id FROM articles WHERE articles.id = tie.article_id)';

function columnsOf(documents: Document[], ties: Tie[]): unknown[] {
  return [documents.map(({ id }) => id), ties.map(({ articleId }) => articleId), ties.map(({ by }) => by)];
}

export async function addDocuments(manager: EntityManager, repositoryId: string, added: Document[]): Promise<void> {
  const targets = added.map(({ target }) => target);
  await rows(
    manager,
    `INSERT INTO usage_documents (id, article_id, tied_by, target, format, journal_id, repository_id, changed_at)
     SELECT tie.*, ${JOURNAL}, $6, now() FROM unnest($1::uuid[], $2::int[], $3::text[], $4::text[], $5::text[])
       AS tie (id, article_id, tied_by, target, format)`,
    [...columnsOf(added, await findTies(manager, added)), targets, targets.map(formatOf), repositoryId],
  );
}

/** Ties documents anew, and moves the counts of those that prove to be another's. */
export async function tieAgain(manager: EntityManager, documents: Document[]): Promise<void> {
  const changed = await rows<{ id: string }>(
    manager,
    `UPDATE usage_documents o SET article_id = tie.article_id, tied_by = tie.tied_by, journal_id = ${JOURNAL}, changed_at = now()
     FROM unnest($1::uuid[], $2::int[], $3::text[]) AS tie (id, article_id, tied_by)
     WHERE o.id = tie.id AND (o.article_id, o.tied_by, o.journal_id) IS DISTINCT FROM (tie.article_id, tie.tied_by, ${JOURNAL})
     RETURNING o.id`,
    columnsOf(documents, await findTies(manager, documents)),
  );
  if (changed.length === 0) return;
  const ids = [changed.map(({ id }) => id)];
  const counts = '(SELECT * FROM usage_counts WHERE document = ANY ($1))';
  await rows(manager, addToTotals(counts, -1), ids);
  await rows(
    manager,
    `UPDATE usage_counts c SET article_id = o.article_id, journal_id = o.journal_id
     FROM usage_documents o WHERE o.id = c.document AND c.document = ANY ($1)`,
    ids,
  );
  await rows(manager, addToTotals(counts, 1), ids);
}
