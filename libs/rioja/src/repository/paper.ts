import { bareDoi, doiKey, isReleased } from '@peer/domain';
import { verdictOn } from '@peer/pipeline';
import { Article, type EntityManager, select, type Terms } from '@peer/store';
import { CallRefused } from '../wire/result.js';

/** An article that the world may know of. */
export type Paper = Article & { doi: string; doiKey: string };

export const PAPER_ID_FORMAT = String.raw`10\.[0-9]{3,9}(\.[0-9]+)*/\S+`;

/** Empty for an id that is no DOI. A DOI holds no space, so one in it is a plus sign that was not encoded. */
export function keyOfPaperId(paperId: string): string {
  return doiKey(bareDoi(paperId) ?? bareDoi(paperId.replaceAll(' ', '+')) ?? '');
}

function isKnownOutside(article: Article, terms: Terms): boolean {
  if (!article.releasedAt) return false;
  // The verdict is asked again: an embargo may have been lengthened since the release.
  return article.state === 'withdrawn' || (isReleased(article.state) && verdictOn(article, terms).mayLeave);
}

/** The one way from a caller's id to an article. One that is dark is refused in the very words for an unknown one. */
export async function findPaper(manager: EntityManager, terms: Terms, paperId: string): Promise<Paper> {
  const [article] = await select(manager, Article, 'WHERE doi_key = $1', [keyOfPaperId(paperId)]);
  if (!article || !isKnownOutside(article, terms))
    throw new CallRefused('invalidID', 'There is no paper with this id. A paperId here is a DOI.');
  return article as Paper;
}
