import {
  type ArticleRecord,
  type IsoDate,
  type Journal,
  outgoingPdf,
  outgoingStem,
  type SlashSpelling,
  withJournalDefaults,
} from '@peer/domain';
import { carriesSupplements, type Packaging } from '@peer/packaging';
import { type Article, publisherIn, type Terms } from '@peer/store';

/** All that decides the bytes of a package. */
export interface ParcelOrder {
  packaging: Packaging;
  stem: string;
  record: ArticleRecord;
  fullTextSha256: string;
  distributionDate: IsoDate | null;
  /** It leaves before that date. */
  isSealed?: boolean;
  /** The package is kept as a file, so it also describes its PDF for preservation. */
  forArchive: boolean;
  /** Where to look for the publisher's own XML, the likeliest submission first. */
  describedIn: { articleId: number; submissionIds: number[] };
  /** The room for supplementary files. Absent where none are forwarded. */
  supplementBytes?: number;
}

interface Recipient {
  protocol: string;
  packaging: string;
  slashInNames?: string | null;
}

const ARCHIVE_PROTOCOLS = ['pickup', 'ftps', 'sftp'];

/** The submissions whose description stands in the record: the first pass, unless a later one replaced it. */
function describingSubmissions({ provenance: { authors, title, journalTitle, issns } }: Article): number[] {
  return [...new Set([authors, title, journalTitle, issns].filter((source) => typeof source === 'number'))];
}

/** What a repository gets of an article that is free to leave. */
export function parcelOrder(
  article: Article,
  journal: Journal,
  distributionDate: IsoDate | null,
  { protocol, packaging, slashInNames }: Recipient,
  terms: Terms,
): ParcelOrder {
  const { id, doi, publisherId, publisherArticleId } = article;
  const fullTextSha256 = outgoingPdf(article, journal.pathway);
  if (!fullTextSha256) throw new Error(`Article ${id} has no full text, so no package can be made of it.`);
  const slash: SlashSpelling = slashInNames === '%2F' ? '%2F' : '_slsh_';
  // On the author pathway, no file of the publisher's leaves: its XML may hold the whole text.
  const sharesFiles = journal.pathway === 'publisher';
  const hasSupplements =
    sharesFiles && publisherIn(terms, publisherId).forwardSupplements && carriesSupplements(packaging as Packaging);
  return {
    packaging: packaging as Packaging,
    stem: outgoingStem({ pathway: journal.pathway, doi, publisherId, publisherArticleId }, slash),
    record: withJournalDefaults(article.record, journal, publisherIn(terms, publisherId).name),
    fullTextSha256,
    distributionDate,
    forArchive: ARCHIVE_PROTOCOLS.includes(protocol),
    describedIn: { articleId: id, submissionIds: sharesFiles ? describingSubmissions(article) : [] },
    ...(hasSupplements && { supplementBytes: terms.policy.limits.supplementBytes }),
  };
}
