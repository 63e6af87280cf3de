import type { ArticleState, Pathway, Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { Conditions } from './conditions.js';
import { earliestFirst, latestFirst, newestFirst, type Ordering } from './ordering.js';
import { type Page, type Paging, readPage, type StateFilter } from './paging.js';
import { holdsEachWord, isRare } from './search.js';

export interface ArticleFilter extends StateFilter {
  q?: string;
  publisher?: string;
  journal?: number;
  country?: string;
  subject?: string;
  pathway?: Pathway;
  /** A year, or a year and a month. */
  published?: string;
  leavesFrom?: string;
  leavesTo?: string;
  order?: 'newest' | 'leaving';
}

export interface ArticleSummary {
  id: number;
  doi: string | null;
  title: string | null;
  firstAuthor: string | null;
  publisher: string;
  publisherArticleId: string | null;
  fileName: string;
  journalId: number | null;
  journal: string | null;
  state: ArticleState;
  reason: Reason | null;
  message: string | null;
  country: string | null;
  publicationDate: string | null;
  embargoMonths: number | null;
  distributionDate: string | null;
  createdAt: Date;
  changedAt: Date;
}

export function articlesByIds(manager: EntityManager, ids: number[]): Promise<ArticleSummary[]> {
  return rows<ArticleSummary>(
    manager,
    `SELECT a.id, doi, a.title, record #>> '{authors,0,surname}' AS "firstAuthor", publisher_id AS publisher,
       publisher_article_id AS "publisherArticleId", file_name AS "fileName", journal_id AS "journalId",
       coalesce(j.title, record ->> 'journalTitle') AS journal, state, reason, message, country,
       publication_date AS "publicationDate", a.embargo_months AS "embargoMonths", distribution_date AS "distributionDate",
       created_at AS "createdAt", changed_at AS "changedAt"
     FROM articles a LEFT JOIN journals j ON j.id = journal_id WHERE a.id = ANY ($1) ORDER BY array_position($1, a.id)`,
    [ids],
  );
}

function orderFor(filter: ArticleFilter): Ordering {
  if (filter.order === 'leaving') return earliestFirst('distribution_date');
  if (filter.published) return latestFirst('articles', 'publication_date COLLATE "C"');
  if (filter.leavesFrom ?? filter.leavesTo) return latestFirst('articles', 'distribution_date');
  return newestFirst({ states: filter.state });
}

export async function listArticles(
  manager: EntityManager,
  filter: ArticleFilter & Paging,
): Promise<Page<ArticleSummary>> {
  const where = new Conditions()
    .given(filter.publisher, (id) => `x.publisher_id = ${id}`)
    .given(filter.journal, (id) => `x.journal_id = ${id}`)
    .given(filter.country, (code) => `x.country = ${code}`)
    .given(filter.published && `${filter.published}%`, (start) => `x.publication_date COLLATE "C" LIKE ${start}`)
    .given(filter.leavesFrom, (day) => `x.distribution_date >= ${day}`)
    .given(filter.leavesTo, (day) => `x.distribution_date <= ${day}`);
  if (filter.subject ?? filter.pathway) {
    // Asked first, so that the planner knows how many articles these journals have.
    const journals = await rows<{ id: number }>(
      manager,
      'SELECT id FROM journals WHERE ($1::text IS NULL OR subject = $1) AND ($2::text IS NULL OR pathway = $2)',
      [filter.subject, filter.pathway],
    );
    where.given(
      journals.map(({ id }) => id),
      (ids) => `x.journal_id = ANY (${ids})`,
    );
  }
  if (filter.q) {
    const matching = `SELECT article_id FROM article_words WHERE ${holdsEachWord(where, 'words LIKE', filter.q, 'folded')}`;
    // As an array, the few are found first, whatever the order.
    where.and((await isRare(manager, filter.q)) ? `x.id = ANY (ARRAY(${matching}))` : `x.id IN (${matching})`);
  }
  const read = (ids: number[]): Promise<ArticleSummary[]> => articlesByIds(manager, ids);
  return readPage(manager, { subject: 'article', where, filter, order: orderFor(filter), read }, filter);
}
