import { readdirSync } from 'node:fs';
import { correspondingAuthor, creatorCountry, plainTitle } from '@peer/domain';
import { describe, expect, it } from 'vitest';
import { articlesOf, formatSample, jats, recordOf } from '../../../test/support/xml-articles.js';

const FORMATS = [...readdirSync('xslt').flatMap((name) => /^(.*)\.xsl$/.exec(name)?.[1] ?? []), 'tei'];
const withoutProlog = (format) => formatSample(format).replace(/<\?xml.*|<!DOCTYPE.*/g, '');

describe.each(FORMATS)('the format %s', (format) => {
  it('is recognised and read', async () => {
    const [article, ...others] = await articlesOf(formatSample(format));
    expect(others).toEqual([]);
    expect(article).toMatchObject({
      format,
      record: {
        doi: '10.5555/a17',
        // EPDCX has no markup.
        title:
          format === 'mets' ? ['What Fucus leaves'] : ['What ', { style: 'italic', content: ['Fucus'] }, ' leaves'],
        journalTitle: 'Journal of Examples',
        issns: ['1234-5679'],
        volume: '12',
        firstPage: '101',
        publicationDate: '2009-03-14',
        abstract: [['Salt, mostly.']],
        authors: [
          { givenNames: 'Ann', surname: 'Roe', affiliations: [{ country: { code: 'CA' } }] },
          { givenNames: 'Marc', surname: 'Léger', emails: ['marc@example.org'] },
        ],
      },
    });
    expect(correspondingAuthor(article.record).surname).toBe('Léger');
    expect(creatorCountry(article.record).code).toBe('FR');
  });

  it('is read inside any wrapper, each article by itself', async () => {
    const item = (id) => `<record><metadata>${withoutProlog(format).replaceAll('a17', id)}</metadata></record>`;
    const articles = await articlesOf(`<o:feed xmlns:o="urn:o" xmlns="urn:other">${item('a1')}${item('a2')}</o:feed>`);
    expect(articles.map(({ record }) => record.doi)).toEqual(['10.5555/a1', '10.5555/a2']);
  });

  it('is read under a prefix, and with every tag on one line', async () => {
    const changed = withoutProlog(format)
      .replace(/<(\/?)(?=[\w-]+[\s/>])/g, '<$1x:')
      .replace(/>\s*\n\s*</g, '><');
    expect(await recordOf(changed)).toEqual(await recordOf(formatSample(format)));
  });
});

it.each([
  ['elsevier', 'docsubtype="fla"', 'docsubtype="brv"', 'book-review'],
  ['springer', 'OriginalPaper', 'EditorialNotes', 'editorial'],
  ['wiley', 'Original Article', 'Letter to the Editor', 'letter-to-editor'],
  ['iop', 'type="paper"', 'type="erratum"', 'correction'],
  ['nature', '<categ id="lt"/>', '<categtxt>Editorial</categtxt>', 'editorial'],
  ['rsc', 'type="ART"', 'type="EDI"', 'editorial'],
  ['bmc', 'Research article', 'Correction', 'correction'],
  ['edp', 'Research article', 'Erratum', 'correction'],
  ['pubmed', 'Journal Article', 'Published Erratum', 'correction'],
])('reads the type in %s', async (format, usual, other, type) => {
  expect((await recordOf(formatSample(format).replace(usual, other))).type).toBe(type);
});

it.each([
  [
    'springer',
    '</ArticleInfo>',
    '<ArticleFundingInformation><Fund><FunderName>Sea Fund</FunderName><GrantNumber>SF-1</GrantNumber></Fund></ArticleFundingInformation>',
  ],
  [
    'wiley',
    '</contentMeta>',
    '<fundingInfo><fundingAgency>Sea Fund</fundingAgency><fundingNumber>SF-1</fundingNumber></fundingInfo>',
  ],
  [
    'pubmed',
    '</Article>',
    '<ObjectList><Object Type="grant"><Param Name="id">SF-1</Param><Param Name="grantor">Sea Fund</Param></Object></ObjectList>',
  ],
])('reads the funders in %s', async (format, end, funding) => {
  expect((await recordOf(formatSample(format).replace(end, `${funding}$&`))).funders).toEqual([
    { name: 'Sea Fund', awards: ['SF-1'] },
  ]);
});

