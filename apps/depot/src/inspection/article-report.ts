import {
  correspondingAuthor,
  countryObjection,
  creatorCountry,
  DEFAULT_POLICY,
  doubtProblems,
  missingFields,
  missingFullText,
  plainTitle,
  type ArticleRecord,
  type Author,
  type CountryBasis,
  type Problem,
} from '@peer/domain';
import type { ReadArticle } from '@peer/reading';

export interface Person {
  surname: string;
  givenNames: string | null;
}

export interface ArticleValues {
  origin: string | null;
  format: string | null;
  doi: string | null;
  publisherArticleId: string | null;
  title: string | null;
  type: string | null;
  journalTitle: string | null;
  issns: string[] | null;
  volume: string | null;
  issue: string | null;
  firstPage: string | null;
  lastPage: string | null;
  language: string | null;
  publicationDate: string | null;
  embargoMonths: number | null;
  embargoEndsOn: string | null;
  authors: Person[] | null;
  correspondingAuthor: Person | null;
  country: string | null;
  countryBasis: CountryBasis | null;
  countryEvidence: string | null;
  fullText: ReadArticle['fullText'];
}

export interface ArticleReport extends ArticleValues {
  /** What would keep the article waiting. */
  problems: Problem[];
  /** What the default policy would exclude it for. That is no fault of the file, and a depot's policy may differ. */
  exclusions: Problem[];
}

function person({ surname, givenNames }: Author): Person {
  return { surname, givenNames: givenNames ?? null };
}

/** Without an article, every value is null. */
export function articleValues(article?: ReadArticle): ArticleValues {
  const record = article?.record ?? {};
  const [corresponding, country] = [correspondingAuthor(record), creatorCountry(record)];
  return {
    origin: article?.origin ?? null,
    format: article?.format ?? null,
    doi: record.doi ?? null,
    publisherArticleId: record.publisherArticleId ?? null,
    title: plainTitle(record),
    type: record.type ?? null,
    journalTitle: record.journalTitle ?? null,
    issns: article ? (record.issns ?? []) : null,
    volume: record.volume ?? null,
    issue: record.issue ?? null,
    firstPage: record.firstPage ?? null,
    lastPage: record.lastPage ?? null,
    language: record.language ?? null,
    publicationDate: record.publicationDate ?? null,
    embargoMonths: record.embargoMonths ?? null,
    embargoEndsOn: record.embargoEndsOn ?? null,
    authors: article ? (record.authors ?? []).map(person) : null,
    correspondingAuthor: corresponding && person(corresponding),
    country: country?.code ?? null,
    countryBasis: country?.basis ?? null,
    countryEvidence: country?.evidence ?? null,
    fullText: article?.fullText ?? null,
  };
}

function gaps(record: ArticleRecord, name: string): Problem[] {
  const dateIsDoubted = record.doubts?.some(({ field }) => field === 'publicationDate');
  const missing = missingFields(record, name).filter(
    ({ code }) => !dateIsDoubted || code !== 'missing-publication-date',
  );
  if (record.journalTitle ?? record.issns) return missing;
  return [
    ...missing,
    { code: 'unknown-journal', message: `${name} names no journal. Give its ISSN, here or in a later pass.` },
  ];
}

/** `name` is what messages call the article. */
export function articleReport(article: ReadArticle, name: string): ArticleReport {
  const { record, format, fullText } = article;
  const country = countryObjection(record, DEFAULT_POLICY.countries, name);
  const exclusions = country?.code === 'outside-countries' ? [country] : [];
  if (record.type && DEFAULT_POLICY.excludedTypes.includes(record.type)) {
    exclusions.push({
      code: 'excluded-type',
      message: `${name} is of the type "${record.type}", which policy.excludedTypes names by default.`,
    });
  }
  const lacks = [
    ...gaps(record, name),
    ...(country && !exclusions.includes(country) ? [country] : []),
    ...(fullText ? [] : [missingFullText(name)]),
  ];
  // A CSV row adds to a first pass that is not at hand, so nothing can be missing from it.
  const isLaterPass = format === 'csv' && !fullText;
  return { ...articleValues(article), problems: [...doubtProblems(record), ...(isLaterPass ? [] : lacks)], exclusions };
}
