import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { PassThrough } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import {
  readErrorDocument,
  readFeed,
  readReceipt,
  readServiceDocument,
  readStatement,
  statementUrlOf,
} from '@peer/sword';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleZip, journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';

/** Each way from the upstream depot has a journal, and a publisher's login at the depot that it feeds. */
const WAYS = ['peer-tei', 'peer-tei-2009', 'mets-dspace', 'mets-broker', 'simple-zip']
  .flatMap((packaging) => ['sword1', 'sword2'].map((protocol) => ({ packaging, protocol })))
  .map((way, place) => ({ ...way, id: `${way.packaging}-${way.protocol}`, issn: issnOf(place) }));
const [SEALED, SPOILT_1, SPOILT_2] = [
  {
    id: 'sealed',
    issn: issnOf(10),
    packaging: 'mets-broker',
    protocol: 'sword1',
    embargo: 'sealed',
    agreementSignedOn: '2020-01-01',
  },
  { id: 'spoilt-1', issn: issnOf(11), packaging: 'peer-tei', protocol: 'sword1' },
  { id: 'spoilt-2', issn: issnOf(12), packaging: 'peer-tei', protocol: 'sword2' },
];
const ALL_WAYS = [...WAYS, SEALED, SPOILT_1, SPOILT_2];
const UPLOAD_BYTES = 1024 * 1024;

function issnOf(place) {
  const digits = String(3000000 + place);
  const check = (11 - ([...digits].reduce((sum, digit, at) => sum + Number(digit) * (8 - at), 0) % 11)) % 11;
  return `${digits.slice(0, 4)}-${digits.slice(4)}${check === 10 ? 'X' : check}`;
}

let depot, upstream, north, origin;

beforeAll(async () => {
  north = await startRepository('north');
  const started = [
    TestDepot.start({
      publishers: [publisher('acme', { checksum: 'optional' }), publisher('other'), publisher('guessed')],
      journals: [journal(), ...[...WAYS, SEALED].map(({ issn }) => journal(issn, { embargoMonths: 0 }))],
      repositories: [north.setup({ name: 'North <University>' })],
      users: USERS,
      policy: { ...QUICK_POLICY, checksumGraceSeconds: 3600, limits: { uploadBytes: UPLOAD_BYTES } },
    }).then((one) => (depot = one)),
    TestDepot.start({
      publishers: [publisher('acme', { allowsSealedDelivery: true })],
      journals: ALL_WAYS.map(({ issn, id }) => journal(issn, { embargoMonths: id === 'sealed' ? 120 : 6 })),
      policy: QUICK_POLICY,
    }).then((one) => (upstream = one)),
  ];
  await Promise.all(started);
  origin = `http://127.0.0.1:${depot.process.httpPort}`;
  const repositories = ALL_WAYS.map(({ issn, ...way }) => ({
    ...way,
    url: `${origin}/sword/v${way.protocol.at(-1)}/deposit`,
    username: way.id.startsWith('spoilt') ? 'other' : 'acme',
    password: PASSWORD,
    receives: 'matching',
    match: { issns: [issn] },
  }));
  await upstream.apply({ repositories });
});

afterAll(() => Promise.all([depot?.remove(), upstream?.remove(), north?.close()]));

const login = (user = 'acme', password = PASSWORD) => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });

async function call(url, { headers, ...options } = {}) {
  const response = await fetch(new URL(url, origin), { headers: { ...login(), ...headers }, ...options });
  const text = await response.text();
  const location = response.headers.get('location');
  return { status: response.status, headers: response.headers, text, location, receipt: readReceipt(text, origin) };
}

function deposit(version, name, body, headers = {}) {
  const naming = { 'content-disposition': `attachment; filename=${name}`, 'content-type': 'application/zip' };
  return call(`/sword/v${version}/deposit`, {
    method: 'POST',
    body,
    duplex: 'half',
    headers: { ...naming, ...headers },
  });
}

const treatmentAt = (location) => async () => (await call(location)).receipt.treatment;
const tracked = (id) => new ApiClient(depot).get(`/tracking/${id}`);
const idIn = (location) => location.split('/').at(-1);

