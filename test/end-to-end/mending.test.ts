import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import {
  articleXml,
  articleZip,
  journal,
  packageName,
  publisher,
  QUICK_POLICY,
  samplePdf,
} from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';

let depot, north, south, api, acme;

beforeAll(async () => {
  [north, south] = await Promise.all([startRepository('north'), startRepository('south')]);
  depot = await TestDepot.start({
    publishers: [publisher('acme', { laterMetadata: 'replaces' })],
    journals: [journal()],
    repositories: [north.setup(), south.setup()],
    users: USERS,
    policy: QUICK_POLICY,
  });
  [api, acme] = await Promise.all(
    ['operator', 'publisher'].map((role) => ApiClient.signIn(depot, `${role}@example.org`)),
  );
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), south?.close()]));

/** Uploads a file through the API, and resolves to its submission once it has been read. */
async function send(fileName, content) {
  const bytes = Buffer.from(content);
  const { submission } = await acme.succeed('POST', `/submissions?fileName=${encodeURIComponent(fileName)}`, bytes, {
    'content-md5': md5(bytes),
  });
  await vi.waitUntil(async () => (await acme.get(`/submissions/${submission.id}`)).state !== 'received', 60_000);
  return acme.get(`/submissions/${submission.id}`);
}
const arrive = async (id, facts) => (await send(`${id}.zip`, articleZip(id, facts))).articleId;
const article = (id) => api.get(`/articles/${id}`);
const reaches = (id, state) => expect.poll(async () => (await article(id)).state).toBe(state);
const correct = (id, values) => api.post('/articles/correct', { ids: [id], values, why: 'Seen in the PDF.' });
const causes = async () => (await api.get('/attention')).causes.map(({ reason, count }) => `${count} ${reason}`);

describe('a correction', () => {
  it('frees an article, and is recorded with who and why', async () => {
    const id = await arrive('nowhere', { affiliation: 'The Institute' });
    expect((await api.get('/attention')).causes).toMatchObject([
      { reason: 'missing-country', count: 1, remedies: ['set-country', 'dismiss'] },
    ]);
    await correct(id, { country: 'fr' });
    await reaches(id, 'delivered');
    expect((await article(id)).timeline).toContainEqual(
      expect.objectContaining({
        actor: 'operator@example.org',
        message: 'Set the country to "FR" (it was none). Why: Seen in the PDF.',
      }),
    );
    expect(await causes()).toEqual([]);
  });

  it('survives metadata that replaces all else, until it is taken back', async () => {
    const id = await arrive('kept', { published: '2090-01-01' });
    await correct(id, { publicationDate: '4 March 2091' });
    await send('kept.xml', articleXml('kept', { title: 'Another title' }));
    expect(await article(id)).toMatchObject({
      state: 'embargoed',
      title: 'Another title',
      distributionDate: '2091-09-04',
    });
    expect((await article(id)).fields).toContainEqual({
      name: 'publicationDate',
      value: '2091-03-04',
      given: '2020-03-14',
      source: 'operator',
    });
    await correct(id, { publicationDate: null });
    await reaches(id, 'delivered');
  });

  it('survives the merging of its article into another', async () => {
    await send('twin.csv', 'doi,volume\n10.5555/twin,7\n');
    const id = await arrive('twin', { doi: null, published: '2090-01-01' });
    await correct(id, { embargoMonths: 24 });
    const { articleId } = await send('twin-link.csv', 'publisher_article_id,doi\ntwin,10.5555/twin\n');
    expect(articleId).not.toBe(id);
    expect(await article(articleId)).toMatchObject({ embargoSource: 'operator', distributionDate: '2092-01-01' });
  });

  it.for([
    [{ publicationDate: '03/04/2009' }, 'values.publicationDate: it must be a date that can mean only one thing'],
    [{ country: 'UK' }, 'values.country: it must be an ISO 3166 code'],
    [{ doi: '10.5555/other' }, 'doi'],
  ])('is refused for %j', async ([values, words]) => {
    const { json } = await api.call('POST', '/articles/correct', { ids: [1], values, why: 'A slip.' });
    expect(json).toMatchObject({ status: 422, detail: expect.stringContaining(words) });
  });
});

it('sends a replaced PDF, and takes nothing else for one', async () => {
  const id = await arrive('redone', { published: '2090-01-01' });
  const [path, pdf] = [`/articles/${id}/pdf`, samplePdf(['The right one'])];
  expect((await api.call('PUT', `${path}?why=x&fileName=a.docx`, Buffer.from('PK'))).json.detail).toContain(
    'a.docx in this upload is not a PDF',
  );
  await api.succeed('PUT', `${path}?why=It+was+the+typeset+one`, pdf);
  await send('redone.xml', articleXml('redone'));
  await reaches(id, 'delivered');
  const sent = north.deposits.find(({ fileName }) => fileName === packageName('redone'));
  expect([
    new AdmZip(sent.bytes).readFile('PEER_stage2_10.5555_slsh_redone.pdf'),
    (await api.call('GET', path)).bytes,
  ]).toEqual([pdf, pdf]);
  expect(await depot.command('verify')).not.toMatch(/nothing refers/);
});

