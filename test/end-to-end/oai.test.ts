import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, publisher, QUICK_POLICY } from '../support/articles.js';
import { readOai } from '../support/oai-answers.js';
import { startRepository } from '../support/repositories.js';
import { ShiftedClock } from '../support/shifted-clock.js';
import { TestDepot } from '../support/test-depot.js';

const PREFIX = 'oai:depot.example.org:';
const OTHER = '2345-6787';
const ARTICLES = {
  open: { title: 'Salt &amp; <italic>sand</italic> &lt;b&gt;', keywords: ['tides', 'ask ann@example.org'] },
  gone: {},
  moved: {},
  tabled: { issn: OTHER },
  unseen: {},
  sealed: { published: '2020-11-30' },
  held: { issn: '3456-7895' },
  excluded: { type: 'editorial' },
};
const COPIES = 300;

let depot, clock, north, vault, operator, setup;
const ids = {};

async function ask(query) {
  const response = await depot.process.fetch(`/oai?${query}`);
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'text/xml; charset=utf-8']);
  return readOai(await response.text());
}

async function harvest(selection = '', between = () => undefined) {
  const pages = [await ask(`verb=ListIdentifiers&metadataPrefix=oai_dc${selection}`)];
  await between();
  while (pages.at(-1).token) pages.push(await ask(`verb=ListIdentifiers&resumptionToken=${pages.at(-1).token}`));
  return pages.flatMap(({ headers }) => headers);
}

const identifierOf = (name) => `${PREFIX}${name.includes('/') ? name : `article/${ids[name]}`}`;
const get = (name) => ask(`verb=GetRecord&metadataPrefix=oai_dc&identifier=${identifierOf(name)}`);
const act = (what, name, more) => operator.post(`/articles/${what}`, { ids: [ids[name]], why: 'Asked.', ...more });
const labelOf = ({ identifier, isDeleted }) =>
  (Object.keys(ids).find((name) => identifierOf(name) === identifier) ?? identifier.replace(PREFIX, '')) +
  (isDeleted ? ' deleted' : '');
const changesSince = async (date) => (await harvest(`&from=${date}`)).map(labelOf).sort();
const stateOf = async (name) => (await depot.article(name))?.state;

/** The date of a harvest that has seen everything so far, and that no earlier change shares. */
async function nextSecond() {
  const busy = 'SELECT FROM oai_changes UNION ALL SELECT FROM oai_scans WHERE after_id IS NOT NULL';
  await expect.poll(() => depot.sql(busy)).toEqual([]);
  const now = async () => (await ask('verb=Identify')).date;
  await expect.poll(now).not.toBe(await now());
  return now();
}

async function whileUncommitted(statement, meanwhile) {
  const client = await depot.pool.connect();
  try {
    await client.query(`BEGIN; ${statement}`);
    return await meanwhile();
  } finally {
    await client.query('COMMIT');
    client.release();
  }
}

beforeAll(async () => {
  [north, vault] = await Promise.all([startRepository('north'), startRepository('vault')]);
  setup = {
    publishers: [publisher('acme', { name: 'Acme Press', allowsSealedDelivery: true })],
    journals: [journal(), journal(OTHER)],
    repositories: [
      north.setup(),
      vault.setup({ embargo: 'sealed', agreementSignedOn: '2020-01-01', packaging: 'mets-broker' }),
    ],
    users: USERS.slice(0, 1),
    policy: QUICK_POLICY,
  };
  depot = await TestDepot.create(setup, { DEPOT_PUBLIC_URL: 'https://depot.example.org' });
  clock = await ShiftedClock.at('2020-12-01', depot);
  await depot.serve();
  operator = await ApiClient.signIn(depot, 'operator@example.org');
  await Promise.all(Object.entries(ARTICLES).map(([name, facts]) => depot.dropArticle(name, facts)));
  await vi.waitFor(async () => {
    const states = await Promise.all(Object.keys(ARTICLES).map(stateOf));
    expect(states).toEqual([...Array(5).fill('delivered'), 'embargoed', 'held', 'excluded']);
    expect(vault.deposits).toHaveLength(6);
  }, 60_000);
  for (const name of Object.keys(ARTICLES)) ids[name] = (await depot.article(name)).id;
  await act('withdraw', 'unseen');
});