it('names the root and the DOCTYPE of an unknown format', async () => {
  await expect(articlesOf('<!DOCTYPE paper SYSTEM "paper-2.dtd"><a:paper><head/></a:paper>')).rejects.toMatchObject({
    reason: 'unknown-format',
    message: expect.stringMatching(/^a17\.xml .*<a:paper>, and its DOCTYPE is paper SYSTEM "paper-2\.dtd"\./),
  });
  await expect(articlesOf('<article><title/></article>')).rejects.toThrow('<article>, and it has no DOCTYPE');
});

describe('JATS', () => {
  it('yields rights, funders, ids and the full text', async () => {
    expect(await recordOf(formatSample('jats'))).toMatchObject({
      publisherArticleId: 'a17',
      language: 'eng',
      keywords: ['tides'],
      embargoMonths: 6,
      copyright: '© 2009 Acme Press',
      licence: { url: 'https://creativecommons.org/licenses/by/4.0/', text: 'Free to share.' },
      funders: [{ name: 'Sea Fund', id: 'https://doi.org/10.13039/501100000000', awards: ['SF-1'] }],
      fullTextNames: ['a17.pdf'],
      authors: [{}, { orcid: '0000-0002-1825-0097', affiliations: [{ ror: 'https://ror.org/05abcde12' }] }],
    });
  });

  it.each([
    ['Tides<xref ref-type="fn" rid="n1">*</xref>', 'Tides'],
    ['Tides<fn><p>A note.</p></fn>', 'Tides'],
    ['Tides<sup>†</sup>', 'Tides'],
    ['Flares of Sgr A<sup>*</sup>', 'Flares of Sgr A*'],
    ['High<break/>tides', 'High tides'],
    ['CO<sub>2</sub> in\n  brine', 'CO2 in brine'],
    ['<mml:math><mml:msup><mml:mi>x</mml:mi> <mml:mn>2</mml:mn></mml:msup></mml:math> tides', 'x2 tides'],
    ['<inline-formula><tex-math><![CDATA[$x<y$]]></tex-math></inline-formula>', '$x<y$'],
  ])('reads the title %s', async (title, expected) => {
    expect(plainTitle(await recordOf(jats('', { title })))).toBe(expected);
  });

  it.each([
    ['<issn>1234–5679</issn>', ['1234-5679']],
    ['<issn>ISSN 1234-5679 (Print)</issn><issn>2049-369x</issn>', ['1234-5679', '2049-369X']],
    ['<issn>1234 5679</issn><issn>0000-0000</issn><issn/>', ['1234-5679']],
    ['<issn>eISSN: 1234‐5679</issn>', ['1234-5679']],
    ['<issn-l>1234-5679</issn-l>', ['1234-5679']],
    ['<issn/><journal-id journal-id-type="eissn">1234-5679</journal-id>', ['1234-5679']],
  ])('reads the ISSNs of %s', async (journal, issns) => {
    expect((await recordOf(jats().replace('<front>', `<front><journal-meta>${journal}</journal-meta>`))).issns).toEqual(
      issns,
    );
  });

  it.each([
    '<article-id pub-id-type="doi">https://doi.org/10.5555/a17</article-id>',
    '<article-id pub-id-type="DOI"> doi:10.5555/a17 </article-id>',
    '<article-id>10.5555/a17</article-id>',
    '<article-id pub-id-type="doi" specific-use="version">10.5555/a17.2</article-id><article-id pub-id-type="doi">10.5555/a17</article-id>',
    '<self-uri xlink:href="https://doi.org/10.5555/a17"/>',
  ])('reads the DOI of %s', async (id) => {
    expect((await recordOf(jats(id))).doi).toBe('10.5555/a17');
  });

  it("does not take a sub-article's or a related article's DOI", async () => {
    const rest =
      '<sub-article><front><article-meta><article-id pub-id-type="doi">10.5555/b</article-id></article-meta></front></sub-article>';
    const articles = await articlesOf(jats('<related-article ext-link-type="doi" xlink:href="10.5555/c"/>', { rest }));
    expect(articles.map(({ record }) => record.doi)).toEqual([undefined]);
  });

  it.each([
    ['editorial', '', 'editorial'],
    ['other', 'Book Reviews', 'book-review'],
    ['letter', 'Letters to the Editor', 'letter'],
    ['letter', 'Original research', 'rapid-communication'],
    ['Erratum', '', 'correction'],
  ])('takes the type %s under the heading "%s" for %s', async (type, heading, expected) => {
    const categories = `<article-categories><subj-group subj-group-type="heading"><subject>${heading}</subject></subj-group></article-categories>`;
    expect((await recordOf(jats(categories, { type }))).type).toBe(expected);
  });
});

