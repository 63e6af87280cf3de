import { Writable } from 'node:stream';
import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, packageName, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { freePort } from '../support/free-port.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';

const RELEASED = ['taken', 'refused', 'renamed', 'withdrawn', 'delayed', 'lengthened'];
const collector = (id) => ({ id, protocol: 'pickup', username: `${id}-login`, password: PASSWORD });
let depot, operator, archive, other;

beforeAll(async () => {
  depot = await TestDepot.start({
    publishers: [publisher()],
    journals: [journal()],
    repositories: [collector('archive'), collector('other')],
    users: USERS.slice(0, 1),
    policy: QUICK_POLICY,
  });
  await Promise.all([
    ...RELEASED.map((id) => depot.dropArticle(id)),
    depot.dropArticle('dark', { published: '2999-01-01' }),
  ]);
  operator = await ApiClient.signIn(depot, 'operator@example.org');
  [archive, other] = [await depot.upload('archive-login'), await depot.upload('other-login')];
});

afterAll(() => depot?.remove());

const filesOf = (...ids) => ids.flatMap((id) => [packageName(id), `${packageName(id)}.md5`]).sort();
const ackOf = (id) => `ack_${packageName(id).replace(/zip$/, 'txt')}`;
const listing = async ({ client } = archive) => (await client.list()).map(({ name }) => name).sort();
const delivery = (id) => depot.delivery(id, 'archive');

async function download(name, { client } = archive, offset = 0) {
  const chunks = [];
  await client.downloadTo(new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) }), name, offset);
  return Buffer.concat(chunks);
}

async function expectOutOfReach(id) {
  expect(await listing()).not.toContain(packageName(id));
  for (const name of filesOf(id)) {
    await expect(download(name)).rejects.toMatchObject({ code: 550 });
    await expect(archive.client.size(name)).rejects.toMatchObject({ code: 550 });
  }
}

describe('a repository that picks up', () => {
  it('finds its released packages and their md5 files, and nothing else', async () => {
    await expect.poll(listing).toEqual(filesOf(...RELEASED));
    await expect.poll(() => depot.article('dark')).toMatchObject({ state: 'embargoed' });
    await expectOutOfReach('dark');
    for (const path of ['taken.zip', '../acme/taken.zip'])
      await expect(download(path)).rejects.toMatchObject({ code: 550 });
    expect(await delivery('taken')).toMatchObject({ state: 'pending', reason: 'awaiting-pickup' });
  });

  it('is refused with a wrong password, and without TLS', async () => {
    await expect(depot.upload('archive-login', { password: 'wrong' })).rejects.toMatchObject({ code: 530 });
    await expect(depot.upload('archive-login', { plain: true })).rejects.toThrow(/TLS/);
  });

  it('gets a package that fits its size and md5 file, also in two parts', async () => {
    const name = packageName('taken');
    const [size, zip] = [await archive.client.size(name), await download(name)];
    expect(zip).toHaveLength(size);
    expect(String(await download(`${name}.md5`))).toBe(`${md5(zip)}  ${name}\n`);
    expect(await download(name, archive, 100)).toEqual(zip.subarray(100));
    expect(new AdmZip(zip).readAsText(name.replace(/zip$/, 'xml'))).toContain('PRONOM');
    expect(await delivery('taken')).toMatchObject({ state: 'sent', reason: 'awaiting-acknowledgement' });
  });

  it('is found out when it has not acknowledged that package after a month', async () => {
    const { id, due_at: dueAt } = await delivery('taken');
    expect(Math.round((dueAt - Date.now()) / 86_400_000)).toBe(30);
    await depot.sql("UPDATE attempts SET started_at = now() - interval '30 days' WHERE delivery_id = $1", [id]);
    await depot.sql('UPDATE deliveries SET due_at = now() WHERE id = $1', [id]);
    await expect.poll(() => delivery('taken')).toMatchObject({ state: 'sent', reason: 'answer-overdue' });
    expect(await listing()).toContain(packageName('taken'));
  });

  it('accepts it with an identifier, which settles no delivery but its own', async () => {
    await archive.put(ackOf('taken'), 'urn:nbn:nl:7\n');
    expect(await delivery('taken')).toMatchObject({ state: 'accepted', identifier: 'urn:nbn:nl:7' });
    await expectOutOfReach('taken');
    await expect.poll(() => listing(other)).toContain(packageName('taken'));
  });

  it('may repeat an acknowledgement, but not change it', async () => {
    await archive.put(ackOf('taken'), 'urn:nbn:nl:7');
    for (const content of ['\n', 'urn:nbn:nl:8'])
      await expect(archive.put(ackOf('taken'), content)).rejects.toThrow('accepted already');
  });

  it('may upload one under a temporary name', async () => {
    await download(packageName('renamed'));
    await archive.put(`${ackOf('renamed')}.part`, '8');
    expect(await delivery('renamed')).toMatchObject({ state: 'sent' });
    await archive.client.rename(`${ackOf('renamed')}.part`, ackOf('renamed'));
    expect(await delivery('renamed')).toMatchObject({ state: 'accepted', identifier: '8' });
  });

  it('rejects with a blank one, which is no answer to the next attempt', async () => {
    await download(packageName('refused'));
    await archive.put(ackOf('refused'), '\n');
    const { id, state } = await delivery('refused');
    expect(state).toBe('rejected');
    await expectOutOfReach('refused');
    await operator.post('/deliveries/retry', { ids: [id] });
    await expect.poll(listing).toContain(packageName('refused'));
    await expect(archive.put(ackOf('refused'), '\n')).rejects.toThrow('has not been fetched');
  });

  it('can upload nothing else, and delete nothing', async () => {
    await expect(archive.put('article.zip', 'PK')).rejects.toThrow('Only acknowledgements');
    await expect(archive.put(ackOf('dark'), '9')).rejects.toThrow('No package');
    await expect(archive.put(ackOf('refused'), '9'.repeat(70_000))).rejects.toMatchObject({ code: 552 });
    await expect(archive.client.remove(packageName('refused'))).rejects.toThrow('Nothing is deleted');
    await expect(archive.client.send('MKD more')).rejects.toThrow('Only acknowledgements');
  });
});