afterAll(async () => {
  const faults = depot.process.faults;
  await Promise.all([depot.remove(), north.close(), vault.close()]);
  expect(faults).toEqual([]);
});

it('is not found, and notes nothing, without a section in the set-up', async () => {
  expect((await depot.process.fetch('/oai?verb=Identify')).status).toBe(404);
  expect(await depot.sql('SELECT FROM oai_changes UNION ALL SELECT FROM oai_scans')).toEqual([]);
});

it('lists what was released before it was switched on, even by a transaction that was open then', async () => {
  const copies = `INSERT INTO articles SELECT copy.* FROM articles a, generate_series(1, ${COPIES}) n,
    jsonb_populate_record(a, jsonb_build_object('id', 1000 + n, 'doi_key', n)) copy WHERE a.id = ${ids.open}`;
  const journals = [{ id: 'OJT', title: 'Tides & Overlays', issn: '4567-8901', archives: ['vault'] }];
  setup = { ...setup, oai: { releasedArticles: true }, rioja: { repositoryId: 'depot.example.org', journals } };
  await whileUncommitted(copies, async () => {
    await depot.apply(setup);
    await expect.poll(() => depot.sql("SELECT FROM oai_scans WHERE source = 'article'")).toHaveLength(1);
  });
  await expect.poll(harvest).toHaveLength(COPIES + 4);
  const named = (await harvest('&set=released')).map(labelOf).filter((label) => !label.includes('/'));
  expect(named.sort()).toEqual(['gone', 'moved', 'open', 'tabled']);
});

it.each(['unseen', 'sealed', 'held', 'excluded', 'article/9999999999'])('knows nothing of "%s"', async (name) => {
  expect((await get(name)).error).toBe('idDoesNotExist');
});

it('answers a POST like a GET', async () => {
  const post = async (body, query = '') =>
    readOai(await (await depot.process.fetch(`/oai${query}`, { method: 'POST', body })).text());
  const { texts } = await post(new URLSearchParams({ verb: 'Identify' }));
  expect(['baseURL', 'adminEmail'].flatMap(texts)).toEqual([
    'https://depot.example.org/oai',
    'postmaster@depot.example.org',
  ]);
  expect((await post('verb=ListSets')).texts('setSpec')).toEqual(['released', 'journal-ojt']);
  expect((await post('verb=ListSets', '?verb=ListSets')).error).toBe('badVerb');
  expect((await post('x'.repeat(20_000))).error).toBe('badArgument');
  expect((await depot.process.fetch('/oai?verb=Identify', { method: 'PUT' })).status).toBe(405);
});

it('tells an incremental harvester of each change, however late it commits, and of nothing else', async () => {
  const live = `UPDATE deliveries SET state = 'live', landing_url = 'https://north.example.org/7'
    WHERE article_id = ${ids.open} AND repository_id = 'north'`;
  const since = await whileUncommitted(live, nextSecond);
  await act('withdraw', 'gone');
  await act('withdraw', 'held');
  await act('correct', 'moved', { values: { embargoMonths: 12 } });
  const { id } = (await operator.get('/journals')).find(({ issns }) => issns.includes(OTHER));
  await operator.succeed('PUT', `/journals/${id}`, journal(OTHER, { embargoMonths: 12 }));
  expect((await get('tabled')).dc).toEqual([]);
  await expect.poll(() => changesSince(since)).toEqual(['gone deleted', 'moved deleted', 'open', 'tabled deleted']);
});

