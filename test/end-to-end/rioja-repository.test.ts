import { once } from 'node:events';
import { createServer } from 'node:http';
import { parseXml } from '@peer/sword';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, publisher, QUICK_POLICY, samplePdf } from '../support/articles.js';
import { CRAWLER, logLine, logOf } from '../support/log-lines.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const HOURLY_LIMIT = 12;
const RELEASED = ['tide', 'twice', 'gone', 'back'];
const DARK = {
  sealed: { published: '2099-01-01' },
  held: { issn: '2345-6787', journal: 'Unknown Annals' },
  excluded: { type: 'editorial' },
  never: { published: '2099-01-01' },
};
const TITLE = 'CO<sub>2</sub> &amp; <italic>Ulva</italic>';

let depot, north, south, operator, overlay, unconfigured;
/** What the overlay journal says of any paper, and what it has been asked. */
const overlaid = { status: 'submitted', version: 1, httpStatus: 200, asked: [] };

function answerAsJournal({ url }, response) {
  overlaid.asked.push(url);
  response.writeHead(overlaid.httpStatus).end(`<rioja-journal-output><resultStatus>OK</resultStatus><journalStatus>
    <repositoryPaperVersion>${overlaid.version}</repositoryPaperVersion><status>${overlaid.status}</status>
    </journalStatus></rioja-journal-output>`);
}

let networks = 0;
/** Each request comes from a network of its own, unless it names one. */
async function send(path, { from = `10.0.${networks >> 8}.${networks++ & 255}`, headers, ...init } = {}) {
  const response = await depot.process.fetch(path, { ...init, headers: { 'x-forwarded-for': from, ...headers } });
  const text = await response.text();
  const sent = Object.fromEntries([...response.headers].filter(([name]) => name !== 'date'));
  return { status: response.status, headers: sent, text, flat: text.replace(/^<\?xml.*|\n */g, '') };
}

const query = (apiName, id, more) => new URLSearchParams({ apiName, paperId: `10.5555/${id}`, ...more });
const call = (apiName, id, more, init) => send(`/rioja/repository?${query(apiName, id, more)}`, init);
const ping = (id, fields, init) =>
  send(`/rioja/trackback/10.5555/${id}`, { method: 'POST', body: new URLSearchParams(fields), ...init });
const ok = (xml = '') => `<rioja-repository-output><resultStatus>OK</resultStatus>${xml}</rioja-repository-output>`;
const child = (parent, name) => parent.children.find((one) => one.name === name);
const idOf = async (id) => (await depot.article(id)).id;
const act = async (name, id, more) => operator.post(`/articles/${name}`, { ids: [await idOf(id)], why: 'A', ...more });
const arrival = (id, repository) =>
  vi.waitUntil(async () => (await depot.delivery(id, repository))?.arrived_at, 45_000);

/** Brings the first check forward, which is otherwise ten minutes away. */
async function seenLive(id, repository) {
  await depot.sql('UPDATE deliveries SET check_at = now() WHERE id = $1', [(await depot.delivery(id, repository)).id]);
  await expect.poll(() => depot.delivery(id, repository)).toMatchObject({ state: 'live' });
}

beforeAll(async () => {
  [north, south] = await Promise.all([startRepository('north'), startRepository('south')]);
  overlay = createServer(answerAsJournal);
  await once(overlay.listen(0, '127.0.0.1'), 'listening');
  const setup = {
    publishers: [publisher('acme', { allowsSealedDelivery: true })],
    journals: [journal()],
    repositories: [
      north.setup({ embargo: 'sealed', agreementSignedOn: '2020-01-01', packaging: 'mets-broker' }),
      south.setup({ receives: 'matching', match: { names: ['South Institute'] } }),
      south.setup({ id: 'vault', receives: 'none', match: { names: ['South Institute'] } }),
    ],
    users: USERS,
    policy: QUICK_POLICY,
  };
  depot = await TestDepot.start(setup, { DEPOT_PROXIES: '1', DEPOT_PUBLIC_URL: 'https://depot.example.org' });
  operator = await ApiClient.signIn(depot, 'operator@example.org');
  unconfigured = {
    answers: await Promise.all([call('getRepositoryInfo'), send('/rioja'), ping('tide', { url: 'https://a.example' })]),
    features: await operator.get('/features'),
  };
  await operator.post('/repositories/south/pause');
  const facts = { tide: { title: TITLE }, twice: { affiliation: 'South Institute, Brest, France' }, ...DARK };
  const trustedJournals = [{ id: 'Shore', url: `http://127.0.0.1:${overlay.address().port}/rioja` }];
  await Promise.all([
    depot.apply({ ...setup, rioja: { repositoryId: 'depot.example.org', hourlyLimit: HOURLY_LIMIT, trustedJournals } }),
    ...[...RELEASED, ...Object.keys(DARK)].map((id) => depot.dropArticle(id, facts[id])),
  ]);
  await Promise.all([...RELEASED, 'sealed'].map((id) => arrival(id, 'north')));
  await vi.waitUntil(
    async () => (await Promise.all(Object.keys(DARK).map((id) => depot.article(id)))).every(Boolean),
    45_000,
  );
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), south?.close(), overlay?.close()]));