it('withdraws an article: it names who has it, cancels the rest, and stays withdrawn when sent again', async () => {
  await api.post('/repositories/south/pause', { why: 'Maintenance.' });
  const id = await arrive('recalled');
  await expect
    .poll(async () => (await article(id)).deliveries.map(({ state }) => state))
    .toEqual(['accepted', 'pending']);
  const outcome = await api.post('/articles/withdraw', { ids: [id, 99999], why: 'Retracted.' });
  expect(outcome).toMatchObject({ done: [id], refused: [{ id: 99999 }], left: [{ repository: 'north' }] });
  await api.post('/repositories/south/resume');
  expect((await send('again.zip', articleZip('recalled', { articleId: 'new-id' }))).articleId).toBe(id);
  await reaches(await arrive('after'), 'delivered');
  expect(await article(id)).toMatchObject({
    state: 'withdrawn',
    deliveries: [{ state: 'accepted' }, { state: 'cancelled' }],
  });
  expect(south.names()).not.toContain(packageName('recalled'));
});

it('lifts only the hold that was shown', async () => {
  const id = await arrive('row', { published: '2090-01-01' });
  const lift = () => api.post('/articles/lift-hold', { ids: [id], why: 'Asked the publisher.' });
  expect((await lift()).refused[0].message).toContain('has no hold to lift');
  await send('row-1.csv', 'doi,volume\n10.5555/row,1,2,3\n');
  expect(await article(id)).toMatchObject({ reason: 'unreadable-row', remedies: ['lift-hold', 'withdraw', 'dismiss'] });
  await lift();
  expect((await article(id)).state).toBe('embargoed');
  await send('row-2.csv', 'doi,volume\n10.5555/row,4,5,6\n');
  expect((await article(id)).state).toBe('held');
});

it('settles doubtful and rejected deliveries', async () => {
  south.behaviour = { kind: 'status', status: 400 };
  north.behaviour = { kind: 'status', status: 502 };
  const id = await arrive('doubted');
  await expect
    .poll(async () => (await article(id)).deliveries.map(({ state }) => state))
    .toEqual(['unconfirmed', 'rejected']);
  south.behaviour = north.behaviour = { kind: 'normal' };
  const [doubted, rejected] = (await article(id)).deliveries;
  expect(await api.post('/deliveries/retry', { ids: [doubted.id], states: ['rejected', 'failed'] })).toEqual({
    done: [],
    refused: [{ id: doubted.id, message: expect.stringContaining('is unconfirmed') }],
  });
  await api.post('/deliveries/arrived', { ids: [doubted.id], landingUrl: 'https://example.org/7' });
  await api.post('/deliveries/retry', { ids: [rejected.id], why: 'They have mended it.' });
  await reaches(id, 'delivered');
  expect([north, south].map((one) => one.names().includes(packageName('doubted')))).toEqual([false, true]);
  expect((await api.post('/deliveries/retry', { ids: [rejected.id] })).refused).toHaveLength(1);
});

it('keeps a dismissed file off the list until something new happens to it', async () => {
  const { id } = await send('broken.zip', 'no archive');
  expect(await causes()).toContain('1 unreadable-archive');
  await api.post('/attention/dismiss', { subject: 'submission', ids: [id] });
  expect(await causes()).not.toContain('1 unreadable-archive');
  expect((await api.get('/submissions?state=rejected&undismissed=true')).items).toEqual([]);
  await api.post('/submissions/reprocess', { ids: [id] });
  await expect.poll(causes).toContain('1 unreadable-archive');
});

it('leaves the journal of a dismissed article off the list of unknown ones', async () => {
  const id = await arrive('stray', { issn: '2049-3630', journal: 'Fjord Letters' });
  expect((await api.get('/attention')).unknownJournals).toMatchObject([{ title: 'Fjord Letters', count: 1 }]);
  await api.post('/attention/dismiss', { subject: 'article', ids: [id] });
  expect((await api.get('/attention')).unknownJournals).toEqual([]);
});

it('shows the address that gave the country, not a correspondence address that names none', async () => {
  const xml = articleXml('box')
    .replace('</contrib>', '<xref ref-type="corresp" rid="room"/></contrib>')
    .replace('<aff ', '<aff id="room">Room 12, Old Library Building</aff><aff ');
  const { articleId } = await send('box.xml', xml);
  expect(await article(articleId)).toMatchObject({ country: 'FR', countryText: 'Station Marine, Brest, France' });
});

