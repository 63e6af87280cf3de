import { expect, it } from 'vitest';
import { paperMetadata } from './paper-metadata.js';

it('describes a paper in the order of the sample, and without an e-mail address', () => {
  const at = new Date('2020-01-02T03:04:05.678Z');
  const record = {
    title: ['Tides'],
    subtitle: ['a survey'],
    abstract: [['Ebb.'], ['Write to ann@example.org.']],
    authors: [
      { surname: 'Poe', emails: [], affiliations: [], orcid: '0000-0002-1825-0097' },
      {
        surname: 'Roe',
        givenNames: 'Ann',
        emails: ['ann@example.org'],
        affiliations: [{ text: 'Brest; ann@example.org' }],
      },
    ],
    collaborations: ['The Shore Group'],
    keywords: ['mud'],
    subjects: ['Oceanography'],
    ...{ journalTitle: 'Bays', volume: '7', issue: '2', firstPage: '11', lastPage: '19', publicationDate: '2019-03' },
  };
  const urls = [{ format: 'PDF', url: 'https://north.example/1?a&b' }];
  const { xml } = paperMetadata({ doi: '10.5555/Tide', createdAt: at, record }, [
    { number: 1, status: 'public', at, urls },
  ]);
  const roe = '<name>Ann Roe</name><affiliation>Brest; [e-mail]</affiliation>';
  expect(xml.replace(/\n */g, '')).toBe(
    [
      '<paperMetadata><submitDateTime>2020-01-02T03:04:05Z</submitDateTime><publicId>10.5555/Tide</publicId>',
      '<latestPaperURL format="PDF">https://north.example/1?a&amp;b</latestPaperURL>',
      '<version number="1" status="public"><dateTime>2020-01-02T03:04:05Z</dateTime>',
      '<title>Tides: a survey</title><abstract>Ebb. Write to [e-mail].</abstract>',
      `<submitter type="author-person">${roe}</submitter>`,
      '<author type="author-person"><name>Poe</name>',
      '<contactPage>https://orcid.org/0000-0002-1825-0097</contactPage></author>',
      `<author type="author-person">${roe}</author>`,
      '<author type="author-organization"><name>The Shore Group</name></author>',
      '<comments>Accepted manuscript. Bays 7 (2), 11-19, 2019.</comments>',
      '<paperURL format="PDF">https://north.example/1?a&amp;b</paperURL>',
      '<keyword>mud</keyword><category>Oceanography</category></version></paperMetadata>',
    ].join(''),
  );
});
