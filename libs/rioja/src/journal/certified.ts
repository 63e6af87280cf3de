import { type ArticleRecord, plainText, utcDay } from '@peer/domain';
import { splitName } from '@peer/metadata';
import type { EntityManager, OverlayJournal, Terms } from '@peer/store';
import { journalIn, journalPath } from './journals.js';
import { pageUrl, type PaperVersion, pdfUrl } from './paper-metadata.js';
import { type Paper, papers } from './papers.js';

/** A paper that a journal has accepted. All of it is public. */
export interface CertifiedPaper {
  /** Unique in the depot. */
  id: number;
  journal: OverlayJournal;
  /** Unique in its journal. */
  number: number;
  /** Like `OJT 12 (2026)`. */
  reference: string;
  /** Of its page in the depot. */
  path: string;
  record: ArticleRecord;
  repositoryId: string;
  paperId: string;
  version: number;
  certifiedUrl: string;
  pdfUrl: string | null;
  latestUrl: string | null;
}

const orNone = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/**
 * It has no DOI, even where the repository's id is one: that names a publisher's article, which this same depot may
 * hold, and one DOI is one article.
 */
function recordOf(paper: Paper, version: PaperVersion, journal: OverlayJournal): ArticleRecord {
  const persons = version.authors.filter(({ isPerson }) => isPerson);
  return {
    publisherArticleId: String(paper.number),
    otherIds: {
      'RIOJA-repository': paper.repositoryId,
      'RIOJA-paper': paper.paperId,
      'RIOJA-version': String(version.number),
    },
    title: version.title,
    abstract: plainText(version.abstract) ? [version.abstract] : undefined,
    authors: orNone(
      persons.map(({ name, affiliations }) => ({
        ...splitName(name),
        marked: false,
        emails: [],
        affiliations: affiliations.map((text) => ({ text })),
      })),
    ),
    collaborations: orNone(version.authors.filter(({ isPerson }) => !isPerson).map(({ name }) => name)),
    keywords: orNone(version.keywords),
    subjects: orNone(version.categories),
    journalTitle: journal.title,
    issns: journal.issn ? [journal.issn] : undefined,
    articleNumber: String(paper.number),
    publicationDate: utcDay(paper.acceptedAt as Date),
    // Only a version that its repository has made public is ever accepted.
    embargoMonths: 0,
  };
}

/** Null for a paper that was never accepted. */
export function asCertified(paper: Paper, journal: OverlayJournal): CertifiedPaper | null {
  const { id, number, certified, acceptedAt, repositoryId, paperId, metadata } = paper;
  if (!number || !certified || !acceptedAt || !metadata) return null;
  return {
    ...{ id, journal, number, repositoryId, paperId },
    reference: `${journal.id} ${number} (${acceptedAt.getUTCFullYear()})`,
    path: `${journalPath(journal)}/papers/${number}`,
    record: recordOf(paper, certified, journal),
    version: certified.number,
    certifiedUrl: pageUrl(certified.urls) as string,
    pdfUrl: pdfUrl(certified.urls),
    latestUrl: pageUrl(metadata.latestUrls) ?? pageUrl(metadata.versions.findLast(({ urls }) => urls[0])?.urls ?? []),
  };
}

/** Those of these papers that stand accepted in a journal of the set-up. */
export async function listCertified(manager: EntityManager, terms: Terms, ids: number[]): Promise<CertifiedPaper[]> {
  const found = await papers.select(manager, "WHERE id = ANY ($1) AND state = 'accepted' ORDER BY id", [ids]);
  return found.flatMap((paper) => {
    const journal = journalIn(terms, paper.journalId);
    return (journal && asCertified(paper, journal)) ?? [];
  });
}
