import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import AdmZip from 'adm-zip';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import {
  articleXml,
  journal,
  packageName,
  PASSWORD,
  publisher,
  QUICK_POLICY,
  samplePdf,
  zipOf,
} from '../support/articles.js';
import { MailServer } from '../support/mail-server.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const KEY = Buffer.alloc(24, 7);
const SECRET = `whsec_${KEY.toString('base64')}`;
const BRINE = { issn: '2345-6787', published: '2090-01-01' };

let depot, north, vault, smtp, receiver, operator, manager, fetcher;
const calls = [];
/** By path. Null never answers. */
const statuses = { '/north/t0ken': 307, '/vault': 204, '/late': 204, '/silent': null };
const hookAt = (path) => ({ url: `http://127.0.0.1:${receiver.address().port}${path}`, secret: SECRET });

const label = ({ type, article }) => `${type} ${article.publisherArticleId}`;
const page = (id, query = '') => operator.get(`/repositories/${id}/feed?${query}`);
const entriesOn = async (article, id) =>
  (await page(id)).items.filter((one) => one.article.publisherArticleId === article);
const typesOn = async (article, id) => (await entriesOn(article, id)).map(({ type }) => type);
const taken = (path) =>
  calls.filter((call) => call.path === path && call.status === 204).map(({ body }) => JSON.parse(body).data);
const stateOf = async (article, id) => (await depot.delivery(article, id))?.state;
const download = async (client, id, article, method = 'GET') =>
  client.call(method, `/repositories/${id}/packages/${(await depot.article(article)).id}`);
const act = async (name, article, more) =>
  operator.post(`/articles/${name}`, { ids: [(await depot.article(article)).id], why: 'A private matter.', ...more });
const namesIn = (bytes) => new AdmZip(bytes, { noSort: true }).getEntries().map(({ entryName }) => entryName);

beforeAll(async () => {
  receiver = createServer(async (request, response) => {
    const call = {
      path: request.url,
      headers: request.headers,
      body: await text(request),
      status: statuses[request.url],
    };
    calls.push(call);
    if (call.status) response.writeHead(call.status, { location: '/elsewhere' }).end();
  }).listen(0, '127.0.0.1');
  [north, vault, smtp] = await Promise.all([
    startRepository('north'),
    startRepository('vault'),
    MailServer.start(),
    once(receiver, 'listening'),
  ]);
  const consents = { forwardSupplements: true, allowsSealedDelivery: true, allowsMetadataNotices: true };
  const setup = {
    publishers: [publisher('acme', consents), publisher('brine', { allowsMetadataNotices: true })],
    journals: [journal(), journal(BRINE.issn, { publisher: 'brine' })],
    repositories: [
      north.setup({
        receives: 'matching',
        match: { names: ['Station Marine'] },
        metadataNotices: true,
        webhook: hookAt('/north/t0ken'),
        dailyMail: 'desk@example.org',
      }),
      vault.setup({
        embargo: 'sealed',
        agreementSignedOn: '2020-01-01',
        packaging: 'mets-broker',
        webhook: hookAt('/vault'),
      }),
      { id: 'archive', protocol: 'pickup', username: 'archive', password: PASSWORD, webhook: hookAt('/silent') },
    ],
    users: [...USERS, { email: 'archive@example.org', password: PASSWORD, role: 'repository', repository: 'archive' }],
    policy: { ...QUICK_POLICY, limits: { supplementBytes: 1000 } },
  };
  depot = await TestDepot.start(setup, { SMTP_URL: smtp.url, DEPOT_PUBLIC_URL: 'http://localhost:8080' });
  [operator, manager, fetcher] = await Promise.all(
    ['operator', 'repository', 'archive'].map((name) => ApiClient.signIn(depot, `${name}@example.org`)),
  );
  const files = {
    'a1.pdf': samplePdf(['a1']),
    'Table S1.csv': '1,2',
    'film.mp4': 'x'.repeat(1000),
    'cover_letter.docx': 'Dear',
  };
  const affiliation = 'Station Marine, Brest, France. ann@example.org';
  await Promise.all([
    depot.upload().then((ftp) => ftp.drop('a1.zip', zipOf({ 'a1.xml': articleXml('a1', { affiliation }), ...files }))),
    depot.dropArticle('gone'),
    depot.dropArticle('sealed', { published: '2090-01-01' }),
    depot.dropArticle('dark', BRINE, 'brine'),
  ]);
  const arrivals = [
    ['a1', 'north'],
    ['a1', 'vault'],
    ['gone', 'north'],
    ['sealed', 'vault'],
  ];
  await vi.waitFor(async () => {
    for (const pair of arrivals) expect(await stateOf(...pair)).toMatch(/accepted|live/);
    expect(await typesOn('dark', 'north')).toEqual(['notice']);
  }, 60_000);
});

