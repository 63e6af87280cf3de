import { type EntityManager, rows } from '@peer/store';

/**
 * SQL: whether the article `a` has needed no file since the moment `$1`. Its distribution date counts too, because a
 * sealed parcel is delivered before it. An accepted deposit may never become public, so the period is also all the
 * time that its repository has to reject it.
 */
const SETTLED = `a.state = 'delivered' AND a.reason IS DISTINCT FROM 'left-before-change'
  AND greatest(a.changed_at, a.last_received_at) <= $1
  AND coalesce(a.distribution_date::timestamp AT TIME ZONE 'UTC' <= $1, false)
  AND NOT EXISTS (SELECT FROM deliveries d WHERE d.article_id = a.id
    AND (d.state NOT IN ('accepted', 'live', 'cancelled') OR d.changed_at > $1))`;

const isUnsettled = (articleId: string): string =>
  `NOT EXISTS (SELECT FROM articles a WHERE a.id = ${articleId} AND ${SETTLED})`;

/** An article is gone through once, and again only when it has changed. */
const EXPIRE = `WITH settled AS MATERIALIZED (
    SELECT id, greatest(changed_at, last_received_at) AS as_of FROM articles a WHERE id > $2 AND id <= $3 AND NOT EXISTS (
      SELECT FROM expired_articles WHERE article_id > $2 AND article_id <= $3 AND article_id = a.id
        AND as_of = greatest(a.changed_at, a.last_received_at)) AND ${SETTLED}),
  marked AS (INSERT INTO expired_articles SELECT * FROM settled ON CONFLICT (article_id) DO UPDATE SET as_of = excluded.as_of)
  INSERT INTO expired_files (sha256, due_at) SELECT sha256, $1 FROM (
    SELECT unnest(ARRAY[s.sha256, metadata_sha256, full_text_sha256]) AS sha256
      FROM passes JOIN submissions s ON s.id = submission_id WHERE article_id = ANY (ARRAY(SELECT id FROM settled))
    UNION SELECT sha256 FROM author_deposits WHERE article_id = ANY (ARRAY(SELECT id FROM settled))
    UNION SELECT sha256 FROM replacement_pdfs WHERE article_id = ANY (ARRAY(SELECT id FROM settled))) files
  WHERE sha256 IS NOT NULL ON CONFLICT DO NOTHING`;

/** Makes the files of the settled articles in a range of ids candidates for removal. */
export async function expireArticles(manager: EntityManager, cutoff: Date, after: number, last: number): Promise<void> {
  await rows(manager, EXPIRE, [cutoff, after, last]);
}

/** One file may serve many articles and submissions, and every one of them must be done with it. */
const NEEDED = `SELECT file FROM unnest($2::text[]) file WHERE
  EXISTS (SELECT FROM passes p WHERE (metadata_sha256 = file OR full_text_sha256 = file) AND ${isUnsettled('p.article_id')})
  OR EXISTS (SELECT FROM replacement_pdfs r WHERE sha256 = file AND ${isUnsettled('r.article_id')})
  OR EXISTS (SELECT FROM author_deposits p WHERE sha256 = file
    AND (p.changed_at > $1 OR p.state <> 'rejected' AND ${isUnsettled('p.article_id')}))
  OR EXISTS (SELECT FROM submissions s WHERE sha256 = file AND (s.changed_at > $1 OR s.state = 'received'
    OR s.state = 'rejected' AND s.reason IS DISTINCT FROM 'superseded' OR cardinality(problems) > 0
    OR EXISTS (SELECT FROM passes p WHERE submission_id = s.id AND ${isUnsettled('p.article_id')})))
  OR file IN (SELECT sha256 FROM folder_entries WHERE due_at IS NOT NULL)
  OR file IN (SELECT jsonb_path_query(contents, 'strict $.**.sha256') #>> '{}' FROM submissions WHERE state = 'received')`;

export async function stillNeeded(manager: EntityManager, cutoff: Date, files: string[]): Promise<Set<string>> {
  return new Set((await rows<{ file: string }>(manager, NEEDED, [cutoff, files])).map(({ file }) => file));
}
