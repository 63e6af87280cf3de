import { partialDate, type ArticleRecord, type Funder, type PartialDate, type RichText } from '@peer/domain';
import { block, element, leaf, word, type Content, type Markup } from './markup.js';

export const TEI_NAMESPACE = 'http://www.tei-c.org/ns/1.0';
const EU_REPO = 'info:eu-repo/semantics';

export function inline(text: RichText): Content[] {
  return text.map((part) => {
    if (typeof part === 'string') return part;
    return 'tex' in part
      ? element('formula', { notation: 'TeX' }, part.tex)
      : element('hi', { rend: part.style }, ...inline(part.content));
  });
}

/** The date, if an attribute of one of TEI's date types can hold it. */
export function calendarDate(date: PartialDate | undefined): string | undefined {
  const [year = NaN, month, day] = date?.split('-').map(Number) ?? [];
  return partialDate(year, month, day) ?? undefined;
}

export function titles({ title = [], subtitle }: ArticleRecord): (Markup | undefined)[] {
  return [
    element('title', { level: 'a', type: 'main' }, ...inline(title)),
    subtitle && element('title', { level: 'a', type: 'sub' }, ...inline(subtitle)),
  ];
}

export function funder({ name, id, otherIds = [], awards }: Funder): Markup | undefined {
  return block('funder', {}, [
    element('orgName', {}, name),
    ...[id, ...otherIds].map((one) => leaf('idno', { type: one?.includes('ror.org/') ? 'ROR' : 'DOI' }, one)),
    ...awards.map((award) => leaf('idno', { type: 'award' }, award)),
  ]);
}

export function identifiers({ doi, publisherArticleId, otherIds = {} }: ArticleRecord): (Markup | undefined)[] {
  return [
    leaf('idno', { type: 'DOI' }, doi),
    leaf('idno', { type: 'publisher-id' }, publisherArticleId),
    ...Object.entries(otherIds).map(([kind, id]) => leaf('idno', { type: word(kind) }, id)),
  ];
}

export function classCodes({ subjects = [], type }: ArticleRecord): (Markup | undefined)[] {
  return [
    ...subjects.map((subject) => leaf('classCode', { scheme: 'subject' }, subject)),
    leaf('classCode', { scheme: 'article-type' }, type),
    ...['article', 'acceptedVersion'].map((term) => leaf('classCode', { scheme: EU_REPO }, `${EU_REPO}/${term}`)),
  ];
}

/** The shortest code of BCP 47: `en` for `eng`. */
export function languageTag(language = ''): string | undefined {
  return /^[a-z]{2,3}$/.test(language) ? new Intl.Locale(language).language : undefined;
}

export function languageUsage(language: string | undefined): Markup | undefined {
  const ident = languageTag(language);
  return block('langUsage', {}, ident ? [element('language', { ident })] : []);
}
