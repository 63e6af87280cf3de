/**
 * Charts never read the requests. `usage_counts` sums them by document and month, and `usage_totals` by journal and month.
 * This is the statement that adds rows shaped like the first to the second, or takes them away.
 */
export function addToTotals(counts: string, sign: 1 | -1): string {
  return `INSERT INTO usage_totals AS t (repository_id, month, is_tied, journal_id, downloads, robots)
    SELECT c.repository_id, month, c.article_id IS NOT NULL, coalesce(c.journal_id, 0), ${sign} * sum(downloads), ${sign} * sum(robots)
    FROM ${counts} c
    WHERE c.article_id IS NOT NULL OR (SELECT format FROM usage_documents WHERE id = c.document) = 'pdf'
    GROUP BY 1, 2, 3, 4
    ON CONFLICT (repository_id, month, is_tied, journal_id)
      DO UPDATE SET downloads = t.downloads + excluded.downloads, robots = t.robots + excluded.robots`;
}
