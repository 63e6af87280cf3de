import { type Author, doiKey, type Reason } from '@peer/domain';
import { namesAuthor } from './names.js';
import { isSameTitle, readTitle, similarity } from './titles.js';

/** Below this, only a DOI makes an article a candidate. */
export const LEAST_SIMILARITY = 0.45;
/** From here on, the title makes it one even if the name fits no author. */
const TELLING_SIMILARITY = 0.75;

/** What an author has stated. */
export interface Claim {
  journalId: number | null;
  title: string | null;
  doi: string | null;
  name: string | null;
  email: string | null;
}

/** What the publisher has stated. */
export interface Described {
  id: number;
  journalId: number | null;
  title: string | null;
  doi: string | null;
  authors: Pick<Author, 'surname' | 'givenNames' | 'emails'>[];
  isOnAuthorPathway: boolean;
}

export interface Fit {
  article: Described;
  /** Null unless both give a DOI. */
  sameDoi: boolean | null;
  sameJournal: boolean;
  sameTitle: boolean;
  similarity: number;
  namesAuthor: boolean;
  givesAddress: boolean;
}

export function fitOf(claim: Claim, article: Described): Fit {
  const [claimed, described] = [readTitle(claim.title ?? ''), readTitle(article.title ?? '')];
  return {
    article,
    sameDoi: claim.doi && article.doi ? doiKey(claim.doi) === doiKey(article.doi) : null,
    sameJournal: claim.journalId !== null && claim.journalId === article.journalId,
    sameTitle: isSameTitle(claimed, described),
    similarity: similarity(claimed, described),
    namesAuthor: article.authors.some((author) => namesAuthor(claim.name ?? '', author)),
    givesAddress: article.authors.some(({ emails }) => emails.some((email) => email.toLowerCase() === claim.email)),
  };
}

export function isCandidate(fit: Fit): boolean {
  const least = fit.namesAuthor || fit.givesAddress ? LEAST_SIMILARITY : TELLING_SIMILARITY;
  return fit.sameDoi === true || (fit.sameJournal && (fit.sameTitle || fit.similarity >= least));
}

function rank({ sameDoi, sameTitle, similarity, namesAuthor, givesAddress }: Fit): number {
  return (sameDoi ? 2 : 0) + similarity + 0.2 * (Number(sameTitle) + Number(namesAuthor) + Number(givesAddress));
}

export function bestFirst(fits: Fit[]): Fit[] {
  return fits.toSorted((a, b) => rank(b) - rank(a) || a.article.id - b.article.id);
}

/** A DOI pasted from another paper would send this manuscript out under that paper's embargo, so the title must bear it out. */
function doubtAbout(best: Fit, others: Fit[]): Reason | null {
  const isClose = best.sameDoi
    ? best.sameTitle || best.similarity >= LEAST_SIMILARITY
    : best.sameDoi === null && best.sameTitle && best.namesAuthor;
  const isSettledByDoi = best.sameDoi && best.sameTitle;
  if (!isSettledByDoi && others.some((other) => other.sameTitle && other.namesAuthor)) return 'several-candidates';
  return isClose && best.article.isOnAuthorPathway ? null : 'loose-match';
}

export type Judgement = { state: 'matched'; articleId: number } | { state: 'waiting' | 'review'; reason: Reason };

/** Anyone can fill in a form. So only a confirmed address that the publisher also gives lets a match go ahead unseen. */
export function judge({ email }: Claim, isConfirmed: boolean, [best, ...others]: Fit[]): Judgement {
  if (!best) return { state: 'waiting', reason: 'awaiting-metadata' };
  const unvouched = !email ? 'address-missing' : !best.givesAddress ? 'address-unknown' : null;
  const reason = doubtAbout(best, others) ?? unvouched ?? (isConfirmed ? null : 'address-unconfirmed');
  return reason ? { state: 'review', reason } : { state: 'matched', articleId: best.article.id };
}
