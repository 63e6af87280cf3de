import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOai } from '../../../../test/support/oai-answers.js';
import { answer } from './answer.js';

const at = (time) => Date.parse(time) * 1000;
const record = (id, stamp, more = {}) => ({
  localId: `article/${id}`,
  stamp,
  set: 'released',
  metadata: { title: [`Title ${id}`] },
  ...more,
});
const RECORDS = [
  record(1, at('2020-03-14T00:00:00Z')),
  record(2, at('2020-03-14T23:59:59Z') + 999_999, { metadata: null }),
  record(3, at('2020-03-15T00:00:00Z'), { set: 'journal:tides' }),
];
const LIST = 'verb=ListRecords&metadataPrefix=oai_dc';
const GET = 'verb=GetRecord&metadataPrefix=oai_dc&identifier=';
const ID = 'oai:depot.example.org:article/';

async function ask(query, records = RECORDS, sets = [{ spec: 'released', name: 'Salt & <sand>' }]) {
  const catalogue = {
    identity: { repositoryId: 'depot.example.org', repositoryName: 'The Depot', adminEmail: 'desk@example.org' },
    now: at('2021-01-01T12:00:00.900Z'),
    earliestStamp: async () => records[0]?.stamp ?? null,
    baseUrl: 'https://depot.example.org/oai',
    sets,
    find: async (localId) => records.find((one) => one.localId === localId) ?? null,
    list: async ({ first, last, set }, limit) =>
      records
        .filter((one) => one.stamp >= first && one.stamp <= last && (!set || one.set === set))
        .sort((a, b) => a.stamp - b.stamp)
        .slice(0, limit),
  };
  return readOai(await answer(new URLSearchParams(query), catalogue));
}
const idsOf = ({ headers }) => headers.map(({ identifier }) => Number(identifier.replace(ID, '')));

describe('an illegal request', () => {
  it.each([
    ['', 'badVerb'],
    ['verb=identify', 'badVerb'],
    ['verb=constructor', 'badVerb'],
    ['verb=Identify&verb=Identify', 'badVerb'],
    ['verb=Identify&set=released', 'badArgument'],
    ['verb=Identify&%00%3C=1', 'badArgument'],
    ['verb=ListMetadataFormats&identifier=', 'badArgument'],
    ['verb=ListSets&resumptionToken=', 'badArgument'],
    ['verb=GetRecord&metadataPrefix=oai_dc', 'badArgument'],
    [`verb=GetRecord&identifier=${ID}1`, 'badArgument'],
    ['verb=GetRecord&resumptionToken=a', 'badArgument'],
    [`${GET}a%20b`, 'badArgument'],
    [`${GET}a%00b`, 'badArgument'],
    [`${GET}http://a:b`, 'badArgument'],
    ['verb=ListIdentifiers', 'badArgument'],
    ['verb=ListRecords&metadataPrefix=oai+dc', 'badArgument'],
    [`${LIST}&metadataPrefix=oai_dc`, 'badArgument'],
    [`${LIST}&resumptionToken=a`, 'badArgument'],
    [`${LIST}&Set=released`, 'badArgument'],
    [`${LIST}&set=a::b`, 'badArgument'],
    [`${LIST}&from=2020`, 'badArgument'],
    [`${LIST}&from=0000-01-01`, 'badArgument'],
    [`${LIST}&from=2021-02-29`, 'badArgument'],
    [`${LIST}&until=2020-13-01`, 'badArgument'],
    [`${LIST}&from=2020-03-14T24:00:00Z`, 'badArgument'],
    [`${LIST}&from=2020-03-14T10:00Z`, 'badArgument'],
    [`${LIST}&from=2020-03-14T10:00:00`, 'badArgument'],
    [`${LIST}&from=2020-03-14T10:00:00.5Z`, 'badArgument'],
    [`${LIST}&from=2020-03-14T10:00:00%2B01:00`, 'badArgument'],
    [`${LIST}&from=2020-03-14&until=2020-03-15T00:00:00Z`, 'badArgument'],
    [`${LIST}&from=2020-03-15&until=2020-03-14`, 'badArgument'],
  ])('"%s" is %s, and is not repeated', async (query, code) => {
    const { error, request } = await ask(query);
    expect([error, request]).toEqual([code, {}]);
  });
});

