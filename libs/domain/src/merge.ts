import { correspondingAuthor, creatorCountry } from './creator.js';
import { completeAuthors, replaceCorresponding } from './merge-authors.js';
import type { ArticleRecord, Doubt } from './record.js';

export type LaterMetadata = 'completes' | 'replaces';

/** One article's metadata as one submission gave it. */
export interface Pass {
  /** Submissions are numbered in order of receipt. */
  submissionId: number;
  /** Its place within the submission: a CSV file or an archive may hold many. */
  position: number;
  isCsvRow: boolean;
  hasFullText: boolean;
  record: ArticleRecord;
}

type Field = Exclude<keyof ArticleRecord, 'doubts'>;
/** For each field, the submission that it came from. */
export type Provenance = Partial<Record<Field, number | 'crossref' | 'operator'>>;

export interface Merged {
  record: ArticleRecord;
  provenance: Provenance;
}

const IDENTIFIERS: Field[] = ['doi', 'publisherArticleId'];

/** The first full text leads, and the others follow in order of receipt. */
export function inMergeOrder<P extends Pass>(passes: P[]): P[] {
  const received = passes.toSorted((a, b) => a.submissionId - b.submissionId || a.position - b.position);
  const first = received.find((pass) => pass.hasFullText);
  return first ? [first, ...received.filter((pass) => pass !== first)] : received;
}

function givenFields(record: ArticleRecord): Field[] {
  return (Object.keys(record) as (keyof ArticleRecord)[]).filter((field): field is Field => {
    const value = record[field];
    return field !== 'doubts' && value !== undefined && !(Array.isArray(value) && value.length === 0);
  });
}

function take(merged: Merged, from: ArticleRecord, fields: Field[], source: number | 'crossref'): Merged {
  return {
    record: { ...merged.record, ...Object.fromEntries(fields.map((field) => [field, from[field]])) },
    provenance: { ...merged.provenance, ...Object.fromEntries(fields.map((field) => [field, source])) },
  };
}

function only(merged: Merged, keeps: (field: string) => boolean): Merged {
  const kept = <T extends object>(values: T): T =>
    Object.fromEntries(Object.entries(values).filter(([field]) => keeps(field))) as T;
  return { record: kept(merged.record), provenance: kept(merged.provenance) };
}

/** Takes only what is still missing. */
export function fillGaps(merged: Merged, later: ArticleRecord, source: number | 'crossref'): Merged {
  const { record } = merged;
  const countryIsKnown = correspondingAuthor(record) !== null && creatorCountry(record) !== null;
  const isGap = (field: Field): boolean =>
    record[field] === undefined && !(field === 'coverage' && countryIsKnown) && !(field === 'subtitle' && record.title);
  const filled = take(merged, later, givenFields(later).filter(isGap), source);
  if (!record.authors || !later.authors) return filled;
  const authors = completeAuthors(record.authors, later.authors);
  const gainsCountry = !countryIsKnown && creatorCountry({ authors })?.code !== creatorCountry(record)?.code;
  return {
    record: { ...filled.record, authors },
    provenance: gainsCountry ? { coverage: source, ...filled.provenance } : filled.provenance,
  };
}

/** A whole record replaces the one before. A CSV row or a fragment replaces only the fields that it gives. */
function replace(merged: Merged, { record: later, isCsvRow, submissionId }: Pass): Merged {
  const fields = givenFields(later).filter((field) => !IDENTIFIERS.includes(field) || !merged.record[field]);
  if (!isCsvRow && later.title && later.authors) {
    const identifiers = only(merged, (field) => IDENTIFIERS.includes(field as Field));
    return take(identifiers, later, fields, submissionId);
  }
  const named = isCsvRow ? later.authors?.[0] : undefined;
  const authors = named && merged.record.authors ? replaceCorresponding(merged.record.authors, named) : later.authors;
  const outdated = [later.title && 'subtitle', later.authors && creatorCountry(later) && 'coverage'];
  const rest = only(merged, (field) => !outdated.includes(field));
  return take(rest, { ...later, authors }, fields, submissionId);
}

/** A doubt stands until a following pass, from another file, gives a sound value. */
function openDoubts(ordered: Pass[]): Doubt[] {
  const settles = ({ record, isCsvRow }: Pass, { field }: Doubt): boolean =>
    field === 'row'
      ? isCsvRow && !record.doubts?.length
      : record[field] !== undefined || (field === 'embargoMonths' && record.embargoEndsOn !== undefined);
  return ordered.flatMap(({ record, submissionId }, place) => {
    const following = ordered.slice(place + 1).filter((pass) => pass.submissionId !== submissionId);
    return (record.doubts ?? []).filter((doubt) => !following.some((pass) => settles(pass, doubt)));
  });
}

/** A sealed parcel may come again with a later day. No later pass brings the day forward: an operator can. */
function withLatestEmbargoEnd(merged: Merged, ordered: Pass[]): Merged {
  return ordered.reduce(
    (sofar, { record, submissionId }) =>
      (record.embargoEndsOn ?? '') > (sofar.record.embargoEndsOn ?? '')
        ? take(sofar, record, ['embargoEndsOn'], submissionId)
        : sofar,
    merged,
  );
}

/** One record from all passes of an article. The result does not depend on the order in which they are given. */
export function mergePasses(passes: Pass[], mode: LaterMetadata): Merged {
  const ordered = inMergeOrder(passes);
  const combined = ordered.reduce<Merged>(
    (sofar, pass) => (mode === 'replaces' ? replace(sofar, pass) : fillGaps(sofar, pass.record, pass.submissionId)),
    { record: {}, provenance: {} },
  );
  const merged = withLatestEmbargoEnd(combined, ordered);
  const doubts = openDoubts(ordered);
  return doubts.length > 0 ? { ...merged, record: { ...merged.record, doubts } } : merged;
}