it('is neither served nor in the menu without its section', () => {
  expect(unconfigured.answers.map(({ status }) => status)).toEqual([404, 404, 404]);
  expect(unconfigured.features.map(({ name }) => name)).not.toContain('trackbacks');
});

it("sends no publisher's article to a repository that receives none, whatever its rules", async () => {
  const served = await depot.sql('SELECT DISTINCT repository_id AS id FROM deliveries ORDER BY 1');
  expect(served).toEqual([{ id: 'north' }, { id: 'south' }]);
});

describe('a call', () => {
  it('tells what the repository is', async () => {
    const { status, headers, flat } = await call('getRepositoryInfo');
    const calls =
      'getRepositoryInfo validateAuthor getMetadata setStatus getStatus getTrackbacks getStatistics getCurrentPaperInfo';
    expect([status, headers['content-type']]).toEqual([200, 'text/xml; charset=utf-8']);
    expect(flat).toBe(
      ok(
        '<repositoryInfo><repositoryId>depot.example.org</repositoryId><repositoryName>depot.example.org</repositoryName>' +
          calls.replace(/(\w+) ?/g, '<supportedAPI>$1</supportedAPI>') +
          String.raw`<APIVersion>1.0</APIVersion><paperIDformat>10\.[0-9]{3,9}(\.[0-9]+)*/\S+</paperIDformat>` +
          '<homepage>https://depot.example.org/help</homepage><submitPage>https://depot.example.org/deposit</submitPage>' +
          '<paperIDbase>doi:</paperIDbase></repositoryInfo>',
      ),
    );
  });

  it('is the same by GET, by either kind of form, and with its parameters divided', async () => {
    const multipart = new FormData();
    for (const pair of query('getMetadata', 'tide')) multipart.append(...pair);
    const answers = await Promise.all([
      send('/rioja/repository?apiName=getMetadata&paperId=10.5555/TIDE'),
      send('/rioja/repository', { method: 'POST', body: query('getMetadata', 'tide') }),
      send('/rioja/repository', { method: 'POST', body: multipart }),
      send('/rioja/repository/?apiName=getMetadata', { method: 'POST', body: 'paperID=doi:10.5555/tide' }),
      call('getMetadata', 'tide', {}, { method: 'POST' }),
    ]);
    expect(answers[0].flat).toContain('<publicId>10.5555/tide</publicId>');
    expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
  });

  it.for([
    ['', 'error', 'apiName is missing'],
    ['apiName=constructor', 'notImplemented', 'The calls here are getRepositoryInfo'],
    ['apiName=getMetadata&paperId=', 'error', 'paperId is missing'],
    ['apiName=getMetadata&paperId=a&paperId=b', 'error', 'given twice'],
    ['apiName=getMetadata&paperId=%00', 'error', 'NUL'],
    ['apiName=getMetadata&paperId=%zz%ff<', 'invalidID', 'no paper'],
    ['apiName=validateAuthor&paperId=10.5555/tide', 'error', 'from 1 to 20'],
    [`apiName=validateAuthor&paperId=10.5555/tide&email=${[...Array(21).keys()]}`, 'error', 'from 1 to 20'],
    ['x'.repeat(70_000), 'error', 'larger than 64 KiB'],
  ])('says what is wrong with bad form %#', async ([body, result, words]) => {
    const { status, text } = await send('/rioja/repository', { method: 'POST', body });
    const output = parseXml(text);
    expect([status, child(output, 'resultStatus').text]).toEqual([200, result]);
    expect(child(output, 'errorMessage').text).toContain(words);
  });
});

it('answers for each kind of dark article exactly as for an unknown one', async () => {
  await act('withdraw', 'never');
  await act('correct', 'back', { values: { publicationDate: '2099-01-01' } });
  const more = { email: 'author@example.org', journalID: 'Shore', paperVersion: 1, paperStatus: 'submitted' };
  const calls = 'validateAuthor getMetadata setStatus getStatus getTrackbacks getStatistics getCurrentPaperInfo';
  const answersFor = (id) =>
    Promise.all([
      ping(id, { url: 'https://weblog.example/dark' }),
      ...calls.split(' ').flatMap((apiName) => [call(apiName, id, more), call(apiName, id)]),
    ]);
  const unknown = await answersFor('unknown');
  expect(unknown[0].flat).toMatch(/^<response><error>1<\/error><message>/);
  for (const { flat } of unknown.slice(1)) expect(flat).toContain('<resultStatus>invalidID</resultStatus>');
  const dark = [...Object.keys(DARK), 'back'];
  for (const id of dark) expect(await answersFor(id), id).toEqual(unknown);
  const states = await Promise.all(dark.map(async (id) => (await depot.article(id)).state));
  expect(states).toEqual(['embargoed', 'held', 'excluded', 'withdrawn', 'delivered']);
  expect([overlaid.asked, (await operator.get('/trackbacks')).items]).toEqual([[], []]);
});