afterAll(() => {
  receiver?.close().closeAllConnections();
  return Promise.all([depot?.remove(), north?.close(), vault?.close(), smtp?.close()]);
});

describe.concurrent('supplementary files', () => {
  it('go into a METS package as far as the limit allows, and never into a PEER package', async () => {
    const [mets, peer] = [await download(operator, 'vault', 'a1'), await download(operator, 'north', 'a1')];
    expect(namesIn(mets.bytes)).toEqual(['mets.xml', '1/PEER_stage2_10.5555_slsh_a1.pdf', '2/Table_S1.csv']);
    expect(namesIn(peer.bytes)).toEqual(['PEER_stage2_10.5555_slsh_a1.pdf', 'PEER_stage2_10.5555_slsh_a1.xml']);
    const sent = await depot.sql('SELECT package_md5 FROM attempts WHERE id = $1', [
      (await depot.delivery('a1', 'vault')).attempt_id,
    ]);
    expect(createHash('md5').update(mets.bytes).digest('hex')).toBe(sent[0].package_md5);
  });

  it('are listed with the article, whose timeline says once what was left out', async () => {
    const { supplements, timeline } = await operator.get(`/articles/${(await depot.article('a1')).id}`);
    expect(supplements.toSorted((one, other) => one.size - other.size)).toEqual([
      { name: 'Table S1.csv', size: 3, standing: 'forwarded' },
      { name: 'film.mp4', size: 1000, standing: 'too-large' },
    ]);
    expect(timeline.filter(({ reason }) => reason === 'supplement-left-out').map(({ message }) => message)).toEqual([
      expect.stringMatching(/without film\.mp4: .*a1\.zip.*1000 bytes \(policy\.limits\.supplementBytes\)/),
    ]);
  });
});

describe.concurrent('a feed', () => {
  it('gives the metadata and what matched, and no e-mail address', async () => {
    const { json, text } = await manager.call('GET', '/repositories/north/feed');
    const entry = json.items.find((one) => label(one) === 'routed a1');
    expect(entry).toMatchObject({
      article: { doi: '10.5555/a1', title: 'Tidal flats', authors: [{ surname: 'Roe', isCorresponding: true }] },
      distributionDate: '2020-09-14',
      matches: [{ rule: 'name', value: 'Station Marine' }],
      package: { path: `/api/v1/repositories/north/packages/${entry.article.id}`, sealedUntil: null },
    });
    expect(text).not.toContain('@');
  });

  it('shows of an article under embargo only a notice, or a sealed parcel', async () => {
    expect(await entriesOn('sealed', 'north')).toMatchObject([
      { type: 'notice', distributionDate: '2090-07-01', package: null },
    ]);
    expect(await entriesOn('sealed', 'vault')).toMatchObject([
      { type: 'routed', package: { sealedUntil: '2090-07-01' } },
    ]);
    expect([await typesOn('sealed', 'archive'), await typesOn('dark', 'vault')]).toEqual([[], []]);
    expect((await download(manager, 'north', 'sealed')).status).toBe(404);
    expect(north.names()).toEqual([packageName('a1'), packageName('gone')]);
  });

  it("is closed to another repository's manager", async () => {
    for (const path of ['feed', 'subscriptions', 'daily-mail', `packages/${(await depot.article('sealed')).id}`])
      expect((await manager.call('GET', `/repositories/vault/${path}`)).status, path).toBe(404);
    expect((await manager.call('GET', '/repositories/north/feed?after=x')).status).toBe(400);
  });

  it('neither skips nor repeats an entry whose transaction commits late', async () => {
    const slow = new pg.Client((await depot.embedded()).url);
    await slow.connect();
    const add = (article) => `INSERT INTO feed_entries (repository_id, type, article_id)
      SELECT 'archive', 'routed', id FROM articles WHERE doi = '10.5555/${article}'`;
    const start = await page('archive');
    await slow.query(`BEGIN; ${add('a1')}`);
    await depot.sql(add('gone'));
    const first = await page('archive', `after=${start.next}&limit=1`);
    await slow.query('COMMIT').finally(() => slow.end());
    const second = await page('archive', `after=${first.next}`);
    expect([first, second].map(({ items }) => items.map(label))).toEqual([['routed gone'], ['routed a1']]);
    expect(await page('archive', `after=${second.next}`)).toEqual({ items: [], next: second.next, hasMore: false });
  });
});

