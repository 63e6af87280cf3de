import type { ArticleRecord } from '@peer/domain';
import { block, element, leaf, webAddress, word, xmlDocument, type Markup } from './markup.js';
import { renderAuthors, renderCountry } from './render-authors.js';
import {
  calendarDate,
  classCodes,
  funder,
  identifiers,
  inline,
  languageUsage,
  TEI_NAMESPACE,
  titles,
} from './tei-parts.js';

function publicationStatement({
  publisherName,
  licence,
  copyright,
  embargoMonths,
  embargoEndsOn,
  publicationDate,
}: ArticleRecord): Markup | undefined {
  const months = embargoMonths === undefined ? undefined : String(embargoMonths);
  return block('publicationStmt', {}, [
    element('publisher', {}, publisherName),
    block('availability', {}, [
      licence &&
        element('licence', { target: webAddress(licence.url), from: calendarDate(licence.startsOn) }, licence.text),
      leaf('ab', { type: 'copyright' }, copyright),
      months === undefined
        ? undefined
        : element(
            'ab',
            { type: 'embargo' },
            element('measure', { unit: 'month', quantity: months }, `${months} months`),
          ),
      leaf('ab', { type: 'embargo-end' }, embargoEndsOn),
    ]),
    leaf('date', { type: 'published', when: calendarDate(publicationDate) }, publicationDate),
  ]);
}

function journal(record: ArticleRecord): Markup | undefined {
  const { journalTitle, issns = [], firstPage, lastPage, publicationDate } = record;
  const pages = { unit: 'page', from: firstPage && word(firstPage), to: lastPage && word(lastPage) };
  return block('monogr', {}, [
    element('title', { level: 'j', type: 'main' }, journalTitle),
    ...issns.map((issn) => leaf('idno', { type: 'ISSN' }, issn)),
    block('imprint', {}, [
      leaf('publisher', {}, record.publisherName),
      leaf('biblScope', { unit: 'volume' }, record.volume),
      leaf('biblScope', { unit: 'issue' }, record.issue),
      firstPage || lastPage ? element('biblScope', pages) : undefined,
      leaf('biblScope', { unit: 'article-number' }, record.articleNumber),
      element('date', { type: 'published', when: calendarDate(publicationDate) }, publicationDate),
    ]),
  ]);
}

function source(record: ArticleRecord): Markup | undefined {
  const analytic = block('analytic', {}, [...titles(record), ...renderAuthors(record), ...identifiers(record)]);
  return block('sourceDesc', {}, [block('biblStruct', { type: 'article' }, [analytic, journal(record)])]);
}

function profile(record: ArticleRecord): Markup | undefined {
  const { language, abstract = [], keywords = [], coverage } = record;
  return block('profileDesc', {}, [
    block(
      'abstract',
      {},
      abstract.map((paragraph) => element('p', {}, ...inline(paragraph))),
    ),
    block('textClass', {}, [
      block(
        'keywords',
        {},
        keywords.map((keyword) => leaf('term', {}, keyword)),
      ),
      ...classCodes(record),
    ]),
    languageUsage(language),
    coverage && block('settingDesc', {}, [element('place', { type: 'coverage' }, renderCountry(coverage))]),
  ]);
}

/** The record as a TEI P5 document that is valid whatever the record holds or lacks. */
export function renderTei(record: ArticleRecord, note?: Markup): string {
  const { funders = [], fullTextNames = [], supplementNames = [], doubts = [] } = record;
  const file = block('fileDesc', {}, [
    block('titleStmt', {}, [...titles(record), ...funders.map(funder)]),
    publicationStatement(record),
    block('notesStmt', {}, [
      ...fullTextNames.map((name) => leaf('note', { type: 'full-text' }, name)),
      ...supplementNames.map((name) => leaf('note', { type: 'supplement' }, name)),
      ...doubts.map(({ field, message }) => leaf('note', { type: 'doubt', subtype: field }, message)),
      note,
    ]),
    source(record),
  ]);
  const tei = block('TEI', { xmlns: TEI_NAMESPACE }, [
    block('teiHeader', {}, [file, profile(record)]),
    element('text', {}, element('body', {}, element('p', {}))),
  ]);
  return xmlDocument(tei);
}
