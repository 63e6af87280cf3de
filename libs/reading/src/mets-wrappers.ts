import { isSupplementName } from '@peer/archive';
import { type ArticleRecord, doiKey } from '@peer/domain';
import type { Described } from './same-article.js';
import type { UnreadEntry } from './unread-entries.js';

function isMets({ article }: Described): boolean {
  return article.format === 'mets';
}

/** Such as a text corpus in TEI. Taken for the metadata, it would give the PDF another's identity and dates. */
function isSupplementOf(wrappers: ArticleRecord[], { article: { record }, metadataNames }: Described): boolean {
  const key = record.doi && doiKey(record.doi);
  return (
    metadataNames.every((name) => isSupplementName(name)) && wrappers.every(({ doi }) => doi && doiKey(doi) !== key)
  );
}

function underEmbargoOf(wrappers: ArticleRecord[], record: ArticleRecord): ArticleRecord {
  const embargoEndsOn = [record, ...wrappers]
    .flatMap((one) => one.embargoEndsOn ?? [])
    .sort()
    .at(-1);
  const doubts = [
    ...(record.doubts ?? []),
    ...wrappers.flatMap((one) => one.doubts ?? []).filter(({ field }) => field === 'embargoMonths'),
  ];
  return { ...record, ...(embargoEndsOn && { embargoEndsOn }), ...(doubts.length > 0 && { doubts }) };
}

/**
 * Some publishers wrap their own XML in a METS package. Their XML says more, so it is the metadata, also where it is
 * damaged and must be sent again. Of the manifest only the embargo counts then.
 */
export function withoutMetsWrappers(all: Described[], unread: UnreadEntry[]): Described[] {
  const wrappers = all.filter(isMets).map(({ article }) => article.record);
  if (wrappers.length === 0) return all;
  const meant = all.filter((one) => isMets(one) || !isSupplementOf(wrappers, one));
  const others = meant.filter((one) => !isMets(one));
  const hasOwnXml =
    others.some(({ article }) => article.format !== 'csv') ||
    unread.some(({ resemblesArticle, problem }) => resemblesArticle && problem.code !== 'unknown-format');
  if (!hasOwnXml) return meant;
  return others.map((one) => ({
    ...one,
    article: { ...one.article, record: underEmbargoOf(wrappers, one.article.record) },
  }));
}