describe.concurrent.for([1, 2])('SWORD %i', (version) => {
  it('describes its collection', async ({ expect }) => {
    const { text } = await call(`/sword/v${version}/servicedocument`);
    expect(readServiceDocument(text, origin)).toMatchObject({
      version: version === 1 ? '1.3' : '2.0',
      noOp: version === 1,
      maxUploadBytes: UPLOAD_BYTES,
      collections: [{ url: `${origin}/sword/v${version}/deposit`, mediation: false }],
    });
  });

  it("takes a publisher's ZIP without waiting for a checksum, and the same bytes as a duplicate", async ({
    expect,
  }) => {
    const [name, zip] = [`plain${version}.zip`, articleZip(`plain${version}`)];
    const { status, location, receipt } = await deposit(version, name, zip);
    expect(status).toBe(version === 1 ? 202 : 201);
    expect(location).toBe(`${origin}/sword/v${version}/deposit/${(await depot.submission(name)).tracking_id}`);
    await expect.poll(treatmentAt(location)).toMatch(/^Accepted:/);
    if (version === 2) expect(readStatement((await call(statementUrlOf(receipt))).text)[0].uri).toMatch(/archived$/);

    const again = await deposit(version, name, zip, { 'content-md5': Buffer.from(md5(zip), 'hex').toString('base64') });
    await expect.poll(treatmentAt(again.location)).toMatch(/^Accepted as a duplicate/);
    expect(await tracked(idIn(again.location))).toMatchObject({
      state: 'duplicate',
      articles: [{ doi: `10.5555/plain${version}` }],
    });
    expect(
      readFeed((await call(`/sword/v${version}/deposit`)).text, origin).entries.map(({ title }) => title),
    ).toContain(name);
    expect((await call(location, { headers: login('other') })).status).toBe(404);
    expect((await call(`${location}/content`)).status).toBe(403);
    expect((await call(location, { method: 'DELETE' })).status).toBe(405);
  });

  it.for([
    ['a wrong sum', { 'content-md5': md5('other') }, 412, /ErrorChecksumMismatch$/],
    ['a wrong sum in a dry run', { 'content-md5': md5('other'), 'x-no-op': 'true' }, 412, /ErrorChecksumMismatch$/],
    ['an unknown packaging', { packaging: 'urn:bag' }, 415, /ErrorContent$/],
  ])('refuses %s, and keeps nothing', async ([, headers, expected, href], { expect }) => {
    const { status, text } = await deposit(version, 'refused.zip', articleZip('refused'), headers);
    expect([status, readErrorDocument(text).href]).toEqual([expected, expect.stringMatching(href)]);
    expect(await depot.submission('refused.zip')).toBeUndefined();
  });

  it('refuses a body without a length when it passes the limit', async ({ expect }) => {
    const { status, text } = await deposit(version, 'huge.zip', new Blob([Buffer.alloc(3 * UPLOAD_BYTES)]).stream());
    expect([status, readErrorDocument(text).summary]).toEqual([
      413,
      expect.stringContaining('huge.zip is larger than 1 MiB'),
    ]);
  });
});

describe.concurrent('a deposit', () => {
  it('is only tried in a dry run', async ({ expect }) => {
    const { receipt, location, text } = await deposit(1, 'dry.zip', articleZip('dry'), {
      'x-no-op': 'true',
      'x-verbose': 'true',
    });
    expect(receipt).toMatchObject({ noOp: true, treatment: expect.stringContaining('would be accepted') });
    expect(text).toMatch(/verboseDescription>.*free since 2020-09-14/);
    expect((await call(location)).receipt.noOp).toBe(true);
    expect(await depot.submission('dry.zip')).toBeUndefined();
  });

  it('shows why it was rejected: in full to its publisher, and by the reason alone in public', async ({ expect }) => {
    const { location } = await deposit(1, 'roe.zip', Buffer.from('PK\x03\x04 and no more'));
    await expect.poll(treatmentAt(location)).toMatch(/^Rejected \(unreadable-archive\): roe\.zip/);
    const tracking = await tracked(idIn(location));
    expect(tracking).toMatchObject({ state: 'rejected', reason: 'unreadable-archive', articles: [] });
    expect(JSON.stringify(tracking)).not.toContain('roe');
  });

  it('is challenged before its body is asked for', async ({ expect }) => {
    const headers = { expect: '100-continue', 'content-length': 1e9 };
    const request = httpRequest(`${origin}/sword/v2/deposit`, { method: 'POST', headers });
    let wasAsked = false;
    const [response] = await once(
      request.on('continue', () => (wasAsked = true)),
      'response',
    );
    request.destroy();
    expect([response.statusCode, response.headers['www-authenticate'], wasAsked]).toEqual([
      401,
      expect.stringMatching(/^Basic realm=/),
      false,
    ]);
  });

  it('is challenged when its client sends a large body first, on a connection that is to close', async ({ expect }) => {
    const request = httpRequest(`${origin}/sword/v2/deposit`, { method: 'POST', headers: { connection: 'close' } });
    const answered = once(request, 'response');
    await once(request.end(Buffer.alloc(20_000_000)), 'finish');
    const [response] = await answered;
    expect([response.statusCode, readErrorDocument(await textOf(response)).summary]).toEqual([
      401,
      expect.stringContaining('Log in'),
    ]);
  });

  it('must wait after five wrong passwords', async ({ expect }) => {
    const statuses = [];
    for (const password of ['a', 'b', 'c', 'd', 'e', PASSWORD])
      statuses.push((await call('/sword/v1/servicedocument', { headers: login('guessed', password) })).status);
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
  });
});

