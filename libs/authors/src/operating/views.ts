import { cutPage, values } from '@peer/api';
import { AUTHOR_DEPOSIT_STATES, REASONS } from '@peer/domain';
import { Article, type EntityManager, rows, select, type Terms } from '@peer/store';
import { z } from 'zod';
import { type Deposit, selectDeposits } from '../deposits.js';
import { describedArticles } from '../matching/candidates.js';
import { bestFirst, fitOf } from '../matching/judge.js';
import { isPdfToGo } from './erasure.js';

const { moment, text } = values;

export const depositSummary = z
  .object({
    id: z.int(),
    trackingId: z.string(),
    state: z.enum(AUTHOR_DEPOSIT_STATES),
    reason: text,
    explanation: text,
    journalId: z.int().nullable(),
    journal: text,
    title: text,
    doi: text,
    name: text,
    email: text,
    fileName: text,
    size: z.int().nullable(),
    hasPdf: z.boolean(),
    url: text,
    articleId: z.int().nullable(),
    matchedBy: text,
    note: text,
    receivedAt: moment,
    confirmedAt: moment.nullable(),
    linksMailedAt: moment.nullable(),
    erasedAt: moment.nullable(),
  })
  .meta({ id: 'AuthorDeposit' });

export const comparison = z
  .object({
    id: z.int(),
    state: values.stateOf('article'),
    title: text,
    doi: text,
    journal: text,
    authors: z.array(z.string()),
    emails: z.array(z.string()),
    distributionDate: text,
    isOnAuthorPathway: z.boolean(),
    hasAuthorPdf: z.boolean(),
    sameDoi: z.boolean().nullable().describe('Null unless both give one.'),
    sameJournal: z.boolean(),
    sameTitle: z.boolean(),
    similarity: z.number().describe('Of the titles, from 0 to 1.'),
    namesAuthor: z.boolean(),
    givesAddress: z.boolean(),
  })
  .meta({ id: 'AuthorDepositCandidate' });

function journalTitle({ journals }: Terms, journalId: number | null): string | null {
  return journals.find(({ id }) => id === journalId)?.title ?? null;
}

export function summaryOf(deposit: Deposit, terms: Terms): z.input<typeof depositSummary> {
  const { reason, journalId, sha256 } = deposit;
  return {
    ...deposit,
    explanation: reason && REASONS[reason],
    journal: journalTitle(terms, journalId),
    hasPdf: sha256 !== null && !isPdfToGo(deposit),
  };
}

/** How each of these articles agrees with the deposit, the best first. */
export async function compare(
  manager: EntityManager,
  deposit: Deposit,
  ids: number[],
  terms: Terms,
): Promise<z.input<typeof comparison>[]> {
  const articles = await select(manager, Article, 'WHERE id = ANY ($1)', [ids]);
  const fits = (await describedArticles(manager, ids)).map((article) => fitOf(deposit, article));
  return bestFirst(fits).flatMap(({ article: described, ...fit }) => {
    const article = articles.find(({ id }) => id === described.id);
    if (!article) return [];
    return {
      ...article,
      ...described,
      ...fit,
      journal: journalTitle(terms, article.journalId) ?? article.record.journalTitle ?? null,
      authors: described.authors.map(({ givenNames, surname }) => [givenNames, surname].filter(Boolean).join(' ')),
      emails: [...new Set(described.authors.flatMap(({ emails }) => emails))],
      hasAuthorPdf: Boolean(article.authorPdfSha256),
    };
  });
}

const LISTED = `($1::text IS NULL OR state = $1) AND ($2::integer IS NULL OR journal_id = $2) AND NOT EXISTS (
  SELECT FROM unnest($3::text[]) word WHERE strpos(folded(concat_ws(' ', title, doi, name, email, url)), folded(word)) = 0)`;

/** The newest first. */
export async function listDeposits(
  manager: EntityManager,
  { state, journal, q, after, limit }: { state?: string; journal?: number; q?: string; after?: string; limit: number },
): Promise<{ deposits: Deposit[]; next: string | null; total: number }> {
  const filter = [state, journal, q?.split(/\s+/) ?? []];
  const tail = `WHERE ${LISTED} AND ($4::integer IS NULL OR id < $4) ORDER BY id DESC LIMIT $5`;
  const found = await selectDeposits(manager, tail, [...filter, after, limit + 1]);
  const [all] = await rows<{ count: number }>(manager, `SELECT count(*) FROM author_deposits WHERE ${LISTED}`, filter);
  const { items: deposits, next } = cutPage(found, limit, ({ id }) => id);
  return { deposits, next, total: all?.count ?? 0 };
}
