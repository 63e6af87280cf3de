import type { IsoDate } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

export interface MonthlyDownloads {
  /** As `2009-07`, in UTC. */
  month: string;
  repository: string;
  downloads: number;
}

/**
 * One article's downloads by people, the earliest first. They are counted by the month, so a month that the range
 * touches counts whole. Months without any are left out.
 */
export function readMonthlyDownloads(
  manager: EntityManager,
  articleId: number,
  { from, to }: { from?: IsoDate; to?: IsoDate } = {},
): Promise<MonthlyDownloads[]> {
  return rows(
    manager,
    `SELECT to_char(month, 'YYYY-MM') AS month, repository_id AS repository, sum(downloads) AS downloads FROM usage_counts c
     WHERE article_id = $1 AND downloads > 0
       AND ($2::date IS NULL OR c.month + interval '1 month' > $2) AND ($3::date IS NULL OR c.month <= $3)
     GROUP BY 1, 2 ORDER BY 1, 2`,
    [articleId, from, to],
  );
}
