/** A calendar day, `2009-03-14`. */
export type IsoDate = string;
/** A date at the precision it was given: `2009`, `2009-03` or `2009-03-14`. */
export type PartialDate = string;
/** ISO 3166-1 alpha-2, in capitals. */
export type CountryCode = string;

export type InlineStyle = 'italic' | 'bold' | 'superscript' | 'subscript' | 'smallcaps' | 'underline' | 'monospace';
export type Inline = string | { style: InlineStyle; content: RichText } | { tex: string };
/** Text with its face markup. A tree, not a string of tags, so that users' text can never become markup. */
export type RichText = Inline[];

export type CountryBasis =
  'country-code' | 'country-name' | 'region' | 'postcode' | 'city' | 'institution' | 'email-domain' | 'operator';

/** A country with what the answer rests on: the kind of evidence, and the words that gave it. */
export interface CountryFinding {
  code: CountryCode;
  basis: CountryBasis;
  evidence: string;
}

export interface Affiliation {
  /** The whole affiliation or address as one line, without its label. */
  text: string;
  institution?: string;
  department?: string;
  ror?: string;
  /** Where it names several organisations. */
  otherRors?: string[];
  country?: CountryFinding;
}

export interface Author {
  surname: string;
  givenNames?: string;
  suffix?: string;
  /** Bare, `0000-0002-1825-0097`. */
  orcid?: string;
  /** The source marks this author as corresponding. An e-mail address alone does not set it. */
  marked: boolean;
  emails: string[];
  /** In link order. */
  affiliations: Affiliation[];
  correspondenceAddress?: Affiliation;
  /** From a national e-mail domain; the last resort. */
  emailCountry?: CountryFinding;
}

export interface Funder {
  name: string;
  /** A funder registry DOI or a ROR id, as a URL. */
  id?: string;
  otherIds?: string[];
  awards: string[];
}

export interface Licence {
  url?: string;
  text?: string;
  startsOn?: PartialDate;
}

/**
 * A value that was given but cannot be trusted. It holds the article until a later pass settles it:
 * one that gives the field or, for `row`, any sound CSV row.
 */
export interface Doubt {
  field: 'publicationDate' | 'embargoMonths' | 'row';
  /** A sentence that names the file, the value and the remedy. */
  message: string;
}

/** What one pass of metadata says about an article. What it does not say is absent, never defaulted. */
export interface ArticleRecord {
  /** Bare, in the letter case given. */
  doi?: string;
  publisherArticleId?: string;
  /** Further ids by kind, such as `PMID` or `PII`. */
  otherIds?: Record<string, string>;
  title?: RichText;
  subtitle?: RichText;
  /** Persons only. */
  authors?: Author[];
  collaborations?: string[];
  /** The corresponding author's country where it is stated outright; it outranks the affiliations. */
  coverage?: CountryFinding;
  /** Paragraphs. */
  abstract?: RichText[];
  keywords?: string[];
  subjects?: string[];
  /** ISO 639-3. */
  language?: string;
  /** Lower kebab-case, in JATS's words where it has one: `research-article`, `editorial`, `book-review`. */
  type?: string;
  journalTitle?: string;
  /** Each as `1234-5679`. */
  issns?: string[];
  publisherName?: string;
  volume?: string;
  issue?: string;
  firstPage?: string;
  lastPage?: string;
  articleNumber?: string;
  publicationDate?: PartialDate;
  embargoMonths?: number;
  /** The embargo's end as a sealed parcel states it. The article never leaves before it. */
  embargoEndsOn?: IsoDate;
  licence?: Licence;
  copyright?: string;
  funders?: Funder[];
  /** Names by which the metadata refers to its full text. */
  fullTextNames?: string[];
  /** And to its supplementary files. */
  supplementNames?: string[];
  doubts?: Doubt[];
}

export function plainText(text: RichText): string {
  return text
    .map((part) => (typeof part === 'string' ? part : 'tex' in part ? part.tex : plainText(part.content)))
    .join('');
}

/** Title and subtitle as one plain line. */
export function plainTitle({ title, subtitle }: ArticleRecord): string | null {
  if (!title) return null;
  const main = plainText(title);
  if (!subtitle) return main;
  return `${main}${/[.:?!]$/.test(main) ? ' ' : ': '}${plainText(subtitle)}`;
}
