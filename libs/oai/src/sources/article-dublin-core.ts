import { type ArticleRecord, type Author, plainText, plainTitle } from '@peer/domain';
import type { DublinCore } from '../protocol/dublin-core.js';

const joined = (separator: string, ...parts: (string | undefined)[]): string => parts.filter(Boolean).join(separator);
const nameOf = ({ surname, givenNames, suffix }: Author): string => joined(', ', surname, givenNames, suffix);

function citationOf({ journalTitle, volume, issue, firstPage, lastPage, articleNumber }: ArticleRecord): string {
  const pages = joined('-', firstPage, lastPage) || articleNumber;
  return joined(', ', journalTitle, joined('', volume, issue && `(${issue})`), pages);
}

/** `copies` are the addresses at which repositories have made the article public. */
export function articleDublinCore(
  record: ArticleRecord,
  version: 'acceptedVersion' | 'publishedVersion',
  copies: string[],
): DublinCore {
  const { doi, authors = [], collaborations = [], keywords = [], subjects = [], issns = [] } = record;
  return {
    title: [plainTitle(record)],
    creator: [...authors.map(nameOf), ...collaborations],
    subject: [...new Set([...keywords, ...subjects])],
    description: [record.abstract?.map(plainText).join(' ')],
    publisher: [record.publisherName],
    date: [record.publicationDate],
    type: ['article', version].map((term) => `info:eu-repo/semantics/${term}`),
    identifier: [...copies, doi && `https://doi.org/${doi.split('/').map(encodeURIComponent).join('/')}`],
    source: [citationOf(record), ...issns.map((issn) => `urn:issn:${issn}`)],
    language: [record.language],
    rights: [record.licence?.url, record.copyright],
  };
}
