import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { ISSN, journal, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { NORTH, rorDump } from '../support/ror-dump.js';
import { TestDepot } from '../support/test-depot.js';

const SAVED = { names: ['North University'] };
const ARTICLES = {
  own: { affiliation: 'North University, Brest, France' },
  open: { affiliation: 'Université du Nord, Lille, France' },
  dark: { affiliation: 'Secret Unit, Université du Nord, France', title: 'Secret', published: '2090-01-01' },
};
const RULES = '/repositories/north/match';
let depot, north, south, operator, manager;

beforeAll(async () => {
  [north, south] = await Promise.all([startRepository('north'), startRepository('south')]);
  const sealed = { embargo: 'sealed', agreementSignedOn: '2020-01-31', packaging: 'mets-broker' };
  depot = await TestDepot.start({
    publishers: [publisher('acme', { allowsSealedDelivery: true })],
    journals: [journal(ISSN, { issns: [ISSN, '2345-6787'] })],
    repositories: [
      north.setup({ receives: 'matching', match: SAVED }),
      south.setup({ receives: 'matching', match: { names: ['South College'] }, ...sealed }),
    ],
    users: USERS,
    policy: QUICK_POLICY,
  });
  const parcel = { affiliation: 'South College, Nice, France', published: '2090-01-01' };
  for (const [id, facts] of Object.entries({ ...ARTICLES, parcel })) await depot.dropArticle(id, facts);
  [operator, manager] = await Promise.all(
    ['operator', 'repository'].map((role) => ApiClient.signIn(depot, `${role}@example.org`)),
  );
  await vi.waitFor(async () => {
    const states = await depot.sql(
      "SELECT state FROM articles UNION ALL SELECT 'left' FROM deliveries WHERE arrived_at IS NOT NULL ORDER BY 1",
    );
    expect(states.map(({ state }) => state).join()).toBe('delivered,delivered,embargoed,embargoed,left,left');
  }, 60_000);
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), south?.close()]));

describe.concurrent('without a change', () => {
  it('says what matched, and until when a parcel is sealed', async () => {
    const matches = [
      {
        rule: 'name',
        value: 'South College',
        author: expect.stringMatching(/ Roe$/),
        text: 'South College, Nice, France',
      },
    ];
    const { items } = await operator.get('/deliveries?repository=south');
    expect(items).toMatchObject([{ matches, sealedUntil: '2090-07-01' }]);
    const exported = (format) => operator.call('GET', `/exports/deliveries?repository=south&format=${format}`);
    expect(JSON.parse((await exported('jsonl')).text)).toMatchObject({
      ...{ matches, matched_author: matches[0].author, matched_text: matches[0].text },
      sealed_until: '2090-07-01',
    });
    expect((await exported('csv')).text).toContain('""rule"":""name""');
    expect((await operator.get('/repositories'))[1]).toMatchObject({
      embargo: 'sealed',
      agreementSignedOn: '2020-01-31',
    });
  });

  it("previews gains and losses, and only counts for a repository's user what is still dark", async () => {
    const body = { match: { names: ['Universite du Nord', 'South College'] } };
    const dois = ({ examples }) => examples.map(({ doi }) => doi.slice(8)).sort();
    const whole = await operator.post(`${RULES}/preview`, body);
    expect(whole).toMatchObject({ examined: 4, isComplete: true, gained: { count: 3, unreleased: 2 } });
    expect([dois(whole.gained), dois(whole.lost)]).toEqual([['dark', 'open', 'parcel'], ['own']]);
    const { json, text } = await manager.call('POST', `${RULES}/preview`, body);
    expect([json.matched.count, dois(json.matched), dois(json.gained)]).toEqual([3, ['open'], ['open']]);
    expect(text).not.toMatch(/secret|dark|parcel|south/i);
  });

  it('previews an ISSN that only the journal table gives, as a release would match it', async () => {
    expect((await operator.post(`${RULES}/preview`, { match: { issns: ['2345-6787'] } })).matched.count).toBe(4);
  });

  it("keeps a repository's user to the rules of that repository", async () => {
    for (const call of ['GET ', 'PUT ', 'POST /preview', 'POST /import']) {
      const [method, tail] = call.split(' ');
      const body = method === 'GET' ? undefined : { match: SAVED };
      expect((await manager.call(method, `/repositories/south/match${tail}`, body)).status, call).toBe(404);
    }
    expect((await manager.call('PUT', RULES, { match: SAVED, receives: 'all' })).status).toBe(422);
  });

  it('refuses rules that could never match', async () => {
    const refusal = async (match) => (await manager.call('PUT', RULES, { match })).json.detail;
    expect(await refusal({ domains: ['north'] })).toBe('domains: "north" is not a domain like example.ac.uk.');
    expect(await refusal({ excludeNames: ['South'] })).toContain('it has no rule');
  });

  it('reads rules from an upload, and keeps nothing', async () => {
    expect((await manager.post(`${RULES}/import?ror=0north001`, rorDump())).match.ror).toEqual([NORTH]);
    expect((await manager.call('POST', `${RULES}/import`, rorDump())).json.errors).toMatchObject([
      { pointer: '#/ror' },
    ]);
    expect((await manager.get(RULES)).match).toEqual(SAVED);
    expect(await depot.spooledSizes()).toEqual([]);
  });

  it('lists the organisations without a repository', async () => {
    expect((await operator.get('/organisations')).organisations).toMatchObject([
      { name: 'Université du Nord', articles: 2, country: 'FR' },
    ]);
    expect(await depot.command('organisations')).toMatch(/in 4 articles:\n.*\n +2 +FR +Université du Nord\n$/);
  });
});

it('records what a manager saves, which the same set-up file does not undo', async () => {
  await manager.succeed('PUT', RULES, { match: { names: [' Nord  Institute '], ror: ['0NORTH001'] } });
  await depot.command('apply', depot.setupFile);
  expect((await manager.get(RULES)).match).toEqual({ names: ['Nord Institute'], ror: [NORTH] });
  expect(
    await depot.sql("SELECT message FROM events WHERE actor = 'repository@example.org' AND subject = 'setup'"),
  ).toEqual([
    {
      message: `Changed match of repository north. Added to names: "Nord Institute". Added to ror: "${NORTH}". Took from names: "North University".`,
    },
  ]);
});

it("imports the names of a repository's own ROR id on the command line, and saves only when told to", async () => {
  await writeFile(join(depot.folder, 'ror.zip'), rorDump());
  expect(await depot.command('repository', 'import-names', 'north', 'ror.zip')).toContain('3 articles gained');
  expect((await manager.get(RULES)).match.names).toEqual(['Nord Institute']);
  await depot.command('repository', 'import-names', 'north', 'ror.zip', '--save');
  expect((await manager.get(RULES)).match.names).toEqual([
    'Nord Institute',
    'North University',
    'Université du Nord',
    'NU',
  ]);
});

it("no longer names to a repository's user an article whose embargo has come back", async () => {
  const ids = [(await depot.article('own')).id];
  await operator.post('/articles/correct', { ids, why: 'A later issue.', values: { publicationDate: '2090-01-01' } });
  expect(await depot.article('own')).toMatchObject({ state: 'delivered', reason: 'left-before-change' });
  expect((await manager.post(`${RULES}/preview`, { match: SAVED })).matched).toMatchObject({ count: 1, examples: [] });
});
