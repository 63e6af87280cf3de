import { parseXml } from '@peer/sword';
import { expect, it } from 'vitest';
import { readPaperMetadata } from './read-metadata.js';

const read = (inside) =>
  readPaperMetadata(
    parseXml(`<rioja-repository-output><paperMetadata>${inside}</paperMetadata></rioja-repository-output>`),
  );
const titleOf = (title) =>
  read(`<version number="1" status="public"><title>${title}</title></version>`).versions[0].title;

it('reads the versions in the order of their numbers, with their authors and links', () => {
  const metadata = read(`<publicId>tide/0042</publicId>
    <latestPaperURL format="PDF"> https://example.org/pdf/0042 </latestPaperURL>
    <version number="10" status="moderated"/>
    <version number="2" status="Public">
      <title>Tidal
        flats</title>
      <submitter type="author-person"><name>Not An Author</name></submitter>
      <author type="author-person"><name>Ann Roe</name><affiliation>Brest</affiliation><affiliation>Kiel</affiliation></author>
      <author type="author-organization"><name>The Mud Group</name></author>
      <paperURL format="PDF">https://user:secret@example.org/pdf/0042v2</paperURL>
      <paperURL format="PS">javascript:alert(1)</paperURL>
      <keyword>mud</keyword><keyword> </keyword><category>geo</category>
    </version>`);
  expect(metadata).toEqual({
    publicId: 'tide/0042',
    latestUrls: [{ format: 'pdf', url: 'https://example.org/pdf/0042' }],
    versions: [
      {
        number: 2,
        status: 'public',
        title: ['Tidal flats'],
        abstract: [],
        authors: [
          { name: 'Ann Roe', isPerson: true, affiliations: ['Brest', 'Kiel'] },
          { name: 'The Mud Group', isPerson: false, affiliations: [] },
        ],
        urls: [{ format: 'pdf', url: 'https://example.org/pdf/0042v2' }],
        keywords: ['mud'],
        categories: ['geo'],
      },
      expect.objectContaining({ number: 10, status: 'submitted' }),
    ],
  });
});

it.each(['', '<version/>', '<version number="0"/>', '<version number="v1"/>', '<version number="99999999999"/>'])(
  'finds no paper in "%s"',
  (inside) => expect(read(inside)).toBeNull(),
);

it.each([
  ['2 H<sub>2</sub>O', ['2 H', { style: 'subscript', content: ['2'] }, 'O']],
  ['\n <b>a <i>b</i></b> c ', [{ style: 'bold', content: ['a ', { style: 'italic', content: ['b'] }] }, ' c']],
  ['<ovl>x</ovl> &lt;script&gt; <blink>y</blink>', ['x <script> y']],
  ['<i> </i>', []],
  [
    String.raw`<latex>Waves at $z \gg 3$, 5\% \textless{} \$9</latex>`,
    ['Waves at ', { tex: String.raw`z \gg 3` }, ', 5% < $9'],
  ],
  [
    String.raw`<latex>\emph{E.~coli {K}12} \(\beta_{1}\)</latex>`,
    [{ style: 'italic', content: ['E. coli K12'] }, ' ', { tex: String.raw`\beta_{1}` }],
  ],
  [String.raw`<latex>\cite{roe} costs $5 }</latex>`, [String.raw`\cite{roe} costs $5 }`]],
  ['<i>Ulva</i> <latex>$n$</latex>', [{ style: 'italic', content: ['Ulva'] }, ' ', { tex: 'n' }]],
])('reads the title %s', (written, expected) => expect(titleOf(written)).toEqual(expected));

it('survives commands that are nested without end', () => {
  expect(JSON.stringify(titleOf(`<latex>${'\\emph{'.repeat(50_000)}x</latex>`)).match(/italic/g)).toHaveLength(16);
});
