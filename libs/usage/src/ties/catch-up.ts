import { type EntityManager, lockNames, rows } from '@peer/store';
import { renewArticleKeys } from './article-keys.js';
import { DOCUMENT, type Document, DOCUMENTS_AT_ONCE, lockTies, tieAgain } from './documents.js';

const ARTICLES_AT_ONCE = 1000;
const FIRST_KEY = '0'.repeat(32);

export const TIES_ARE_DUE = `(SELECT min(id) FROM usage_changes) IS NOT NULL
  OR EXISTS (SELECT FROM usage_repositories WHERE remap_after IS NOT NULL OR second_look_at <= now())`;

/** From a repository's first upload on, triggers note the changes that bear on ties. Here, all before is noted. */
export async function enrol(manager: EntityManager, repositoryId: string): Promise<void> {
  await lockNames(manager, 'usage repositories');
  await rows(
    manager,
    `WITH added AS (INSERT INTO usage_repositories VALUES ($1, now(), now() + interval '2 minutes') ON CONFLICT DO NOTHING RETURNING 1)
     INSERT INTO usage_changes (article_id)
     SELECT id FROM articles WHERE EXISTS (SELECT FROM added) AND NOT EXISTS (SELECT FROM usage_repositories)
     UNION SELECT article_id FROM deliveries WHERE EXISTS (SELECT FROM added) AND repository_id = $1 AND pdf_url IS NOT NULL`,
    [repositoryId],
  );
}

/** A transaction that was open during `enrol` was seen neither by it nor by the triggers. */
async function takeSecondLook(manager: EntityManager): Promise<boolean> {
  const [due] = await rows<{ since: Date | null }>(
    manager,
    `WITH due AS (UPDATE usage_repositories SET second_look_at = NULL WHERE second_look_at <= now() RETURNING began_at)
     SELECT min(began_at) - interval '2 minutes' AS since FROM due`,
  );
  if (!due?.since) return false;
  await rows(
    manager,
    `INSERT INTO usage_changes (article_id) SELECT id FROM articles WHERE changed_at >= $1
     UNION SELECT article_id FROM deliveries WHERE changed_at >= $1 AND pdf_url IS NOT NULL`,
    [due.since],
  );
  return true;
}

async function followArticles(manager: EntityManager): Promise<boolean> {
  const changes = await rows<{ id: number }>(
    manager,
    `DELETE FROM usage_changes WHERE id = ANY (ARRAY(SELECT id FROM usage_changes ORDER BY id LIMIT ${ARTICLES_AT_ONCE}))
     RETURNING article_id AS id`,
  );
  if (changes.length === 0) return false;
  const keys = await renewArticleKeys(manager, [...new Set(changes.map(({ id }) => id))]);
  const documents = await rows<Document>(
    manager,
    `SELECT ${DOCUMENT} FROM usage_documents
     WHERE id = ANY ($1::uuid[] || ARRAY(SELECT document FROM usage_document_keys WHERE key = ANY ($1)))`,
    [keys],
  );
  for (let at = 0; at < documents.length; at += DOCUMENTS_AT_ONCE)
    await tieAgain(manager, documents.slice(at, at + DOCUMENTS_AT_ONCE));
  return true;
}

/** Has all of a repository's documents looked at again, since its mapping has changed. */
export function askForRemap(manager: EntityManager, repositoryId: string): Promise<unknown> {
  return rows(manager, 'UPDATE usage_repositories SET remap_after = $2 WHERE repository_id = $1', [
    repositoryId,
    FIRST_KEY,
  ]);
}

async function followMappings(manager: EntityManager): Promise<boolean> {
  const [due] = await rows<{ id: string; after: string }>(
    manager,
    'SELECT repository_id AS id, remap_after AS after FROM usage_repositories WHERE remap_after IS NOT NULL LIMIT 1',
  );
  if (!due) return false;
  const documents = await rows<Document>(
    manager,
    `SELECT ${DOCUMENT} FROM usage_documents WHERE repository_id = $1 AND id > $2 ORDER BY id LIMIT ${DOCUMENTS_AT_ONCE}`,
    [due.id, due.after],
  );
  await tieAgain(manager, documents);
  const next = documents[DOCUMENTS_AT_ONCE - 1]?.id ?? null;
  await rows(manager, 'UPDATE usage_repositories SET remap_after = $2 WHERE repository_id = $1', [due.id, next]);
  return true;
}

/** One step in tying earlier requests to what has become known since. False when nothing was left to do. */
export async function catchUp(manager: EntityManager): Promise<boolean> {
  await lockTies(manager);
  return (await followArticles(manager)) || (await followMappings(manager)) || takeSecondLook(manager);
}