describe.concurrent('a download', () => {
  it('has its checksum, and is in the timeline', async () => {
    const { bytes, headers } = await download(manager, 'north', 'gone');
    expect(headers.get('content-md5')).toBe(createHash('md5').update(bytes).digest('base64'));
    expect(headers.get('content-disposition')).toContain(packageName('gone'));
    const { timeline } = await manager.get(`/deliveries/${(await depot.delivery('gone', 'north')).id}`);
    expect(timeline.filter(({ reason }) => reason === 'downloaded')).toMatchObject([{ actor: 'repository north' }]);
  });

  it('is the pickup of a repository that picks up, but not when an operator looks', async ({ expect }) => {
    await expect.poll(async () => (await depot.delivery('a1', 'archive')).reason).toBe('awaiting-pickup');
    expect([
      (await download(operator, 'archive', 'a1')).status,
      (await download(fetcher, 'archive', 'a1', 'HEAD')).status,
    ]).toEqual([200, 200]);
    expect(await stateOf('a1', 'archive')).toBe('pending');
    expect((await download(fetcher, 'archive', 'a1')).status).toBe(200);
    expect(await depot.delivery('a1', 'archive')).toMatchObject({ state: 'sent', reason: 'awaiting-acknowledgement' });
  });
});

describe.concurrent('a webhook', () => {
  it('is signed and in order, while another never answers', async ({ expect }) => {
    const { items } = await page('vault');
    await expect.poll(() => taken('/vault').map(({ id }) => id)).toEqual(items.map(({ id }) => id));
    const { headers, body } = calls.find(({ path }) => path === '/vault');
    const signed = createHmac('sha256', KEY).update(`${items[0].id}.${headers['webhook-timestamp']}.${body}`);
    expect(headers).toMatchObject({ 'webhook-id': items[0].id, 'webhook-signature': `v1,${signed.digest('base64')}` });
    expect(Math.abs(headers['webhook-timestamp'] - Date.now() / 1000)).toBeLessThan(300);
    await expect.poll(() => calls.map(({ path }) => path)).toContain('/silent');
  });

  it('follows no redirect, says why it fails, and keeps its entries until they are taken', async ({ expect }) => {
    const standing = async () => (await manager.get('/repositories/north/subscriptions'))[0];
    await expect.poll(standing).toMatchObject({ reason: 'webhook-refused', message: expect.stringContaining('307') });
    expect(JSON.stringify(await standing())).not.toContain('t0ken');
    expect((await operator.get('/attention')).troubles).toContainEqual(
      expect.objectContaining({ subject: 'webhook', repository: 'north' }),
    );
    const hastened = await depot.sql(
      "UPDATE feed_subscriptions SET alert_at = now() WHERE repository_id = 'north' AND alert_at IS NOT NULL RETURNING 1",
    );
    expect(hastened).toHaveLength(1);
    for (const address of ['operator@example.org', 'repository@example.org']) {
      await expect
        .poll(() => smtp.to(address).filter(({ subject }) => subject.includes('webhook')))
        .toMatchObject([{ subject: 'PEER Depot: the webhook of north fails', body: expect.stringContaining('307') }]);
    }
    expect(smtp.to('archive@example.org')).toEqual([]);
    statuses['/north/t0ken'] = 204;
    await manager.post('/repositories/north/webhook/retry');
    const ids = (await page('north')).items.map(({ id }) => id);
    await expect.poll(() => [...new Set(taken('/north/t0ken').map(({ id }) => id))]).toEqual(ids);
    expect(calls.find(({ path }) => path === '/north/t0ken').headers['webhook-id']).toBe(ids[0]);
    expect(calls.map(({ path }) => path)).not.toContain('/elsewhere');
    await expect.poll(standing).toMatchObject({ reason: null, failures: 0 });
  });

  it('is refused without a secret', async () => {
    const webhook = { url: hookAt('/late').url };
    const { json } = await operator.call('PUT', '/repositories/new', { url: north.depositUrl, webhook });
    expect(json.detail).toContain('no secret');
  });

  it('has a secret that is neither stored in the clear nor shown', async () => {
    const all = JSON.stringify([await operator.get('/repositories'), await depot.sql('SELECT * FROM repositories')]);
    expect(all).toContain('/vault');
    expect(all).not.toContain(SECRET);
  });
});