describe('an upload', () => {
  it('can be checked without being kept', async () => {
    const before = (await api.get('/submissions')).total;
    const check = (bytes) => acme.post('/submissions/check?fileName=trial.zip', bytes);
    expect(await check(articleZip('trial'))).toMatchObject({
      problems: [],
      articles: [{ mayLeave: true, country: 'FR', distributionDate: '2020-09-14' }],
    });
    expect(await check(new AdmZip().toBuffer())).toMatchObject({
      problems: [{ message: expect.stringContaining('trial.zip') }],
      articles: [],
    });
    expect([(await api.get('/submissions')).total, await depot.spooledSizes()]).toEqual([before, []]);
  });

  it('is refused, in words, when it differs from its sum or is past the limit', async () => {
    const upload = (bytes, headers) => acme.call('POST', '/submissions?fileName=bad.zip', bytes, headers);
    expect((await upload(articleZip('bad'), { 'content-md5': md5('other') })).json).toMatchObject({
      status: 422,
      reason: 'checksum-mismatch',
    });
    await api.succeed('PATCH', '/settings', { policy: { limits: { uploadBytes: 100_000 } } });
    expect((await upload(Buffer.alloc(8_000_000))).json).toMatchObject({
      status: 413,
      detail: expect.stringContaining('bad.zip is larger'),
    });
    expect([await depot.submission('bad.zip'), await depot.spooledSizes()]).toEqual([undefined, []]);
  });

  it('waits for its checksum file, and is handed back under its own name', async () => {
    const [name, bytes] = [encodeURIComponent('Ω "late".zip'), articleZip('late')];
    const { submission } = await acme.post(`/submissions?fileName=${name}`, bytes);
    expect(submission.reason).toBe('awaiting-checksum');
    await acme.post(`/submissions?fileName=${name}.md5`, Buffer.from(md5(bytes)));
    await expect
      .poll(() => acme.get(`/submissions/${submission.id}`))
      .toMatchObject({ state: 'accepted', checksumVerified: true });
    const { headers, bytes: back } = await acme.call('GET', `/submissions/${submission.id}/file`);
    expect([back, headers.get('content-disposition')]).toEqual([
      bytes,
      expect.stringMatching(/^attachment; .*%CE%A9%20%22late%22.zip$/),
    ]);
  });
});

describe('a list', () => {
  beforeAll(() => arrive('Greek_1', { title: 'Ἡ ὁδός: 100% α-helices', surname: 'Müller', published: '2090-02' }));

  it.for(['οδος', 'ΟΔΟΣ', 'MULLER, A.', '100%', 'https://doi.org/10.5555/greek_1', 'k_1.zip', '"α-helices" müller'])(
    'finds an article and its file by %s',
    async (q) => {
      for (const list of ['articles', 'submissions'])
        expect((await api.get(`/${list}?q=${encodeURIComponent(q)}`)).items).toMatchObject([
          { fileName: 'Greek_1.zip' },
        ]);
    },
  );

  it.for(['%%', 'gr_ek', '\\', "'; --"])('takes %s as text', async (q) => {
    expect((await api.get(`/articles?q=${encodeURIComponent(q)}`)).total).toBe(0);
  });

  it.for([
    'articles?',
    'articles?order=leaving&',
    'articles?published=2020&',
    'articles?leavesFrom=2000-01-01&',
    'articles?state=delivered&',
    'articles?state=embargoed,delivered,held&',
    'articles?q=10.5555&',
    'submissions?',
    'submissions?from=2000-01-01&',
    'deliveries?repository=north&',
    'deliveries?to=2999-01-01&',
    'deliveries?q=10.5555&',
  ])('gives each row of %s once, page by page', async (list) => {
    const { items, total } = await api.get(`/${list}limit=1000`);
    const paged = [];
    for (let after = ''; after !== null;) {
      const page = await api.get(`/${list}limit=3&after=${after}`);
      expect(page.total).toBe(total);
      paged.push(...page.items);
      after = page.next;
    }
    expect(total).toBeGreaterThan(3);
    expect(paged.map(({ id }) => id)).toEqual(items.map(({ id }) => id));
  });

  it('keeps the newest first across states, and takes a state that is named twice', async () => {
    const all = (await api.get('/articles?limit=1000')).items;
    const states = all.map(({ state }) => state);
    expect(new Set(states).size).toBeGreaterThan(1);
    const { items } = await api.get(`/articles?state=${[...new Set(states), states[0]]}&limit=1000`);
    expect(items.map(({ id }) => id)).toEqual(all.map(({ id }) => id));
  });

  it('has as many rows as the number that leads to it', async () => {
    const { funnel, traffic, today, faults } = await api.get('/overview');
    const rowsOf = async (list) => (await api.get(`/${list}&limit=1000`)).items.length;
    for (const { subject, states, count } of funnel) expect(await rowsOf(`${subject}s?state=${states}`)).toBe(count);
    expect(traffic.at(-1)).toEqual({
      day: today,
      received: await rowsOf(`submissions?from=${today}&to=${today}`),
      delivered: await rowsOf(`deliveries?from=${today}&to=${today}`),
    });
    expect(await api.get('/embargoes')).toContainEqual({
      month: '2090-08',
      journalId: 1,
      journal: 'Journal 1234-5679',
      count: 1,
    });
    expect([faults, depot.process.faults]).toEqual([[], []]);
  });
});
