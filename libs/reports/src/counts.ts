import type { ArticleState } from '@peer/domain';
import type { EntityManager } from '@peer/store';
import { ARTICLES, JOURNAL_TITLE } from './datasets/articles.js';
import type { Filters } from './filter-values.js';
import { selectionOf } from './filters.js';

/** Where a filter has the same name, it takes the `key`. */
const DIMENSIONS = {
  publisher: { key: 'a.publisher_id', label: 'p.name' },
  journal: { key: 'j.id::text', label: JOURNAL_TITLE },
  subject: { key: 'j.subject' },
  country: { key: 'a.country' },
  pathway: { key: 'j.pathway' },
  month: { key: "to_char(a.created_at AT TIME ZONE 'UTC', 'YYYY-MM')", inOrder: true },
  'publication-month': { key: 'left(a.publication_date, 7)', inOrder: true },
  'distribution-month': { key: "to_char(a.distribution_date, 'YYYY-MM')", inOrder: true },
} satisfies Record<string, Dimension>;

interface Dimension {
  key: string;
  label?: string;
  /** Its groups go by key, not by size. */
  inOrder?: boolean;
}

export type DimensionName = keyof typeof DIMENSIONS;
export const DIMENSION_NAMES = Object.keys(DIMENSIONS) as [DimensionName, ...DimensionName[]];

export interface ArticleCount {
  /** Null for the articles of which it is not known. */
  key: string | null;
  label: string | null;
  total: number;
  /** The others have only metadata. */
  withFullText: number;
  states: Partial<Record<ArticleState, number>>;
}

/** Counts every article that passes the filters, whatever its state. This reads them all. */
export async function countArticles(
  manager: EntityManager,
  by: DimensionName,
  filters: Filters,
): Promise<ArticleCount[]> {
  const { key, label = key, inOrder }: Dimension = DIMENSIONS[by];
  const { where, values } = await selectionOf(manager, 'articles', ARTICLES.filters, filters);
  return manager.query<ArticleCount[]>(
    `SELECT key, label, sum(count)::bigint AS total, sum(texts)::bigint AS "withFullText", jsonb_object_agg(state, count) AS states
     FROM (SELECT ${key} AS key, ${label} AS label, a.state, count(*), count(coalesce(a.full_text_sha256, a.author_pdf_sha256)) AS texts
       FROM ${ARTICLES.from} JOIN publishers p ON p.id = a.publisher_id WHERE ${where} GROUP BY 1, 2, 3) counted
     GROUP BY 1, 2 ORDER BY ${inOrder ? '' : 'total DESC,'} label`,
    values,
  );
}