it('describes an article, with its public copies and no address', async () => {
  expect((await get('open')).dc).toEqual([
    [
      'title: Salt & sand <b>',
      'creator: Roe, A.',
      'subject: tides',
      'subject: ask [e-mail]',
      'description: This article is made up, to show what the depot does with it.',
      'publisher: Acme Press',
      'date: 2020-03-14',
      'type: info:eu-repo/semantics/article',
      'type: info:eu-repo/semantics/acceptedVersion',
      'identifier: https://north.example.org/7',
      'identifier: https://doi.org/10.5555/open',
      'source: Journal of Coastal Examples',
      'source: urn:issn:1234-5679',
      'language: eng',
    ],
  ]);
});

it('loses no record of a list in several parts while others change', async () => {
  const before = (await harvest()).map(labelOf);
  const retitle = `UPDATE articles SET record = record || '{"title": ["Again"]}' WHERE id IN (1001, 1150)`;
  const during = (await harvest('', () => depot.sql(retitle))).map(labelOf);
  expect(new Set(during)).toEqual(new Set(before));
  await expect.poll(async () => (await harvest()).map(labelOf).slice(-2)).toEqual(['article/1001', 'article/1150']);
});

it("lists a journal's accepted papers in its set, and a withdrawn one as deleted", async () => {
  const page = (url) => [{ format: 'repository-summary-page', url }];
  const version = {
    ...{ number: 2, status: 'public', title: ['Ebb\u0007 tides'], abstract: [], keywords: [], categories: [] },
    authors: [{ name: 'Ann Roe', isPerson: true, affiliations: [] }],
    urls: page('https://preprints.example.org/9v2'),
  };
  const metadata = { publicId: '9', latestUrls: page('https://preprints.example.org/9'), versions: [version] };
  await depot.sql(
    `INSERT INTO overlay_papers (id, journal_id, repository_id, given_id, paper_id, email, token_digest, state, number,
       metadata, certified, received_at, accepted_at, changed_at)
     SELECT id, 'ojt', 'preprints', id, id, 'ann@example.org', id, state, number, $1, $2, now(), '2020-11-02Z', now()
     FROM (VALUES (1, 'accepted', 7), (2, 'submitted', NULL), (3, 'rejected', NULL)) paper (id, state, number)`,
    [metadata, version],
  );
  const inJournal = async () => (await harvest('&set=journal-ojt')).map(labelOf);
  await expect.poll(inJournal).toEqual(['paper/1']);
  expect((await get('paper/1')).dc[0]).toEqual([
    'title: Ebb tides',
    'creator: Roe, Ann',
    'date: 2020-11-02',
    'type: info:eu-repo/semantics/article',
    'type: info:eu-repo/semantics/publishedVersion',
    'identifier: https://depot.example.org/overlay/OJT/papers/7',
    'identifier: https://preprints.example.org/9v2',
    'source: Tides & Overlays, 7',
    'source: urn:issn:4567-8901',
    'relation: https://preprints.example.org/9',
  ]);
  await depot.sql("UPDATE overlay_papers SET state = 'withdrawn' WHERE id = 1");
  expect(await inJournal()).toEqual(['paper/1 deleted']);
});

it('lists an article when its date comes, for the first time or again', async () => {
  const since = await nextSecond();
  clock.set('2021-06-01');
  // The record of "open" changes too, as soon as its second copy is found to be live.
  const others = async () => (await changesSince(since)).filter((label) => label !== 'open');
  await expect.poll(others).toEqual(['moved', 'sealed', 'tabled']);
});

it('deletes the records of a set that is switched off', async () => {
  await depot.apply({ ...setup, oai: { releasedArticles: false } });
  expect(new Set((await harvest()).map(({ isDeleted }) => isDeleted))).toEqual(new Set([true]));
  expect((await ask('verb=ListSets')).texts('setSpec')).toEqual(['journal-ojt']);
});
