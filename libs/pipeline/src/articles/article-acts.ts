import { isDeepStrictEqual } from 'node:util';
import { correctableValues, type CorrectedValues, type Corrections, liftableHolds } from '@peer/domain';
import { Article, byId, type EntityManager, readTerms, rows } from '@peer/store';
import { ActRefused, type Asker, recordAct } from '../acts.js';
import { pdfOf, setAuthorPdf } from './author-pdf.js';
import { asGiven } from './corrected-columns.js';
import { withdraw } from './retire.js';
import { review } from './review.js';

/** Null takes a correction back, so that the publisher's value stands again. */
export type ValueChanges = { [Field in keyof CorrectedValues]?: CorrectedValues[Field] | null };

async function lockLiving(manager: EntityManager, id: number): Promise<Article> {
  const article = await byId(manager, Article, id, 'lock');
  if (!article) throw new ActRefused(`There is no article ${id}.`);
  if (article.state === 'withdrawn') throw new ActRefused(`Article ${id} is withdrawn, and stays so.`);
  return article;
}

async function amend(
  manager: EntityManager,
  article: Article,
  corrections: Corrections,
  what: string,
  asker: Asker,
): Promise<void> {
  await recordAct(
    manager,
    { subject: 'article', articleId: article.id, publisherId: article.publisherId },
    what,
    asker,
  );
  await review(manager, article, await readTerms(manager), { corrections });
}

function describeChange(field: keyof CorrectedValues, value: unknown, article: Article): string {
  const name = field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace('issns', 'ISSNs');
  const shown = (one: unknown): string => (one === undefined ? 'none' : JSON.stringify(one));
  return value === null
    ? `Took back the correction of the ${name}, which is ${shown(correctableValues(asGiven(article).record)[field])} again.`
    : `Set the ${name} to ${shown(value)} (it was ${shown(correctableValues(article.record)[field])}).`;
}

export async function correctArticle(
  manager: EntityManager,
  id: number,
  values: ValueChanges,
  asker: Asker,
): Promise<void> {
  const article = await lockLiving(manager, id);
  const changed = (Object.entries(values) as [keyof CorrectedValues, unknown][]).filter(
    ([field, value]) => value !== undefined && !isDeepStrictEqual(value, article.corrections?.[field] ?? null),
  );
  if (changed.length === 0) return;
  const all = Object.entries({ ...article.corrections, ...Object.fromEntries(changed) });
  const what = changed.map(([field, value]) => describeChange(field, value, article)).join(' ');
  await amend(manager, article, Object.fromEntries(all.filter(([, value]) => value !== null)), what, asker);
}

/** The PDF is in the file store already. Repositories that have the earlier one are sent nothing. */
export async function replaceFullText(
  manager: EntityManager,
  id: number,
  { sha256, name }: { sha256: string; name: string },
  asker: Asker,
): Promise<void> {
  const article = await lockLiving(manager, id);
  await rows(manager, 'INSERT INTO replacement_pdfs VALUES ($1, $2) ON CONFLICT DO NOTHING', [id, sha256]);
  if (pdfOf(article, await readTerms(manager)).isAuthors) {
    const what = `Made ${name} (SHA-256 ${sha256}) the PDF, in place of the author's, SHA-256 ${article.authorPdfSha256}.`;
    await recordAct(manager, { subject: 'article', articleId: id, publisherId: article.publisherId }, what, asker);
    return setAuthorPdf(manager, article, sha256);
  }
  const earlier = article.fullTextSha256 ? `in place of SHA-256 ${article.fullTextSha256}` : 'where there was none';
  const what = `Made ${name} (SHA-256 ${sha256}) the PDF, ${earlier}.`;
  await amend(manager, article, { ...article.corrections, fullTextSha256: sha256 }, what, asker);
}

export async function liftHold(manager: EntityManager, id: number, asker: Asker): Promise<void> {
  const article = await lockLiving(manager, id);
  // Only the one that the operator has been shown.
  const hold = liftableHolds(article).find((message) => article.message?.startsWith(message));
  if (!hold) throw new ActRefused(`Article ${id} has no hold to lift. ${article.message ?? ''}`.trim());
  const lifted = [...(article.corrections?.lifted ?? []), hold];
  await amend(manager, article, { ...article.corrections, lifted }, `Lifted this hold: "${hold}"`, asker);
}

export async function withdrawArticle(manager: EntityManager, id: number, { actor, why }: Asker): Promise<void> {
  const message = `An operator has withdrawn the article.${why ? ` Why: ${why}` : ''}`;
  await withdraw(manager, await lockLiving(manager, id), { code: 'withdrawn-by-operator', message }, actor);
}
