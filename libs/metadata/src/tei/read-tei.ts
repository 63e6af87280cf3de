import { plainText, type ArticleRecord, type Doubt } from '@peer/domain';
import { languageCode } from '@peer/text';
import { statedCountry } from '../byline/affiliation.js';
import { readByline } from '../byline/read-byline.js';
import {
  descendants,
  distinctTexts,
  firstText,
  hasWord,
  ofType,
  select,
  textOf,
  type XmlElement,
} from '../xml/tree.js';
import { articleType } from './article-type.js';
import { readIdentifiers } from './identifiers.js';
import { readPublicationDate } from './publication-date.js';
import { firstTitle, paragraphs, richText } from './rich-text.js';
import { readCopyright, readEmbargo, readEmbargoEnd, readFunders, readLicence } from './rights.js';
import { withoutBlanks } from './without-blanks.js';

const DOUBT_FIELDS: Doubt['field'][] = ['publicationDate', 'embargoMonths', 'row'];

function mainTitles(titles: XmlElement[]): XmlElement[] {
  return [...ofType(titles, 'main'), ...titles.filter(({ attributes }) => attributes.type === undefined)];
}

/** PEER's TEI of 2009 says `type` where today's says `unit`. */
function readNumbering(source: XmlElement | undefined): ArticleRecord {
  const scopes = [...select(source, 'monogr/imprint/biblScope'), ...select(source, 'monogr/biblScope')];
  const scope = (...units: string[]): XmlElement[] =>
    scopes.filter((element) => hasWord(element, 'unit', ...units) || hasWord(element, 'type', ...units));
  const value = (...given: (XmlElement | string | undefined)[]): string | undefined =>
    given.map(textOf).find((text) => !/^(?:n\/a|0*|-+)$/i.test(text));
  const pages = scope('page');
  const [first, last] = textOf(pages[0]).split(/ ?[-–] ?/);
  return {
    volume: value(...scope('volume', 'vol')),
    issue: value(...scope('issue')),
    firstPage: value(...pages.map((page) => page.attributes.from), ...scope('fpage'), first),
    lastPage: value(...pages.map((page) => page.attributes.to), ...scope('lpage'), last),
    articleNumber: value(...scope('article-number', 'elocation-id')),
  };
}

function readProfile(tei: XmlElement): ArticleRecord {
  const [profile] = select(tei, 'teiHeader/profileDesc');
  const codes = (scheme: string): XmlElement[] =>
    select(profile, 'textClass/classCode').filter((code) => hasWord(code, 'scheme', scheme));
  const abstracts = [...select(profile, 'abstract'), ...ofType(select(tei, 'text/front/div'), 'abstract')];
  const terms = select(profile, 'textClass/keywords').flatMap((keywords) => descendants(keywords, 'term'));
  const language = firstText([
    ...select(profile, 'langUsage/language').map(({ attributes }) => attributes.ident),
    ...[...select(tei, 'text'), tei].map(({ attributes }) => attributes['xml:lang']),
  ]);
  const abstract = abstracts.map(paragraphs).find((found) => found.length > 0);
  return {
    abstract,
    keywords: distinctTexts(terms.map((term) => plainText(richText(term)))),
    subjects: distinctTexts(codes('subject')),
    type: articleType(codes('article-type').map(textOf), abstract !== undefined),
    language: (language && languageCode(language)) ?? undefined,
    coverage: statedCountry(ofType(select(profile, 'settingDesc/place'), 'coverage')[0]),
  };
}

/** The one place where TEI, from whichever stylesheet, becomes a record. */
export function readTei(tei: XmlElement, fileName: string): ArticleRecord {
  const [header = tei] = select(tei, 'teiHeader');
  const [titleStatement] = select(header, 'fileDesc/titleStmt');
  const [publication] = select(header, 'fileDesc/publicationStmt');
  const [source] = descendants(select(header, 'fileDesc/sourceDesc')[0], 'biblStruct');
  const notes = select(header, 'fileDesc/notesStmt/note');
  const titles = [...select(titleStatement, 'title'), ...select(source, 'analytic/title')];
  const journalTitles = select(source, 'monogr/title');
  const analytic = select(source, 'analytic').find((element) => select(element, 'author').length > 0);

  const date = readPublicationDate(header, source, fileName);
  const embargo = readEmbargo(publication, fileName);
  const end = readEmbargoEnd(publication, fileName);
  const noted = DOUBT_FIELDS.flatMap((field) =>
    distinctTexts(ofType(notes, 'doubt').filter(({ attributes }) => attributes.subtype === field)).map((message) => ({
      field,
      message,
    })),
  );
  return withoutBlanks<ArticleRecord>({
    ...readIdentifiers(header, source),
    title: firstTitle(mainTitles(titles)),
    subtitle: firstTitle(ofType(titles, 'sub', 'subtitle')),
    ...readByline(analytic ?? titleStatement),
    ...readProfile(tei),
    // An ampersand that was escaped twice would keep the title from matching the journal table.
    journalTitle: firstText([...mainTitles(journalTitles), ...journalTitles])?.replaceAll('&amp;', '&'),
    publisherName: firstText([...select(source, 'monogr/imprint/publisher'), ...select(publication, 'publisher')]),
    ...readNumbering(source),
    publicationDate: date.publicationDate,
    embargoMonths: embargo.embargoMonths,
    embargoEndsOn: end.embargoEndsOn,
    licence: readLicence(publication),
    copyright: readCopyright(publication),
    funders: readFunders(titleStatement),
    fullTextNames: distinctTexts(ofType(notes, 'full-text')),
    supplementNames: distinctTexts(ofType(notes, 'supplement')),
    doubts: [...(date.doubts ?? []), ...(embargo.doubts ?? []), ...(end.doubts ?? []), ...noted],
  });
}
