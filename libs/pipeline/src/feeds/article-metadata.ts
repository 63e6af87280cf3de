import { type ArticleRecord, correspondingAuthor, plainText, plainTitle } from '@peer/domain';

type Text = string | null;

export interface ArticleMetadata {
  doi: Text;
  publisherArticleId: Text;
  title: Text;
  authors: {
    surname: string;
    givenNames: Text;
    orcid: Text;
    isCorresponding: boolean;
    affiliations: { text: string; ror: Text }[];
  }[];
  collaborations: string[];
  abstract: string[];
  keywords: string[];
  language: Text;
  type: Text;
  journal: Text;
  issns: string[];
  publisher: Text;
  volume: Text;
  issue: Text;
  firstPage: Text;
  lastPage: Text;
  articleNumber: Text;
  publicationDate: Text;
  licence: Text;
  funders: { name: string; id: Text; awards: string[] }[];
}

/** What a feed says of an article. Each field is named, so that one added to the record does not show by itself. */
export function metadataOf(record: ArticleRecord): ArticleMetadata {
  const corresponding = correspondingAuthor(record);
  return {
    doi: record.doi ?? null,
    publisherArticleId: record.publisherArticleId ?? null,
    title: plainTitle(record),
    authors: (record.authors ?? []).map((author) => ({
      surname: author.surname,
      givenNames: author.givenNames ?? null,
      orcid: author.orcid ?? null,
      isCorresponding: author === corresponding,
      affiliations: author.affiliations.map(({ text, ror }) => ({ text, ror: ror ?? null })),
    })),
    collaborations: record.collaborations ?? [],
    abstract: record.abstract?.map(plainText) ?? [],
    keywords: record.keywords ?? [],
    language: record.language ?? null,
    type: record.type ?? null,
    journal: record.journalTitle ?? null,
    issns: record.issns ?? [],
    publisher: record.publisherName ?? null,
    volume: record.volume ?? null,
    issue: record.issue ?? null,
    firstPage: record.firstPage ?? null,
    lastPage: record.lastPage ?? null,
    articleNumber: record.articleNumber ?? null,
    publicationDate: record.publicationDate ?? null,
    licence: record.licence?.url ?? null,
    funders: (record.funders ?? []).map(({ name, id, awards }) => ({ name, id: id ?? null, awards })),
  };
}
