import AdmZip from 'adm-zip';
import { expect, it } from 'vitest';
import { buildPackage } from './index.js';
import { safelyNamed } from './supplement-files.js';

const file = (name) => ({ name, bytes: Buffer.from('1,2') });
const contents = {
  stem: 'a1',
  pdf: Buffer.from('%PDF-1.4'),
  record: { doi: '10.5555/a1', title: ['Sand'], embargoMonths: 6 },
  distributionDate: '2031-05-01',
  supplements: [file('x/Table S1.csv'), file('film.xyz')],
};
const opened = (packaging) => new AdmZip(buildPackage(packaging, contents).bytes, { noSort: true });

it.each([
  ['peer-tei', ['a1.pdf', 'a1.xml']],
  ['peer-tei-2009', ['a1.pdf', 'a1.xml']],
  ['simple-zip', ['a1.pdf', 'a1.xml', 'supplements/Table_S1.csv', 'supplements/film.xyz']],
  ['mets-dspace', ['mets.xml', 'a1.pdf', 'Table_S1.csv', 'film.xyz']],
  ['mets-broker', ['mets.xml', '1/a1.pdf', '2/Table_S1.csv', '3/film.xyz']],
])('lays %s out as %j', (packaging, names) => {
  expect(
    opened(packaging)
      .getEntries()
      .map(({ entryName }) => entryName),
  ).toEqual(names);
});

it('lists each in the manifest as a document of its own, under the embargo of the PDF', () => {
  const mets = opened('mets-broker').readAsText('mets.xml');
  expect(mets).toMatch(
    /ID="sword-mets-file-2" MIMETYPE="text\/csv" SIZE="3" CHECKSUM="05cf281c[^>]*>\s*<FLocat [^>]*"2\/Table_S1.csv"/,
  );
  expect(mets).toMatch(/ID="sword-mets-div-3"[^>]*>\s*<fptr FILEID="sword-mets-file-3"/);
  expect(mets.match(/(?<=resourceId=")sword-mets-div-\d/g)).toEqual([
    'sword-mets-div-1',
    'sword-mets-div-2',
    'sword-mets-div-3',
  ]);
  expect(mets.match(/2031-05-01/g)).toHaveLength(3);
});

it('gives safe names that differ in any letter case', () => {
  const given = [
    'a/s1.csv',
    'b/S1.CSV',
    's1-2.csv',
    'METS.xml',
    'Données "é" 5%.xls',
    '表.csv',
    'nul.txt',
    '-rf..x',
    `${'x'.repeat(300)}.png`,
  ];
  expect(safelyNamed(given.map(file), ['mets.xml']).map(({ name }) => name)).toEqual([
    ...['s1.csv', 'S1-2.CSV', 's1-2-2.csv', 'METS-2.xml', 'Donnees_e_5.xls', 'supplement.csv', 'nul_.txt', 'rf.x'],
    `${'x'.repeat(100)}.png`,
  ]);
});