describe('a legal request that cannot be met', () => {
  it.each([
    ['verb=ListRecords&metadataPrefix=marc21', 'cannotDisseminateFormat'],
    [`verb=GetRecord&metadataPrefix=marc21&identifier=${ID}1`, 'cannotDisseminateFormat'],
    [`${GET}${ID}4`, 'idDoesNotExist'],
    [`${GET}oai:other.example.org:article/1`, 'idDoesNotExist'],
    [`${GET}https://doi.org:443/10.5555/a`, 'idDoesNotExist'],
    [`${GET}in"valid<`, 'idDoesNotExist'],
    [`verb=ListMetadataFormats&identifier=${ID}4`, 'idDoesNotExist'],
    [`verb=ListMetadataFormats&identifier=${ID}2`, 'noMetadataFormats'],
    [`${LIST}&until=2020-03-13`, 'noRecordsMatch'],
    [`${LIST}&from=9999-12-31`, 'noRecordsMatch'],
    [`${LIST}&set=unknown`, 'noRecordsMatch'],
    ['verb=ListRecords&resumptionToken=junk', 'badResumptionToken'],
    [`verb=ListRecords&resumptionToken=${Buffer.from('1 2 \0').toString('base64url')}`, 'badResumptionToken'],
    ['verb=ListSets&resumptionToken=junk', 'badResumptionToken'],
  ])('"%s" is %s, and is repeated', async (query, code) => {
    const { error, request } = await ask(query);
    expect([error, request]).toEqual([code, Object.fromEntries(new URLSearchParams(query))]);
  });

  it.each(['verb=ListSets', `${LIST}&set=released`])('"%s" is noSetHierarchy without sets', async (query) => {
    expect((await ask(query, [], [])).error).toBe('noSetHierarchy');
  });
});

it('says what the repository is, and what it has', async () => {
  const { date, texts } = await ask('verb=Identify');
  expect(date).toBe('2021-01-01T12:00:00Z');
  expect(['baseURL', 'adminEmail', 'earliestDatestamp', 'deletedRecord', 'granularity'].flatMap(texts)).toEqual([
    'https://depot.example.org/oai',
    'desk@example.org',
    '2020-03-14T00:00:00Z',
    'persistent',
    'YYYY-MM-DDThh:mm:ssZ',
  ]);
  expect((await ask('verb=Identify', [])).texts('earliestDatestamp')).toEqual([date]);
  expect((await ask('verb=ListSets')).texts('setName')).toEqual(['Salt & <sand>']);
  expect((await ask(`verb=ListMetadataFormats&identifier=${ID}1`)).texts('metadataPrefix')).toEqual(['oai_dc']);
});

it('gives a deleted record a header only', async () => {
  const { headers, texts } = await ask(`${GET}${ID}2`);
  expect(headers).toEqual([
    { identifier: `${ID}2`, datestamp: '2020-03-14T23:59:59Z', set: 'released', isDeleted: true },
  ]);
  expect(texts('metadata')).toEqual([]);
});

it.each([
  ['from=2020-03-14&until=2020-03-14', [1, 2]],
  ['from=2020-03-14T23:59:59Z&until=2020-03-14T23:59:59Z', [2]],
  ['until=2020-03-14T00:00:00Z', [1]],
  ['from=2020-03-15', [3]],
  ['from=0001-01-01&until=9999-12-31', [1, 2, 3]],
  ['set=journal:tides', [3]],
])('selects by %s', async (selection, ids) => {
  const list = await ask(`${LIST}&${selection}`);
  expect([idsOf(list), list.token]).toEqual([ids, undefined]);
});

it('keeps the selection in its tokens, loses no record while others change, and ends with an empty token', async () => {
  const start = at('2020-03-14T00:00:00Z');
  const ids = Array.from({ length: 200 }, (_, index) => index + 10);
  const records = [...ids.map((id) => record(id, start + id)), ...RECORDS.slice(2), record(4, at('2020-04-01'))];
  const first = await ask(`${LIST}&set=released&until=2020-03-31`, records);
  records[0].stamp = start + 1000;
  records[100].stamp = start + 1001;
  const second = await ask(`verb=ListRecords&resumptionToken=${first.token}`, records);
  const third = await ask(`verb=ListRecords&resumptionToken=${second.token}`, records);
  expect([first, second, third].map(idsOf)).toEqual([ids.slice(0, 100), [...ids.slice(101), 10], [110]]);
  expect(third.token).toBe('');
});

describe('text', () => {
  const titleOf = async (title) =>
    (await ask(`${GET}${ID}1`, [record(1, 0, { metadata: { title: [title], date: ['2020'] } })])).texts('title');

  it.each([
    ['</dc:title><b>&amp; ]]> 𝛼', '</dc:title><b>&amp; ]]> 𝛼'],
    ['Ti\0d\x1bal\r\n\vflats\x9f\uffff\ud800', 'Tidal flats'],
    ['Ask ann\x01@example.org', 'Ask [e-mail]'],
  ])('%j is %j', async (title, expected) => {
    expect(await titleOf(title)).toEqual([expected]);
  });

  it('never breaks an answer, in a record or in an argument', async () => {
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
        expect((await titleOf(`x${text}`)).length).toBe(1);
        expect((await ask({ verb: 'ListSets', resumptionToken: `x${text}` })).error).toBe('badResumptionToken');
      }),
      { numRuns: 30 },
    );
  });
});

it('keeps a keyword that looks like a login, and no address', async () => {
  const metadata = { subject: ['core@shell', 'ann@example.org'] };
  const { dc } = await ask(`${GET}${ID}1`, [record(1, at('2020-03-14T00:00:00Z'), { metadata })]);
  expect(dc).toEqual([['subject: core@shell', 'subject: [e-mail]']]);
});
