import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildPackage } from '@peer/packaging';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { captured } from '../../../../test/support/captured-output.js';
import { zipOf } from '../../../../test/support/packed-files.js';
import { articleXml, folderWith, pdfSaying } from '../../../../test/support/sent-files.js';
import { inspect } from './inspect.js';

const zipWith = (xml) => zipOf({ 'a.xml': xml, 'a.pdf': pdfSaying('one') });
const zip = zipWith(articleXml('a1'));
const md5 = createHash('md5').update(zip).digest('hex');

async function run(files, { names = Object.keys(files), json = true } = {}) {
  const folder = folderWith(files);
  const { status, stdout } = await captured(() =>
    inspect(
      names.map((name) => join(folder, name)),
      { json },
    ),
  );
  const text = stdout.replaceAll(`${folder}/`, '');
  return {
    status,
    text,
    reports: json
      ? text
          .trimEnd()
          .split('\n')
          .map((line) => JSON.parse(line))
      : [],
  };
}
const codes = ({ problems }) => problems.map(({ code }) => code);

it("shows the day on which a sealed parcel's embargo ends", async () => {
  const contents = { stem: 'a', record: { title: ['Sand'], embargoMonths: 6 }, pdf: Buffer.from(pdfSaying('one')) };
  const files = { 'a.zip': buildPackage('mets-broker', { ...contents, distributionDate: '2031-05-01' }).bytes };
  expect((await run(files)).reports).toMatchObject([{ embargoEndsOn: '2031-05-01' }]);
  expect((await run(files, { json: false })).text).toMatch(/Embargo ends +2031-05-01/);
});

describe('inspect --json', () => {
  it('prints what the depot reads', async () => {
    expect(await run({ 'a.zip': zip })).toMatchObject({
      status: 0,
      reports: [
        {
          file: 'a.zip',
          ok: true,
          format: 'jats',
          doi: '10.5555/a1',
          publisherArticleId: 'a1',
          title: 'Study a1',
          journalTitle: 'Journal of Examples',
          issns: ['1234-5679'],
          publicationDate: '2009-03',
          authors: [{ surname: 'Roe', givenNames: 'Ann' }],
          correspondingAuthor: { surname: 'Roe' },
          country: 'FR',
          countryBasis: 'country-name',
          countryEvidence: 'France',
          fullText: { name: 'a.pdf', size: 19 },
          problems: [],
        },
      ],
    });
  });

  it('prints a line for each file in the order given, going on past bad ones', async () => {
    const { status, reports } = await run(
      { 'a.zip': zip, 'b.xml': '<article', 'c/d': '' },
      { names: ['b.xml', 'gone.zip', 'c', 'a.zip'] },
    );
    expect(status).toBe(1);
    expect(reports.map((report) => [report.file, report.ok, report.doi, codes(report)])).toEqual([
      ['b.xml', false, null, ['malformed-xml']],
      ['gone.zip', false, null, ['unreadable-file']],
      ['c', false, null, ['unreadable-file']],
      ['a.zip', true, '10.5555/a1', []],
    ]);
  });

  it('lists what would keep an article waiting, without failing', async () => {
    const { status, reports } = await run({
      'a.xml': articleXml('a1', { year: '', place: 'Department of Chemistry' }),
    });
    expect([status, reports[0].ok, codes(reports[0])]).toEqual([
      0,
      true,
      ['missing-publication-date', 'missing-country', 'missing-full-text'],
    ]);
  });

  it('keeps what the policy excludes apart from the problems', async () => {
    const { reports } = await run({ 'a.zip': zipWith(articleXml('a1', { place: 'Kyoto, Japan' })) });
    expect(reports).toMatchObject([{ problems: [], exclusions: [{ code: 'outside-countries' }] }]);
  });

  it('puts the first row of a CSV file on top, and reports a bad row once', async () => {
    const { reports } = await run({ 'later.csv': 'doi,pubdate\n10.5555/a1,2009\n10.5555/a2,03/04/2009\n' });
    expect(reports).toMatchObject([
      {
        doi: '10.5555/a1',
        articles: [{ origin: 'line 2' }, { doi: '10.5555/a2' }],
        problems: [{ code: 'unreadable-date' }],
      },
    ]);
  });

  it.each([
    ['a.zip.md5', `${md5} *renamed.zip`, 0, []],
    ['A.MD5', `${'0'.repeat(32)}  b.zip\n${md5}  a.zip`, 0, []],
    ['a.md5', '0'.repeat(32), 1, ['checksum-mismatch']],
    ['a.md5', 'none', 1, ['unreadable-checksum']],
  ])('checks the ZIP against the %s beside it', async (name, content, expectedStatus, expectedCodes) => {
    const { status, reports } = await run({ 'a.zip': zip, [name]: content }, { names: ['a.zip'] });
    expect([status, codes(reports[0]), reports[0].checksum]).toEqual([
      expectedStatus,
      expectedCodes,
      { files: [name], verified: expectedStatus === 0 },
    ]);
  });

  it('reads a checksum file as a checksum file', async () => {
    expect(await run({ 'a.zip': zip, 'a.zip.md5': md5 })).toMatchObject({
      status: 0,
      reports: [{ kind: 'zip' }, { ok: true, kind: 'checksum', problems: [] }],
    });
    expect(await run({ 'a.zip.md5': 'none' })).toMatchObject({
      status: 1,
      reports: [{ ok: false, problems: [{ code: 'unreadable-checksum' }] }],
    });
  });

  it('leaves no temporary file after metadata too large for memory', async () => {
    const folder = folderWith({ 'a.zip': zipWith(`${articleXml('a1')}<!--${'x'.repeat(9 * 2 ** 20)}-->`) });
    vi.stubEnv('TMPDIR', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { stdout } = await captured(() => inspect([join(folder, 'a.zip')], { json: true }));
    expect([JSON.parse(stdout).doi, readdirSync(folder)]).toEqual(['10.5555/a1', ['a.zip']]);
  });
});

describe('inspect', () => {
  it('reports the values, and each problem with its remedy', async () => {
    const { text } = await run({ 'a.zip': zipWith(articleXml('a1', { year: '' })) }, { json: false });
    expect(text).toContain('a.zip: 1 article read, 1 problem\n');
    expect(text).toContain('  Country        FR, from the country name "France"\n');
    expect(text).toContain('  - missing-publication-date: a.zip gives no publication date. Send it in a later pass');
  });

  it("lets no user's text steer the terminal", async () => {
    const files = { 'a\x1b[2J.csv': 'doi,title\n10.5555/a1,A\u202eB' };
    const { text } = await run(files, { json: false });
    expect(text).toContain('a\\u001b[2J.csv: 1 row read');
    expect(text).toContain('A\\u202eB');
    expect(await run(files)).toMatchObject({
      text: expect.stringContaining('A\\u202eB'),
      reports: [{ title: 'A\u202eB' }],
    });
  });
});