describe('getMetadata', () => {
  it("gives face markup and the receipt's links once they are live, and no address", async () => {
    expect((await call('getMetadata', 'tide')).flat).toContain('<version number="1" status="submitted">');
    await Promise.all(['tide', 'twice'].map((id) => seenLive(id, 'north')));
    const { flat } = await call('getMetadata', 'tide');
    const { pdf_url, landing_url } = await depot.delivery('tide', 'north');
    expect(flat).toContain('<version number="1" status="public">');
    expect(flat).toContain('<title>CO<sub>2</sub> &amp; <i>Ulva</i></title>');
    expect(flat).toContain(
      `<paperURL format="PDF">${pdf_url}</paperURL><paperURL format="repository-summary-page">${landing_url}</paperURL>`,
    );
    expect(flat).not.toContain('@');
  });

  it('gives a second version once a repository has accepted a replaced PDF', async () => {
    await operator.succeed('PUT', `/articles/${await idOf('twice')}/pdf?why=Erratum`, samplePdf(['Corrected']));
    expect((await call('getMetadata', 'twice')).flat).not.toContain('number="2"');
    await operator.post('/repositories/south/resume');
    await arrival('twice', 'south');
    await seenLive('twice', 'south');
    const metadata = child(parseXml((await call('getMetadata', 'twice')).text), 'paperMetadata');
    const versions = metadata.children.filter(({ name }) => name === 'version');
    const [first, second] = await Promise.all(['north', 'south'].map((id) => depot.delivery('twice', id)));
    expect(versions.map((version) => child(version, 'paperURL').text)).toEqual([first.pdf_url, second.pdf_url]);
    expect(child(metadata, 'latestPaperURL').text).toBe(second.pdf_url);
  });

  it('shows a withdrawal after the release, and nothing else of that article', async () => {
    await act('withdraw', 'gone');
    expect((await call('getMetadata', 'gone')).flat.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/g, 'T')).toBe(
      ok(
        '<paperMetadata><submitDateTime>T</submitDateTime><publicId>10.5555/gone</publicId>' +
          '<version number="1" status="withdrawn"><dateTime>T</dateTime></version></paperMetadata>',
      ),
    );
  });
});

describe('validateAuthor', () => {
  it("echoes only the caller's addresses that are an author's", async () => {
    const validate = async (email) => (await call('validateAuthor', 'tide', { email })).flat;
    expect(await validate('other@example.org, Author@Example.org')).toBe(
      ok('<validEmail>Author@Example.org</validEmail>'),
    );
    expect(await validate('%@example.org,author,example.org')).toBe(ok());
  });

  it('is throttled for each network and for each paper, known or not', async () => {
    const guess = (id, from) => call('validateAuthor', id, { email: 'a@example.org' }, { from });
    const refused = async (count, from) =>
      (await Promise.all(Array.from({ length: count }, () => guess('nothing', from)))).filter(
        ({ status }) => status === 429,
      );
    expect(await refused(HOURLY_LIMIT + 2, '192.0.2.1')).toHaveLength(2);
    const { headers, flat } = await guess('tide', '192.0.2.1');
    expect(Number(headers['retry-after'])).toBeGreaterThan(3000);
    expect(flat).toContain('<resultStatus>error</resultStatus>');
    expect(await refused(HOURLY_LIMIT + 1)).toHaveLength(1);
    expect((await guess('tide')).flat).toBe(ok());
  });
});

