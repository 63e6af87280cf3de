import type { Pathway } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

export interface Choice {
  repository?: string;
  pathway?: Pathway;
  article?: number;
  /** Months, as `2009-07`. */
  from?: string;
  to?: string;
}

interface Sums {
  /** Of the depot's articles, by people. */
  downloads: number;
  robots: number;
  /** Of other PDFs, by people. */
  others: number;
}

export interface Downloads {
  total: Sums;
  months: (Sums & { month: string })[];
  repositories: (Sums & { repository: string })[];
  pathways: (Sums & { pathway: Pathway })[];
}

export interface ArticleDownloads extends Omit<Sums, 'others'> {
  id: number;
  doi: string | null;
  title: string | null;
}

const CHOSEN = `($1::text IS NULL OR repository_id = $1)
  AND ($2::text IS NULL OR journal_id = ANY (ARRAY(SELECT id FROM journals WHERE pathway = $2)))
  AND ($3::date IS NULL OR month >= $3) AND ($4::date IS NULL OR month <= $4)`;

function valuesOf({ repository, pathway, from, to }: Choice): unknown[] {
  return [repository, pathway, from && `${from}-01`, to && `${to}-01`];
}

type Group = Sums & { month: string | null; repository: string | null; pathway: Pathway | null; isTotal: boolean };

export async function readDownloads(manager: EntityManager, choice: Choice): Promise<Downloads> {
  const source = choice.article
    ? '(SELECT *, true AS is_tied FROM usage_counts WHERE article_id = $5)'
    : '(SELECT * FROM usage_totals WHERE downloads + robots > 0)';
  const sum = (column: string, condition: string): string =>
    `coalesce(sum(${column}) FILTER (WHERE ${condition}), 0)::bigint`;
  const groups = await manager.query<Group[]>(
    `SELECT to_char(month, 'YYYY-MM') AS month, repository_id AS repository, j.pathway,
       grouping(month, repository_id, j.pathway) = 7 AS "isTotal", ${sum('downloads', 'is_tied')} AS downloads,
       ${sum('robots', 'is_tied')} AS robots, ${sum('downloads', 'NOT is_tied')} AS others
     FROM ${source} t LEFT JOIN journals j ON j.id = journal_id WHERE ${CHOSEN}
     GROUP BY GROUPING SETS (t.month, repository_id, j.pathway, ()) ORDER BY 1, downloads DESC, 2, 3`,
    [...valuesOf(choice), ...(choice.article ? [choice.article] : [])],
  );
  const sums = ({ downloads, robots, others }: Sums): Sums => ({ downloads, robots, others });
  return {
    total: sums(groups.find(({ isTotal }) => isTotal) ?? { downloads: 0, robots: 0, others: 0 }),
    months: groups.flatMap(({ month, ...group }) => (month ? { month, ...sums(group) } : [])),
    repositories: groups.flatMap(({ repository, ...group }) => (repository ? { repository, ...sums(group) } : [])),
    pathways: groups.flatMap(({ pathway, ...group }) => (pathway ? { pathway, ...sums(group) } : [])),
  };
}

/** Whether a repository may know of an article: anyone can write a DOI into a log. */
export async function wasSentTo(manager: EntityManager, repositoryId: string, articleId: number): Promise<boolean> {
  const sql = 'SELECT FROM deliveries WHERE article_id = $1 AND repository_id = $2';
  return (await rows(manager, sql, [articleId, repositoryId])).length > 0;
}

/** The most downloaded first. With `onlySent`, articles that the chosen repository was never to get are left out. */
export function readArticleDownloads(
  manager: EntityManager,
  choice: Choice,
  { limit, offset, onlySent }: { limit: number; offset: number; onlySent: boolean },
): Promise<ArticleDownloads[]> {
  return manager.query(
    `SELECT id, doi, title, downloads, robots FROM (
       SELECT * FROM (
         SELECT article_id AS id, sum(downloads) AS downloads, sum(robots) AS robots FROM usage_counts
         WHERE article_id IS NOT NULL AND ($5::int IS NULL OR article_id = $5) AND ${CHOSEN} GROUP BY 1
       ) sums WHERE NOT $6 OR EXISTS (SELECT FROM deliveries WHERE article_id = sums.id AND repository_id = $1)
       ORDER BY downloads DESC, id LIMIT $7 OFFSET $8
     ) page JOIN articles USING (id) ORDER BY downloads DESC, id`,
    [...valuesOf(choice), choice.article, onlySent, limit, offset],
  );
}