describe.concurrent('tracking', () => {
  it('leads from the receipt file to each repository, and shows no person', async ({ expect }) => {
    const ftp = await depot.upload();
    await ftp.client.ensureDir('spring');
    await ftp.drop(
      'roe-17.zip',
      articleZip('followed', { title: 'Sand &lt;b&gt;', affiliation: 'Brest, France. ann@example.org' }),
    );
    const sink = new PassThrough();
    const [receipt] = await Promise.all([textOf(sink), ftp.client.downloadTo(sink, 'roe-17.zip.receipt.txt')]);
    expect(await ftp.client.size('roe-17.zip.receipt.txt')).toBe(Buffer.byteLength(receipt));
    const [, id] = /Tracking id: (\S+)/.exec(receipt);

    const repositories = async () => (await tracked(id)).articles[0]?.repositories;
    await expect.poll(repositories).toMatchObject([{ id: 'north', state: 'accepted' }]);
    const page = await (await depot.process.fetch(`/track/${id}`)).text();
    expect(page).toContain('North &lt;University&gt;');
    expect(page + JSON.stringify(await tracked(id))).not.toMatch(/roe|ann@|Brest|<b>Sand/i);

    const names = async () => (await ftp.client.list()).map(({ name }) => name).sort();
    await ftp.client.rename('roe-17.zip', 'a.zip');
    expect(await names()).toEqual(['a.zip', 'a.zip.receipt.txt', 'roe-17.zip.md5']);
    await ftp.client.remove('a.zip.receipt.txt');
    expect(await names()).toEqual(['a.zip', 'roe-17.zip.md5']);
    await expect(ftp.put('a.zip.receipt.txt', 'All is well')).rejects.toThrow("The depot's receipts");
  });

  it("begins with the API's answer to an upload, and says how long an embargo lasts", async ({ expect }) => {
    const client = await ApiClient.signIn(depot, 'publisher@example.org');
    const zip = articleZip('dark', { published: '2090-01-01' });
    const { submission } = await client.succeed('POST', '/submissions?fileName=dark.zip', zip, {
      'content-md5': md5(zip),
    });
    await expect
      .poll(async () => (await tracked(submission.trackingId)).articles)
      .toMatchObject([{ explanation: 'It is under embargo until 2090-07-01.', repositories: [] }]);
  });

  it.for(['1', '00000000-0000-4000-8000-000000000000'])('knows no id %s', async (id, { expect }) => {
    for (const path of ['/track/', '/api/v1/tracking/'])
      expect((await depot.process.fetch(path + id)).status).toBe(404);
  });
});

describe.concurrent('one depot that feeds another', () => {
  const stateUpstream = (id) => async () => (await upstream.delivery(id, id))?.state;

  it.for(WAYS)('passes an article on as $packaging by $protocol', async ({ id, issn }, { expect }) => {
    await upstream.dropArticle(id, { issn });
    await expect.poll(async () => (await depot.article(id))?.state).toBe('delivered');
    expect(await depot.article(id)).toMatchObject({
      title: 'Tidal flats',
      country: 'FR',
      publication_date: '2020-03-14',
      full_text_sha256: (await upstream.article(id)).full_text_sha256,
    });
    await expect.poll(stateUpstream(id)).toBe('accepted');
    expect((await upstream.delivery(id, id)).landing_url).toBeNull();
  });

  it("has a sealed parcel kept until its day, although the other's journal table has no embargo", async ({
    expect,
  }) => {
    const year = new Date().getUTCFullYear() - 1;
    await upstream.dropArticle('sealed', { issn: SEALED.issn, published: `${year}-03-14` });
    await expect
      .poll(() => depot.article('sealed'))
      .toMatchObject({ state: 'embargoed', reason: 'under-embargo', distribution_date: `${year + 10}-03-14` });
  });

  it.for([SPOILT_1, SPOILT_2])(
    'learns by $protocol that its package was rejected, and why',
    async ({ id, issn }, { expect }) => {
      // The article is another publisher's there.
      await deposit(1, `${id}.zip`, articleZip(id));
      await expect.poll(() => depot.article(id)).toBeDefined();
      await upstream.dropArticle(id, { issn });
      // What was accepted is looked at again only after ten minutes.
      const hurried = async () => {
        await upstream.sql(
          "UPDATE deliveries SET check_at = now() WHERE repository_id = $1 AND state = 'accepted' AND check_at > now() + '1 minute'",
          [id],
        );
        return upstream.delivery(id, id);
      };
      await expect
        .poll(hurried)
        .toMatchObject({ state: 'rejected', message: expect.stringContaining('foreign-article') });
    },
  );

  it('passes the check of a repository, with its dry run', async ({ expect }) => {
    expect(await upstream.command('repository', 'check', 'mets-dspace-sword1')).toContain(
      'A dry run with a made-up article went well.',
    );
  });
});

it('has logged no fault', () => {
  expect([...depot.process.faults, ...upstream.process.faults]).toEqual([]);
});
