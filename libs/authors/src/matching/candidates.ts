import { doiKey } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import type { Deposit } from '../deposits.js';
import { bestFirst, type Described, type Fit, fitOf, isCandidate, LEAST_SIMILARITY } from './judge.js';
import { readTitle, similarity } from './titles.js';

const TITLES_AT_ONCE = 1000;
/** So many of a journal's most similar titles have their authors compared. */
const EXAMINED = 20;
const MOST_CANDIDATES = 5;

export function describedArticles(manager: EntityManager, ids: number[]): Promise<Described[]> {
  return rows<Described>(
    manager,
    `SELECT a.id, journal_id AS "journalId", a.title, doi, coalesce(record -> 'authors', '[]') AS authors,
       coalesce(pathway = 'author', false) AS "isOnAuthorPathway"
     FROM articles a LEFT JOIN journals j ON j.id = journal_id WHERE a.id = ANY ($1) AND state <> 'withdrawn'`,
    [ids],
  );
}

/** Reads only the one journal's titles, a page at a time, so that other work goes on in between. */
async function similarlyTitled(manager: EntityManager, { journalId, title }: Deposit): Promise<number[]> {
  const claimed = readTitle(title ?? '');
  const similar: { id: number; score: number }[] = [];
  for (let after: number | undefined = 0; after !== undefined;) {
    const page: { id: number; title: string | null }[] = await rows(
      manager,
      `SELECT id, title FROM articles WHERE (journal_id, id) > ($1, $2) AND journal_id <= $1
       ORDER BY journal_id, id LIMIT ${TITLES_AT_ONCE}`,
      [journalId, after],
    );
    for (const article of page) {
      const score = similarity(claimed, readTitle(article.title ?? ''));
      if (score >= LEAST_SIMILARITY) similar.push({ id: article.id, score });
    }
    after = page[TITLES_AT_ONCE - 1]?.id;
  }
  return similar
    .sort((a, b) => b.score - a.score)
    .slice(0, EXAMINED)
    .map(({ id }) => id);
}

/** The articles that the deposit may be, the best first. */
export async function findCandidates(manager: EntityManager, deposit: Deposit): Promise<Fit[]> {
  const fitsOf = async (ids: number[]): Promise<Fit[]> =>
    (await describedArticles(manager, ids))
      .filter(({ id }) => !deposit.dismissedIds.includes(id))
      .map((article) => fitOf(deposit, article));
  const withDoi = await rows<{ id: number }>(manager, 'SELECT id FROM articles WHERE doi_key = $1', [
    deposit.doi && doiKey(deposit.doi),
  ]);
  const ids = withDoi.map(({ id }) => id);
  const byDoi = await fitsOf(ids);
  if (byDoi[0]?.sameTitle) return byDoi;
  const fits = await fitsOf([...ids, ...(await similarlyTitled(manager, deposit))]);
  return bestFirst(fits.filter(isCandidate)).slice(0, MOST_CANDIDATES);
}