describe('a later change', () => {
  it("hides a notice once the publisher's consent is gone", async () => {
    await operator.succeed('PUT', '/publishers/brine', { allowsMetadataNotices: false });
    expect(await typesOn('dark', 'north')).toEqual([]);
  });

  it('gives the notice again when the consent is back, and no other', async () => {
    await expect.poll(() => depot.article('dark')).toMatchObject({ served_early: { noticed: [] } });
    const { next } = await page('north');
    await operator.succeed('PUT', '/publishers/brine', { allowsMetadataNotices: true });
    await expect.poll(async () => (await page('north', `after=${next}`)).items.map(label)).toEqual(['notice dark']);
    await operator.succeed('PUT', '/publishers/brine', { allowsMetadataNotices: false });
  });

  it("tells of a sealed parcel's new date, to a new webhook too, which gets no history", async () => {
    await operator.succeed('PUT', '/repositories/vault', { webhook: null });
    await operator.succeed('PUT', '/repositories/vault', { webhook: hookAt('/late') });
    await act('correct', 'sealed', { values: { embargoMonths: 12 } });
    await expect.poll(() => taken('/late')).toMatchObject([{ type: 'date-moved', distributionDate: '2091-01-01' }]);
    expect(await typesOn('sealed', 'north')).toEqual(['notice']);
  });

  it('hides an article that is taken back, and tells of it anew when it goes on', async () => {
    await act('correct', 'gone', { values: { embargoMonths: 120 } });
    expect(await depot.article('gone')).toMatchObject({
      state: 'embargoed',
      reason: 'left-before-change',
      message: expect.stringMatching(/north \(in the open\).*kept dark there until 2030-03-14/),
    });
    const hidden = await page('archive');
    expect(hidden.items.map(label)).not.toContain('routed gone');
    expect([
      (await download(fetcher, 'archive', 'gone')).status,
      (await download(manager, 'north', 'gone')).status,
    ]).toEqual([409, 409]);
    await act('correct', 'gone', { values: { embargoMonths: null } });
    await expect
      .poll(async () => (await page('archive', `after=${hidden.next}`)).items.map(label))
      .toEqual(['routed gone']);
  });

  it('tells of a withdrawal without its reason, and ends the download', async () => {
    await act('withdraw', 'gone');
    const entries = await entriesOn('gone', 'north');
    expect(entries).toMatchObject([
      { type: 'routed', package: null },
      { type: 'withdrawn', package: null },
    ]);
    const refusal = await download(manager, 'north', 'gone');
    expect(refusal.status).toBe(409);
    expect(JSON.stringify([entries, refusal.json])).not.toContain('private');
  });

  it('is in the daily mail, with all else that may be shown', async () => {
    expect(smtp.to('desk@example.org')).toEqual([]);
    const path = '/repositories/north/daily-mail';
    expect((await manager.call('PUT', path, { dailyMail: ['desk'] })).json.detail).toContain('an e-mail address');
    expect((await manager.call('PUT', '/repositories/vault/daily-mail', { dailyMail: [] })).status).toBe(404);
    await manager.succeed('PUT', path, { dailyMail: [...(await manager.get(path)).dailyMail, 'deputy@example.org'] });
    await depot.sql("UPDATE feed_subscriptions SET due_at = now() WHERE channel = 'mail'");
    await expect.poll(() => smtp.to('desk@example.org')).toHaveLength(1);
    const [{ subject, body }] = smtp.to('desk@example.org');
    expect(subject).toBe('PEER Depot: 4 new entries for north, 1 to act on');
    expect(body.match(/(?<=Entry )\S+/g)).toEqual((await page('north')).items.map(({ id }) => id));
    expect(body).toContain('Announced for 2091-01-01: Tidal flats\n  Roe, ');
    expect(body).toContain('Package: http://localhost:8080/api/v1/repositories/north/packages/');
    await expect.poll(() => smtp.to('deputy@example.org')).toMatchObject([{ subject }]);
    await manager.succeed('PUT', path, { dailyMail: [] });
    expect(await manager.get('/repositories/north/subscriptions')).toMatchObject([{ channel: 'webhook' }]);
    expect(depot.process.faults).toEqual([]);
  });

  it('names a repository that has only downloaded among those that have a withdrawn article', async () => {
    north.behaviour = { kind: 'down' };
    await depot.dropArticle('fetched');
    await expect.poll(() => stateOf('fetched', 'vault')).toMatch(/accepted|live/);
    expect((await download(manager, 'north', 'fetched')).status).toBe(200);
    // A deposit that is under way would be listed for that reason.
    await operator.post('/repositories/north/pause', {});
    await expect.poll(() => stateOf('fetched', 'north')).toBe('pending');
    const { left } = await act('withdraw', 'fetched');
    expect(left).toMatchObject([
      { repository: 'north', state: 'cancelled', downloadedAt: expect.any(String) },
      { repository: 'vault', downloadedAt: null },
    ]);
  });
});
