import { type Article, type EntityManager, readTerms, rows, type Terms } from '@peer/store';
import { review, verdictOn } from './review.js';

/** Gives a locked article its author's PDF, or with null takes it away. What has left is never sent again. */
export async function setAuthorPdf(manager: EntityManager, article: Article, sha256: string | null): Promise<void> {
  await review(manager, article, await readTerms(manager), { authorPdfSha256: sha256 });
}

/** The article's PDF, to whoever fetches or replaces it. Until an author's has come, that is the publisher's dark one. */
export function pdfOf(article: Article, terms: Terms): { sha256: string | null; isAuthors: boolean } {
  const { authorPdfSha256, fullTextSha256 } = article;
  return authorPdfSha256 && verdictOn(article, terms).journal?.pathway !== 'publisher'
    ? { sha256: authorPdfSha256, isAuthors: true }
    : { sha256: fullTextSha256, isAuthors: false };
}

/** Before `absorbed` is merged into `kept`. Where both have a deposit, that of `kept` stands. */
export async function handOverDeposits(manager: EntityManager, absorbed: Article, kept: Article): Promise<void> {
  if (!absorbed.authorPdfSha256) return;
  await rows(
    manager,
    `UPDATE author_deposits SET article_id = $2, changed_at = $4, due_at = $4,
       state = CASE WHEN $3 THEN 'duplicate' ELSE state END, reason = CASE WHEN $3 THEN 'repeated-deposit' ELSE reason END
     WHERE article_id = $1`,
    [absorbed.id, kept.id, Boolean(kept.authorPdfSha256), new Date()],
  );
  if (!kept.authorPdfSha256) await setAuthorPdf(manager, kept, absorbed.authorPdfSha256);
}