describe('setStatus', () => {
  const claim = async (more) =>
    (await call('setStatus', 'twice', { journalID: 'shore', paperVersion: 1, paperStatus: 'submitted', ...more })).flat;
  const standing = (version, status) =>
    ok(
      `<allJournalStatus><journalID>Shore</journalID><paperVersion>${version}</paperVersion><status>${status}</status></allJournalStatus>`,
    );

  it('calls nobody for a journal that is not registered, or for a bad value', async () => {
    const url = `http://127.0.0.1:${overlay.address().port}/named-by-caller`;
    expect(await claim({ journalID: url, url })).toContain('not registered');
    expect(await claim({ paperVersion: 3 })).toContain('The latest is 2.');
    expect(await claim({ paperStatus: 'famous' })).toContain('paperStatus must be one of');
    expect(overlaid.asked).toEqual([]);
  });

  it('is believed only where the registered journal says the same', async () => {
    for (const forged of [{ paperStatus: 'published' }, { paperVersion: 2 }])
      expect(await claim(forged)).toContain('does not confirm');
    overlaid.httpStatus = 500;
    expect(await claim()).toContain('could not be asked');
    expect((await call('getStatus', 'twice')).flat).toBe(ok());

    overlaid.httpStatus = 200;
    expect(await claim()).toBe(ok());
    expect((await call('getStatus', 'twice')).flat).toBe(standing(1, 'submitted'));
    Object.assign(overlaid, { status: 'published', version: 2 });
    expect(await claim({ paperVersion: 2, paperStatus: 'published' })).toBe(ok());
    expect((await call('getStatus', 'twice')).flat).toBe(standing(2, 'published'));
    expect([...new Set(overlaid.asked)]).toEqual([
      '/rioja?apiName=getStatus&repositoryId=depot.example.org&paperId=10.5555%2Ftwice&journalId=Shore',
    ]);
  });
});

describe('a trackback', () => {
  const TAKEN = '<response><error>0</error></response>';
  const url = 'https://weblog.example/?p=1&c=2';

  it('reaches journals only while it is approved, and cannot be rewritten', async () => {
    const latin = { 'content-type': 'application/x-www-form-urlencoded; charset=ISO-8859-1' };
    const body = `blog_name=Mar%E9es+<b>&url=${encodeURIComponent(url)}`;
    expect((await ping('twice', {}, { headers: latin, body })).flat).toBe(TAKEN);
    expect((await call('getTrackbacks', 'twice')).flat).toBe(ok());
    expect(await operator.get('/features')).toContainEqual({ name: 'trackbacks', waiting: 1 });
    expect(await (await depot.process.fetch('/metrics')).text()).toContain(
      'peer_depot_undecided{subject="trackback"} 1\n',
    );
    const [{ id, receivedAt }] = (await operator.get('/trackbacks?state=pending')).items;
    const listed = ok(
      '<trackback><name>Marées &lt;b&gt;</name><URI>https://weblog.example/?p=1&amp;c=2</URI>' +
        `<dateTime>${receivedAt.slice(0, 19)}Z</dateTime><paperVersion>2</paperVersion></trackback>`,
    );
    for (const state of ['rejected', 'approved']) {
      await operator.succeed('PATCH', `/trackbacks/${id}`, { state });
      expect((await ping('twice', { url, blog_name: 'Spam' })).flat).toBe(TAKEN);
      expect((await call('getTrackbacks', 'twice')).flat).toBe(state === 'approved' ? listed : ok());
    }
  });

  it('is refused for a withdrawn article', async () => {
    expect((await ping('gone', { url })).flat).toContain('<error>1</error><message>This paper is withdrawn');
    expect((await operator.get('/trackbacks?state=pending')).items).toEqual([]);
  });

  it('is refused by GET, and when too many come from one network', async () => {
    expect((await send(`/rioja/trackback/10.5555/tide?url=${url}`)).flat).toContain('A ping is a POST');
    const pings = Array.from({ length: 31 }, () => ping('tide', { url }, { from: '192.0.2.2' }));
    const refused = (await Promise.all(pings)).filter(({ flat }) => flat !== TAKEN);
    expect(refused.map(({ status }) => status)).toEqual([429]);
  });
});

it("counts people's downloads in each period, and gives all three parts at once", async () => {
  const line = (daysAgo, more) => {
    const [, day, month, year, clock] = new Date(Date.now() - daysAgo * 86_400_000).toUTCString().split(' ');
    return logLine('/PEER_stage2_10.5555_slsh_twice.pdf', { time: `${day}/${month}/${year}:${clock} +0000`, ...more });
  };
  const ignored = [line(6.8, { agent: CRAWLER }), line(6.7, { status: 404 })];
  const log = logOf(...[365.1, 364.9, 90, 30.1, 29.9, 7.1, 6.9, 0.1].map((daysAgo) => line(daysAgo)), ...ignored);
  await operator.post('/usage/uploads?repository=north&fileName=access.log', log);
  expect((await call('getStatistics', 'twice')).flat).toBe(
    ok(
      '<statistics><downloads-week>2</downloads-week><downloads-month>4</downloads-month>' +
        '<downloads-year>7</downloads-year><downloads-total>8</downloads-total></statistics>',
    ),
  );
  const { children } = parseXml((await call('getCurrentPaperInfo', 'twice')).text);
  expect(children.map(({ name }) => name)).toEqual(['resultStatus', 'statistics', 'trackback', 'allJournalStatus']);
  expect(depot.process.faults).toEqual([]);
});