it('reads the ISSN of a bare Elsevier article from its PII, and makes up no date', async () => {
  const record = await recordOf(/<ja:article[^]*<\/ja:article>/.exec(formatSample('elsevier'))[0]);
  expect([record.issns, record.publicationDate]).toEqual([['1234-5679'], undefined]);
});

it("takes the structured address of Elsevier's correspondence note", async () => {
  const address = '<sa:affiliation><sa:city>Cork</sa:city><sa:country>Ireland</sa:country></sa:affiliation>';
  const xml = formatSample('elsevier').replace('</ce:correspondence>', `${address}$&`);
  expect(creatorCountry(await recordOf(xml)).code).toBe('IE');
});

it("reads every kind of Wiley's online dates, and an unparsed name", async () => {
  const xml = formatSample('wiley')
    .replace('firstOnline', 'publishedOnlineAcceptedEdited')
    .replace(/<givenNames>Ann.*<\/familyName>/, '<unparsedName>Ann van Roe</unparsedName>');
  expect(await recordOf(xml)).toMatchObject({ publicationDate: '2009-03-14', authors: [{ surname: 'van Roe' }, {}] });
});

it("reads the embargo of PEER's TEI", async () => {
  expect((await recordOf(formatSample('tei'))).embargoMonths).toBe(18);
});

it('reads a record as PubMed gives it out', async () => {
  const record = await recordOf(`<PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>17</PMID><Article>
    <Journal><ISSN>1234-5679</ISSN><JournalIssue><PubDate><MedlineDate>2009 May-Jun</MedlineDate></PubDate></JournalIssue></Journal>
    <ArticleTitle>Tides</ArticleTitle><Pagination><MedlinePgn>101-9</MedlinePgn></Pagination>
    <Affiliation>Station Marine, Brest, France.</Affiliation>
    <AuthorList><Author><LastName>Roe</LastName><ForeName>Ann</ForeName></Author></AuthorList>
    </Article></MedlineCitation></PubmedArticle></PubmedArticleSet>`);
  expect(record).toMatchObject({ otherIds: { PMID: '17' }, publicationDate: '2009-06', firstPage: '101' });
  expect(creatorCountry(record).code).toBe('FR');
});

it('counts a Wiley cover of two months as its end, though only its start is marked', async () => {
  const record = await recordOf(`<component><header><publicationMeta level="part">
    <coverDate startDate="2009-01">January/February 2009</coverDate></publicationMeta>
    <publicationMeta level="unit"><doi>10.5555/a17</doi></publicationMeta></header></component>`);
  expect(record.publicationDate).toBe('2009-02');
});
