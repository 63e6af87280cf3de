import { join } from 'node:path';
import { DEFAULT_LIMITS, supplementsWithin } from '@peer/domain';
import { describe, expect, it } from 'vitest';
import { articleXml, samplePdf } from '../../../test/support/articles.js';
import { tarOf, zipOf } from '../../../test/support/packed-files.js';
import { readSent } from '../../../test/support/reading-rig.js';
import { folderWith } from '../../../test/support/sent-files.js';
import { takeSupplements } from './index.js';

const article = (id, folder = '') => ({
  [`${folder}${id}.xml`]: articleXml(id),
  [`${folder}${id}.pdf`]: samplePdf([id]),
});
const filled = (names) =>
  Object.fromEntries(names.map((name) => [name, name.endsWith('.pdf') ? samplePdf([name]) : name]));

async function supplementsIn(files, names = []) {
  const { articles } = await readSent(zipOf({ ...files, ...filled(names) }));
  return Object.fromEntries(
    articles.map(({ record, supplements }) => [
      record.publisherArticleId,
      supplements?.files.map(({ name }) => name) ?? [],
    ]),
  );
}

it('finds the data, figures and supplements of an only article', async () => {
  const names = [
    'counts.csv',
    'fig1.tif',
    'Supplementary methods.docx',
    'mmc1.pdf',
    'suppl/code.zip',
    'data.zip',
    'tide.mp4',
  ];
  expect(await supplementsIn(article('a1'), names)).toEqual({ a1: names });
});

it.each([
  ...['a1.pdf.md5', 'suppl/MD5SUMS', 'manifest.txt', 'metadata.csv', 'suppl/article.dtd', 'readme.txt', 'license.pdf'],
  ...['__MACOSX/._fig1.tif', 'suppl/Thumbs.db', 'suppl/.hidden.csv', 'suppl/table1.csv~'],
  ...[
    'a1.docx',
    'a1.tex',
    'source.zip',
    'suppl/manuscript.docx',
    'manuscript_with_figures.docx',
    'proof.pdf',
    'page1.png',
  ],
  ...['cover_letter.pdf', 'suppl/Response to reviewers.docx', 'reviews/scores.xlsx'],
])('leaves %s out', async (name) => {
  expect(await supplementsIn(article('a1'), [name, 's1.csv'])).toEqual({ a1: ['s1.csv'] });
});

it('leaves out a copy of the full text or of the metadata, whatever its name', async () => {
  const copies = { 'suppl/s1.pdf': samplePdf(['a1']), 'suppl/s2.xml': articleXml('a1'), 'empty.csv': '' };
  expect(await supplementsIn({ ...article('a1'), ...copies })).toEqual({ a1: [] });
});

it('gives each of several articles what is named after it, and the rest to none', async () => {
  const names = ['a1_s1.csv', 'a10-fig1.png', 'suppl/a1/film.mp4', 'counts.csv', 'a100_s1.csv', 'a1/a10_s2.csv'];
  expect(await supplementsIn({ ...article('a1'), ...article('a10') }, names)).toEqual({
    a1: ['a1_s1.csv', 'suppl/a1/film.mp4'],
    a10: ['a10-fig1.png'],
  });
});

it('gives each of several articles what lies in its own folder, unless it is named after another', async () => {
  const names = ['x/counts.csv', 'y/data/counts.csv', 'x/a2_s1.csv', 'z/counts.csv', 'counts.csv'];
  expect(await supplementsIn({ ...article('a1', 'x/'), ...article('a2', 'y/') }, names)).toEqual({
    a1: ['x/counts.csv'],
    a2: ['y/data/counts.csv'],
  });
});

it('does not take over the files of a neighbour whose metadata is damaged or missing', async () => {
  expect(await supplementsIn(article('a1', 'x/'), ['suppl/s1.csv', 'y/counts.csv'])).toEqual({ a1: ['suppl/s1.csv'] });
  const damaged = { ...article('a1'), ...article('a2'), 'a2.xml': articleXml('a2').slice(0, -30) };
  expect(await supplementsIn(damaged, ['a1_s1.csv', 'a2_s1.csv', 'counts.csv'])).toEqual({ a1: ['a1_s1.csv'] });
  expect(await supplementsIn(article('a1'), ['a2.pdf', 'a1_s1.csv', 'a2_s1.csv'])).toEqual({ a1: ['a1_s1.csv'] });
});

