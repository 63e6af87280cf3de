import { type ArticleRecord, findJournal, type Problem } from '@peer/domain';
import { Article, type EntityManager, publisherIn, rows, select, type Terms } from '@peer/store';
import type { KnownPass } from './neighbourhood.js';
import { withdraw } from './retire.js';

/**
 * Someone else sent this DOI first, but under a journal that the table gives to the present sender, or with neither a
 * journal nor a PDF, as a mistyped CSV row does.
 */
function wasMisplaced(article: Article, senderId: string, claims: KnownPass[], terms: Terms): boolean {
  const journalOf = ({ record }: { record: ArticleRecord }, publisherId: string): string =>
    findJournal(record, terms.journals, publisherIn(terms, publisherId)).outcome;
  if (article.releasedAt !== null || article.servedEarly !== null) return false;
  if (!article.fullTextSha256 && !article.record.issns && !article.record.journalTitle)
    return claims.some((pass) => pass.hasFullText && journalOf(pass, senderId) === 'found');
  return journalOf(article, article.publisherId) === 'foreign' && journalOf(article, senderId) === 'found';
}

/** For each pass whose DOI belongs to another publisher's article, why it is not taken. */
export async function foreignPasses(
  manager: EntityManager,
  publisherId: string,
  passes: KnownPass[],
  terms: Terms,
): Promise<Map<number, Problem>> {
  const others = await select(
    manager,
    Article,
    'WHERE doi_key = ANY ($1) AND publisher_id <> $2 ORDER BY id FOR NO KEY UPDATE',
    [passes.flatMap((pass) => pass.doiKey ?? []), publisherId],
  );
  const problems = new Map<number, Problem>();
  for (const article of others) {
    const claims = passes.filter((pass) => pass.doiKey === article.doiKey);
    if (wasMisplaced(article, publisherId, claims, terms)) {
      const message = `${article.fileName} has the DOI of an article of ${publisherId}, who has now sent the article itself.`;
      await withdraw(manager, article, { code: 'foreign-article', message });
      await rows(manager, 'UPDATE passes SET article_id = NULL WHERE article_id = $1', [article.id]);
      continue;
    }
    for (const { id, source, record } of claims) {
      const message = `${source} has the DOI ${record.doi}, which belongs to an article of another publisher. Check the DOI.`;
      problems.set(id, { code: 'foreign-article', message });
    }
  }
  return problems;
}
