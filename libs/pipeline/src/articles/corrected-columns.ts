import { type Correctable, corrected, type Corrections } from '@peer/domain';
import type { Article } from '@peer/store';
import { type Derived, recordColumns } from './derive.js';

export type Revision = Partial<
  Derived & Pick<Article, 'crossrefRecord' | 'corrections' | 'uncorrected' | 'authorPdfSha256'>
>;

/** The article as its publisher and Crossref give it. */
export function asGiven({ uncorrected, record, provenance, fullTextSha256, hold }: Article): Correctable {
  return uncorrected ?? { record, provenance, fullTextSha256, hold };
}

/** New columns of an article, with its corrections laid over them. */
export function withCorrections(article: Article, revision: Revision): Revision {
  const corrections: Corrections | null | undefined = revision.corrections ?? article.corrections;
  if (!corrections || !(revision.record ?? revision.corrections)) return revision;
  const { record, provenance, fullTextSha256, hold } = { ...asGiven(article), ...revision };
  const uncorrected = { record, provenance, fullTextSha256, hold };
  const standing = corrected(uncorrected, corrections);
  const { crossrefDueAt } = { ...article, ...revision };
  return { ...revision, ...standing, ...recordColumns(standing, null), crossrefDueAt, corrections, uncorrected };
}
