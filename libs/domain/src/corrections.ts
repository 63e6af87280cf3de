import { creatorCountry } from './creator.js';
import type { Merged, Provenance } from './merge.js';
import type { Problem } from './reasons.js';
import { type ArticleRecord, plainTitle } from './record.js';

type SameAsInRecord =
  | 'publicationDate'
  | 'embargoMonths'
  | 'type'
  | 'publisherArticleId'
  | 'journalTitle'
  | 'issns'
  | 'volume'
  | 'issue'
  | 'firstPage'
  | 'lastPage'
  | 'language';

/** The values that an operator can state. The DOI is not among them: it is what the article is. */
export interface CorrectedValues extends Pick<ArticleRecord, SameAsInRecord> {
  title?: string;
  country?: string;
  /** As `Surname, Given names`. */
  firstAuthor?: string;
}

/** What operators have decided about an article. It is laid over whatever the publisher sends, before or after. */
export interface Corrections extends CorrectedValues {
  fullTextSha256?: string;
  /** The messages of the holds that were lifted. Another hold still applies. */
  lifted?: string[];
}

/** The parts of an article that corrections change. */
export interface Correctable extends Merged {
  fullTextSha256: string | null;
  hold: Problem | null;
}

/** Each value of a record, in the form in which it is corrected. */
export function correctableValues(record: ArticleRecord): CorrectedValues {
  const { publicationDate, embargoMonths, type, publisherArticleId, journalTitle, issns } = record;
  const { volume, issue, firstPage, lastPage, language, authors: [first] = [] } = record;
  return {
    title: plainTitle(record) ?? undefined,
    firstAuthor: first && [first.surname, first.givenNames].filter(Boolean).join(', '),
    country: creatorCountry(record)?.code,
    ...{ publicationDate, embargoMonths, type, publisherArticleId, journalTitle, issns },
    ...{ volume, issue, firstPage, lastPage, language },
  };
}

function asRecord({ title, country, firstAuthor, ...same }: CorrectedValues, given: ArticleRecord): ArticleRecord {
  const record: ArticleRecord = same;
  if (title) record.title = [title];
  if (country) record.coverage = { code: country, basis: 'operator', evidence: "an operator's correction" };
  if (firstAuthor) {
    const [first = { marked: false, emails: [], affiliations: [] }, ...others] = given.authors ?? [];
    const [, surname = firstAuthor, givenNames] = /^(.+?)\s*,\s*(.+)$/.exec(firstAuthor) ?? [];
    record.authors = [{ ...first, surname, givenNames }, ...others];
  }
  return record;
}

export function corrected(given: Correctable, { fullTextSha256, lifted = [], ...values }: Corrections): Correctable {
  const stated = asRecord(values, given.record);
  const record = { ...given.record, ...stated };
  const provenance: Provenance = {
    ...given.provenance,
    ...Object.fromEntries(Object.keys(stated).map((field) => [field, 'operator'])),
  };
  // The corrected title is the whole line.
  if (stated.title) [record.subtitle, provenance.subtitle] = [undefined, undefined];
  if (stated.embargoMonths !== undefined) delete record.embargoEndsOn;
  const doubts = record.doubts?.filter(({ field, message }) =>
    field === 'row' ? !lifted.includes(message) : stated[field] === undefined,
  );
  return {
    record: { ...record, doubts: doubts?.length ? doubts : undefined },
    provenance,
    fullTextSha256: fullTextSha256 ?? given.fullTextSha256,
    hold: given.hold && !lifted.includes(given.hold.message) ? given.hold : null,
  };
}

/** The holds that no corrected value can end. */
export function liftableHolds({ hold, record }: Pick<Correctable, 'hold' | 'record'>): string[] {
  const rowDoubts = record.doubts?.filter(({ field }) => field === 'row') ?? [];
  return [...(hold ? [hold] : []), ...rowDoubts].map(({ message }) => message);
}