describe('a package is out of reach at once', () => {
  it('when its article is withdrawn, even after a download has begun', async () => {
    await download(packageName('withdrawn'));
    await operator.post('/articles/withdraw', { ids: [(await depot.article('withdrawn')).id], why: 'Retracted' });
    await expectOutOfReach('withdrawn');
    expect(await depot.delivery('withdrawn', 'other')).toMatchObject({ state: 'cancelled' });
  });

  it('when its date is corrected, and comes back when that is undone', async () => {
    const act = { ids: [(await depot.article('delayed')).id], why: 'Asked by the publisher' };
    await operator.post('/articles/correct', { ...act, values: { publicationDate: '2999-01-01' } });
    await expectOutOfReach('delayed');
    await operator.post('/articles/correct', { ...act, values: { publicationDate: null } });
    await expect.poll(listing).toContain(packageName('delayed'));
  });

  it('when a date is corrected after all have fetched it, and comes back when that embargo ends', async () => {
    for (const login of [archive, other]) await download(packageName('delayed'), login);
    const ids = [(await depot.article('delayed')).id];
    await operator.post('/articles/correct', { ids, why: 'Late news', values: { publicationDate: '2999-01-01' } });
    await expectOutOfReach('delayed');
    expect(await depot.article('delayed')).toMatchObject({
      reason: 'left-before-change',
      due_at: new Date('2999-07-01T00:00:00Z'),
    });
    // As if that day had come.
    await depot.sql(
      `UPDATE articles SET record = record || '{"publicationDate": "2020-03-14"}', due_at = now() WHERE id = $1`,
      ids,
    );
    await expect.poll(listing).toContain(packageName('delayed'));
    expect(await depot.article('delayed')).toMatchObject({ state: 'delivering', reason: null, due_at: null });
  });

  it('while the repository is paused', async () => {
    await operator.post('/repositories/archive/pause');
    await expectOutOfReach('lengthened');
    await operator.post('/repositories/archive/resume');
    expect(await listing()).toContain(packageName('lengthened'));
  });

  it("when the journal's embargo grows, before any worker has seen that", async () => {
    await depot.sql('UPDATE journals SET embargo_months = 1000');
    await expectOutOfReach('lengthened');
    expect(await listing(await depot.upload('archive-login'))).toEqual([]);
  });
});

it('warns that an address alone does not end a pickup', async () => {
  expect(await depot.warningsOf({ repositories: [{ id: 'other', url: 'sftp://127.0.0.1/in' }] })).toContain(
    'repository other, since its protocol is pickup. To send there, add protocol: sftp.',
  );
});

it('tells the operator of a fetched package that a change of protocol leaves without an acknowledgement', async () => {
  await depot.apply({
    repositories: [{ id: 'other', protocol: 'sword1', url: `http://127.0.0.1:${await freePort()}/` }],
  });
  await expect.poll(() => depot.delivery('delayed', 'other')).toMatchObject({ state: 'sent', reason: 'cannot-poll' });
});

it('logs no fault of its own', () => {
  expect(depot.process.faults).toEqual([]);
});
