import { nameKey } from './identifiers.js';
import type { Pathway } from './outgoing-names.js';
import type { ArticleRecord } from './record.js';

export interface Journal {
  id: number;
  title: string;
  issns: string[];
  /** A publisher's id or name, as the table gives it. That publisher need not have a login yet. */
  publisher: string;
  pathway: Pathway;
  embargoMonths: number | null;
  subject: string | null;
  language: string | null;
}

export interface PublisherName {
  id: string;
  name: string;
}

export type JournalFinding =
  | { outcome: 'found' | 'foreign'; journal: Journal }
  | { outcome: 'ambiguous'; journals: Journal[] }
  | { outcome: 'unknown' };

export function namesPublisher(reference: string, { id, name }: PublisherName): boolean {
  return reference.toLowerCase() === id.toLowerCase() || nameKey(reference) === nameKey(name);
}

function sameTerms(one: Journal, other: Journal): boolean {
  return one.pathway === other.pathway && one.embargoMonths === other.embargoMonths;
}

/** By ISSN, else by title. Rows that disagree on pathway or embargo are never chosen between. */
export function findJournal(
  record: ArticleRecord,
  table: Journal[],
  publisher: PublisherName & { archives?: string[] | null },
): JournalFinding {
  const title = record.journalTitle ? nameKey(record.journalTitle) : null;
  const byIssn = table.filter((journal) => journal.issns.some((issn) => record.issns?.includes(issn)));
  const matches = byIssn.length > 0 ? byIssn : table.filter((journal) => nameKey(journal.title) === title);
  const own = matches.filter((journal) => namesPublisher(journal.publisher, publisher));
  // An overlay journal is a publisher of its own, and its papers keep the title and ISSN that it had when it took them.
  const journal = own[0] ?? (publisher.archives && table.find((row) => row.publisher === publisher.id));
  if (!journal) return matches[0] ? { outcome: 'foreign', journal: matches[0] } : { outcome: 'unknown' };
  return own.every((other) => sameTerms(journal, other))
    ? { outcome: 'found', journal }
    : { outcome: 'ambiguous', journals: own };
}

/** The record as it leaves: the journal's defaults stand in for what the publisher did not say. */
export function withJournalDefaults(record: ArticleRecord, journal: Journal, publisherName: string): ArticleRecord {
  return {
    ...record,
    type: record.type ?? 'article',
    journalTitle: record.journalTitle ?? journal.title,
    issns: record.issns ?? journal.issns,
    publisherName: record.publisherName ?? publisherName,
    embargoMonths: record.embargoMonths ?? journal.embargoMonths ?? undefined,
    subjects: record.subjects ?? (journal.subject ? [journal.subject] : undefined),
    language: record.language ?? journal.language ?? 'eng',
  };
}
