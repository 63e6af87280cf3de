import { type ArticleRecord, type Author, correspondingAuthor, plainText, type RichText } from '@peer/domain';
import { block, leaf, type Markup } from '@peer/metadata';
import { withoutEmails } from '@peer/reports';
import { dateTime, type Output } from '../wire/answer-call.js';
import { formatted } from './face-markup.js';
import type { Paper } from './paper.js';
import type { Version } from './versions.js';

function person(role: 'submitter' | 'author', author: Author): Markup | undefined {
  const { givenNames, surname, suffix, affiliations, orcid } = author;
  return block(role, { type: 'author-person' }, [
    leaf('name', {}, [givenNames, surname, suffix].filter(Boolean).join(' ')),
    ...affiliations.map(({ text }) => leaf('affiliation', {}, text)),
    leaf('contactPage', {}, orcid && `https://orcid.org/${orcid}`),
  ]);
}

function fullTitle({ title = [], subtitle }: ArticleRecord): RichText {
  return subtitle ? [...title, /[.:?!]$/.test(plainText(title)) ? ' ' : ': ', ...subtitle] : title;
}

function comments(record: ArticleRecord): string {
  const { journalTitle, volume, issue, firstPage, lastPage, articleNumber, publicationDate } = record;
  const pages = [firstPage, lastPage].filter(Boolean).join('-') || articleNumber;
  const source = [journalTitle, volume, issue && `(${issue})`].filter(Boolean).join(' ');
  const citation = [source, pages, publicationDate?.slice(0, 4)].filter(Boolean).join(', ');
  return journalTitle ? `Accepted manuscript. ${citation}.` : 'Accepted manuscript.';
}

function urlsAs(name: string, version: Version | undefined): Output {
  return (version?.urls ?? []).map(({ format, url }) => leaf(name, { format }, url));
}

function description(record: ArticleRecord, version: Version): Output {
  const { abstract = [], authors = [], collaborations = [], keywords = [], subjects = [] } = record;
  const submitter = correspondingAuthor(record) ?? authors[0];
  const paragraphs = abstract.flatMap((paragraph, index) => (index > 0 ? [' ', ...paragraph] : paragraph));
  return [
    formatted('title', fullTitle(record)),
    formatted('abstract', paragraphs),
    submitter && person('submitter', submitter),
    ...authors.map((author) => person('author', author)),
    ...collaborations.map((name) => block('author', { type: 'author-organization' }, [leaf('name', {}, name)])),
    leaf('comments', {}, comments(record)),
    ...urlsAs('paperURL', version),
    ...keywords.map((keyword) => leaf('keyword', {}, keyword)),
    ...subjects.map((subject) => leaf('category', {}, subject)),
  ];
}

/** Of a withdrawn paper, only that it was here: enough for a journal to notice, and nothing that it was withdrawn for. */
export function paperMetadata(paper: Paper, versions: Version[]): Markup | undefined {
  // Affiliations and abstracts can hold addresses too.
  const record = withoutEmails(paper.record);
  return block('paperMetadata', {}, [
    leaf('submitDateTime', {}, dateTime(paper.createdAt)),
    leaf('publicId', {}, paper.doi),
    ...urlsAs(
      'latestPaperURL',
      versions.findLast(({ status }) => status === 'public'),
    ),
    ...versions.map((version) =>
      block('version', { number: String(version.number), status: version.status }, [
        leaf('dateTime', {}, dateTime(version.at)),
        ...(version.status === 'withdrawn' ? [] : description(record, version)),
      ]),
    ),
  ]);
}
