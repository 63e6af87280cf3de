import { creatorCountry, mergePasses, plainTitle } from '@peer/domain';
import { renderTei } from '@peer/metadata';
import { buildPackage, PACKAGINGS } from '@peer/packaging';
import AdmZip from 'adm-zip';
import { describe, expect, it } from 'vitest';
import { articleXml, samplePdf, zipOf } from '../../../test/support/articles.js';
import { MemoryShelf, readSent } from '../../../test/support/reading-rig.js';

const place = (text, code) => ({ text, country: { code, basis: 'country-code', evidence: code } });
const RECORD = {
  doi: '10.5555/a(1)',
  title: ['Sand & <gravel> in Århus'],
  authors: [
    {
      surname: 'Doe',
      givenNames: 'Jo',
      marked: false,
      emails: ['jo@example.org'],
      affiliations: [place('Tufts University, Boston, USA', 'US')],
    },
    { surname: 'van Roe', givenNames: 'Ann', marked: true, emails: [], affiliations: [place('Station Marine', 'FR')] },
  ],
  collaborations: ['The Tide Group'],
  abstract: [['Sand moves.']],
  keywords: ['sand', 'tide'],
  language: 'eng',
  journalTitle: 'Journal of Examples',
  issns: ['1234-5679', '2345-6787'],
  volume: '12',
  issue: '3',
  firstPage: '101',
  lastPage: '110',
  publisherName: 'Acme Press',
  publicationDate: '2009-03',
  funders: [{ name: 'Sea Fund', awards: ['S-1'] }],
  embargoMonths: 6,
};
const pdf = Buffer.from(samplePdf(['Sand']));
const packageOf = (packaging, more = {}) =>
  buildPackage(packaging, {
    stem: 'PEER_stage2_a%281%29',
    record: RECORD,
    pdf,
    distributionDate: '2031-05-01',
    ...more,
  }).bytes;
const MANIFEST = new AdmZip(packageOf('mets-broker')).readAsText('mets.xml');
const recordIn = async (files) => (await readSent(zipOf({ '1/a.pdf': pdf, ...files }))).articles[0].record;

it.each(Object.keys(PACKAGINGS))('reads from its own %s package all that an article needs', async (packaging) => {
  const shelf = new MemoryShelf();
  const supplements = [{ name: 'main.pdf', bytes: Buffer.from(samplePdf(['A supplement'])) }];
  const { articles, problems } = await readSent(
    packageOf(packaging, packaging.startsWith('mets') ? { supplements } : {}),
    { shelf },
  );
  expect([articles.length, problems]).toEqual([1, []]);
  const [{ record, fullText }] = articles;
  const { doi, abstract, keywords, language, journalTitle, volume, issue, firstPage, lastPage, collaborations } =
    RECORD;
  expect(record).toMatchObject({ doi, abstract, keywords, language, journalTitle, volume, issue, firstPage, lastPage });
  expect(record).toMatchObject({ collaborations, publicationDate: '2009-03', publisherName: 'Acme Press' });
  expect(plainTitle(record)).toBe('Sand & <gravel> in Århus');
  expect(record.issns).toContain('1234-5679');
  expect(record.authors.map(({ surname, givenNames }) => `${givenNames}|${surname}`)).toEqual([
    'Jo|Doe',
    'Ann|van Roe',
  ]);
  expect(creatorCountry(record).code).toBe('FR');
  expect(record.doubts).toBeUndefined();
  expect(await shelf.read(fullText.sha256)).toEqual(pdf);
});

describe("the broker's package", () => {
  it('gives what routing needs, and the day on which its embargo ends', async () => {
    const record = await recordIn({ 'mets.xml': MANIFEST });
    expect(record).toMatchObject({ embargoEndsOn: '2031-05-01', funders: RECORD.funders });
    expect(record.authors[0]).toMatchObject({
      emails: ['jo@example.org'],
      affiliations: [{ text: 'Tufts University, Boston, USA' }],
    });
    expect((await recordIn({ 'a.xml': renderTei(record) })).embargoEndsOn).toBe('2031-05-01');
  });

  it('counts a month as its last day', async () => {
    expect((await recordIn({ 'mets.xml': MANIFEST.replace('2031-05-01', '2031-02') })).embargoEndsOn).toBe(
      '2031-02-28',
    );
  });

  it.each([
    ['an ambiguous day', MANIFEST.replace('2031-05-01', '03/04/2031')],
    ['an impossible day', MANIFEST.replace('2031-05-01', '2031-02-30')],
    ['an empty day', MANIFEST.replace('2031-05-01', '')],
    ['restricted access with no day', MANIFEST.replace(/.*2031-05-01.*/, '')],
  ])('is in doubt with %s, until it is sent again', async (_, manifest) => {
    const record = await recordIn({ 'mets.xml': manifest });
    expect(record.doubts).toEqual([
      { field: 'embargoMonths', message: expect.stringMatching(/^mets\.xml in .* embargo's end/) },
    ]);
    const passes = [record, await recordIn({ 'mets.xml': MANIFEST })].map((one, submissionId) => ({
      submissionId,
      position: 0,
      record: one,
    }));
    expect(mergePasses(passes, 'completes').record.doubts).toBeUndefined();
  });

  it.each(['completes', 'replaces'])('keeps its latest day when later metadata %s', (mode) => {
    const passes = ['2030-01-01', '2031-01-01', '2029-01-01', undefined].map((embargoEndsOn, submissionId) => ({
      submissionId,
      position: 0,
      record: { ...RECORD, embargoEndsOn },
    }));
    expect(mergePasses(passes, mode).record.embargoEndsOn).toBe('2031-01-01');
  });
});

describe("a manifest beside the publisher's own XML", () => {
  it('gives only its embargo', async () => {
    const { articles } = await readSent(zipOf({ 'mets.xml': MANIFEST, 'a.xml': articleXml('a'), 'a.pdf': pdf }));
    expect(articles).toMatchObject([{ format: 'jats', record: { doi: '10.5555/a', embargoEndsOn: '2031-05-01' } }]);
  });

  it('is not displaced by a supplement that reads like an article', async () => {
    const supplements = [{ name: 'supplement-1.xml', bytes: Buffer.from(articleXml('cited')) }];
    const { articles } = await readSent(packageOf('mets-broker', { supplements }));
    expect(articles).toMatchObject([{ format: 'mets', record: { doi: '10.5555/a(1)', embargoEndsOn: '2031-05-01' } }]);
  });

  it('does not stand in for XML that is damaged', async () => {
    const files = { 'mets.xml': MANIFEST, 'a.xml': articleXml('a').slice(0, -30) };
    await expect(recordIn(files)).rejects.toMatchObject({ reason: 'malformed-xml' });
  });
});