describe('files that JATS lists', () => {
  const link = (name, more = '') => `<supplementary-material ${more} xlink:href="${name}"/>`;
  const listing = (id, rest, folder = '') => ({
    ...article(id, folder),
    [`${folder}${id}.xml`]: articleXml(id).replace('</front>', `</front>${rest}`),
  });
  const inBody = (...names) => `<body><sec><p>Salt.</p>${names.map((name) => link(name)).join('')}</sec></body>`;

  it('go with it under any name, wherever they are listed', async () => {
    const rest = `<body><sec><supplementary-material><caption><p>&amp;</p></caption><media xlink:href="tides.docx"/>
      </supplementary-material><p><inline-supplementary-material xlink:href="code"/><media xlink:href="other.zip"/></p></sec></body>
      <back><notes>${link('https://acme.example/d/Field%20Notes.PDF?v=2')}</notes><app-group><app>${link('x/z9.txt')}</app></app-group></back>`;
    const files = listing('a1', rest);
    files['a1.xml'] = files['a1.xml'].replace('</article-meta>', `${link('protocol.odt')}$&`);
    const names = ['tides.docx', 'code.zip', 'field notes.pdf', 'x/z9.txt', 'protocol.odt'];
    expect(await supplementsIn(files, [...names, 'other.zip', 'unlisted.docx'])).toEqual({ a1: names });
  });

  it('stay if they are another version, a review, paperwork or the article itself', async () => {
    const rest = `<body>${link('v1.pdf', 'content-type="publicationHistory"')}
      ${['a1.pdf', 'a1.xml', 'manuscript.docx', 'cover_letter.docx'].map((name) => link(name)).join('')}</body>
      <sub-article><body>${link('r1.docx')}</body></sub-article>`;
    const names = ['v1.pdf', 'manuscript.docx', 'cover_letter.docx', 'r1.docx'];
    expect(await supplementsIn(listing('a1', rest), names)).toEqual({ a1: [] });
  });

  it('go to the one of several articles that lists them, and to none where the signs disagree', async () => {
    const files = {
      ...listing('a1', inBody('counts.csv', 'both.csv', 'a2_s1.csv')),
      ...listing('a2', inBody('a1-b.csv', 'both.csv')),
    };
    expect(await supplementsIn(files, ['counts.csv', 'both.csv', 'a2_s1.csv', 'a1-b.csv'])).toEqual({
      a1: ['counts.csv'],
      a2: [],
    });
  });

  it("are not mistaken for a neighbour's of the same name", async () => {
    const files = { ...listing('a1', inBody('notes.docx'), 'x/'), ...listing('a2', inBody('notes.docx'), 'y/') };
    expect(await supplementsIn(files, ['x/more/notes.docx', 'y/notes.docx'])).toEqual({
      a1: ['x/more/notes.docx'],
      a2: ['y/notes.docx'],
    });
    expect(await supplementsIn(files, ['y/notes.docx'])).toEqual({ a1: [], a2: [] });
  });

  it('leave no doubt about the full text', async () => {
    const files = { 'a1.xml': listing('a1', inBody('survey.pdf'))['a1.xml'] };
    expect(await supplementsIn(files, ['survey.pdf', 'roe2020.pdf'])).toEqual({ a1: ['survey.pdf'] });
  });
});

async function taken(bytes) {
  const { articles } = await readSent(bytes);
  const source = { path: join(folderWith({ sent: bytes }), 'sent'), fileName: 'a1.zip', limits: DEFAULT_LIMITS };
  const { files, damaged } = await takeSupplements(source, articles[0].supplements);
  return [files.map(({ name, bytes }) => `${name}: ${bytes}`), damaged.map(({ message }) => message)];
}

it('reads them back from a tar file', async () => {
  expect(await taken(await tarOf({ 's1.csv': '1,2', ...article('a1'), 's2.csv': '3' }))).toEqual([
    ['s1.csv: 1,2', 's2.csv: 3'],
    [],
  ]);
});

it('reads the sound ones where one is damaged, and names that', async () => {
  const entries = Object.entries({ ...article('a1'), 's2.csv': '3' }).map(([name, content]) => ({ name, content }));
  expect(await taken(zipOf([{ name: 's1.csv', content: '1,2', crc: 1 }, ...entries]))).toEqual([
    ['s2.csv: 3'],
    [expect.stringContaining('s1.csv differs from its CRC')],
  ]);
});

it('fills the room with the smallest first', () => {
  const files = [9, 4, 6, 1].map((size, index) => ({ index, name: `s${index}`, size }));
  expect([...supplementsWithin(files, 11)].map(({ size }) => size)).toEqual([1, 4, 6]);
});
