import { existsSync } from 'node:fs';
import { appendFile, chmod, mkdir, readdir, readFile, rename, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import {
  articleXml,
  articleZip,
  journal,
  packageName,
  publisher,
  QUICK_POLICY,
  samplePdf,
  zipOf,
} from '../support/articles.js';
import { startOutgoingServer } from '../support/outgoing-server.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';

let depot, operator, north, server, wary;

beforeAll(async () => {
  [north, server, wary] = await Promise.all([startRepository('north'), startOutgoingServer(), startOutgoingServer()]);
  const pace = { everyMinutes: 0.01, quietSeconds: 0.5 };
  depot = await TestDepot.create({
    publishers: [
      publisher('acme', {
        checksum: 'optional',
        watchFolder: { path: 'drops', quietSeconds: 0.5, removeAfterSeconds: 0 },
        pull: { ...server.setup, ...pace },
      }),
      publisher('unmounted', { watchFolder: { path: 'absent', quietSeconds: 0.5 } }),
      publisher('wary'),
    ],
    journals: [journal()],
    repositories: [north.setup()],
    users: USERS.slice(0, 1),
    policy: QUICK_POLICY,
  });
  await mkdir(drop('may'), { recursive: true });
  await depot.serve({ roles: 'intake' });
  await depot.serve();
  operator = await ApiClient.signIn(depot, 'operator@example.org');
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), server?.close(), wary?.close()]));

const drop = (name) => join(depot.folder, 'drops', name);
const submissions = (name) => depot.sql('SELECT * FROM submissions WHERE file_name = $1 ORDER BY id', [name]);
const sighting = async (path) => (await depot.sql('SELECT state FROM source_files WHERE path = $1', [path]))[0]?.state;
const standing = async (id) => (await operator.get('/sources')).find(({ publisherId }) => publisherId === id);

describe.concurrent('fetching, with two intake processes', () => {
  it('takes a file in a subfolder with its checksum, once, and leaves a receipt for a week', async ({ expect }) => {
    const zip = articleZip('plain');
    await writeFile(drop('may/plain.zip.md5'), `${md5(zip)}  plain.zip\n`);
    await writeFile(drop('may/plain.zip'), zip);
    await expect.poll(north.names).toContain(packageName('plain'));
    await expect.poll(() => readdir(drop('may'))).toEqual(['plain.zip.receipt.txt']);
    const taken = await submissions('plain.zip');
    expect(taken).toMatchObject([{ channel: 'folder', checksum_verified: true }]);
    expect(await readFile(drop('may/plain.zip.receipt.txt'), 'utf8')).toContain(`/track/${taken[0].tracking_id}`);
    await expect.poll(() => sighting('/may/plain.zip.receipt.txt')).toBe('waiting');
    await depot.sql("UPDATE source_files SET seen_at = seen_at - interval '8 days' WHERE path LIKE '/may/%'");
    await expect.poll(() => readdir(drop('may'))).toEqual([]);
    expect(await submissions('plain.zip.receipt.txt')).toEqual([]);
  });

  it('reports a rejection beside the file, until a good one has its name', async ({ expect }) => {
    await writeFile(drop('mended.zip'), zipOf({ 'a.txt': 'No article' }));
    const report = () => readFile(drop('mended.zip.rejected.txt'), 'utf8').catch(() => null);
    await expect.poll(report).toContain('reason: missing-metadata');
    await writeFile(drop('mended.zip'), articleZip('mended'));
    await expect.poll(report).toBeNull();
  });

  it('reads a table that stops within a row only once a checksum shows it to be whole', async ({ expect }) => {
    const table = 'doi,embargo\n10.5555/table,1';
    await writeFile(drop('table.csv'), table);
    await expect.poll(() => sighting('/table.csv')).toBe('short');
    await depot.sql("UPDATE source_files SET seen_at = seen_at - interval '1 hour' WHERE path = '/table.csv'");
    await expect.poll(() => submissions('table.csv')).toMatchObject([{ reason: 'unfinished-table' }]);
    await writeFile(drop('table.csv.md5'), md5(Buffer.from(table)));
    await expect.poll(() => submissions('table.csv')).toMatchObject([{ state: 'accepted' }]);
  });

  it('pulls the same bytes again when they were rejected and have been put there anew', async ({ expect }) => {
    const zip = zipOf({ 'a.txt': 'Still no article' });
    server.put('again.zip', zip);
    await expect.poll(() => submissions('again.zip')).toMatchObject([{ state: 'rejected' }]);
    server.put('again.zip', zip);
    await expect.poll(() => submissions('again.zip')).toHaveLength(2);
  });

  it('waits for a writer that stalls past the quiet time, and for a final name', async ({ expect }) => {
    const zip = articleZip('stalled');
    await writeFile(drop('named.zip.part'), articleZip('named'));
    await writeFile(drop('stalled.zip'), zip.subarray(0, 700));
    await expect.poll(() => sighting('/stalled.zip')).toBe('short');
    await appendFile(drop('stalled.zip'), zip.subarray(700));
    await rename(drop('named.zip.part'), drop('named.zip'));
    await expect.poll(north.names).toEqual(expect.arrayContaining(['stalled', 'named'].map(packageName)));
    expect(await submissions('stalled.zip')).toMatchObject([{ size: String(zip.length) }]);
    expect(await submissions('named.zip.part')).toEqual([]);
  });

  it('rejects in the end what stays cut or under a temporary name', async ({ expect }) => {
    await writeFile(drop('left.zip.part'), articleZip('left'));
    await writeFile(drop('cut.zip'), articleZip('cut').subarray(0, 700));
    await expect.poll(() => sighting('/cut.zip')).toBe('short');
    await depot.sql(
      "UPDATE source_files SET seen_at = seen_at - interval '1 hour' WHERE path IN ('/cut.zip', '/left.zip.part')",
    );
    await expect.poll(() => submissions('cut.zip')).toMatchObject([{ reason: 'unreadable-archive' }]);
    await expect.poll(() => submissions('left.zip.part')).toMatchObject([{ reason: 'never-renamed' }]);
  });

  it('tells of a missing folder everywhere, and recovers', async ({ expect }) => {
    await expect.poll(() => standing('unmounted')).toMatchObject({ reason: 'source-unreadable' });
    expect(await depot.command('status')).toMatch(
      /folder of unmounted +in trouble: source-unreadable\n.*absent cannot be read/,
    );
    expect((await operator.get('/attention')).troubles).toContainEqual(
      expect.objectContaining({ reason: 'source-unreadable' }),
    );
    const mails = () => depot.sql("SELECT recipient FROM mails WHERE subject LIKE '%folder of unmounted%'");
    await expect
      .poll(() =>
        depot.sql("UPDATE sources SET failing_since = '2020-01-01' WHERE publisher_id = 'unmounted'").then(mails),
      )
      .toEqual([{ recipient: 'operator@example.org' }]);
    await mkdir(join(depot.folder, 'absent'));
    await expect.poll(() => standing('unmounted')).toMatchObject({ reason: null });
  });

  it('does not take a file again that stays, or whose permissions change', async ({ expect }) => {
    await expect.poll(() => existsSync(join(depot.folder, 'absent'))).toBe(true);
    const path = join(depot.folder, 'absent', 'stays.zip');
    await writeFile(path, articleZip('stays'));
    const row = async () =>
      (await depot.sql("SELECT stamp FROM source_files WHERE path = '/stays.zip' AND state = 'taken'"))[0];
    await expect.poll(row).toBeDefined();
    const { stamp } = await row();
    await chmod(path, 0o640);
    await expect.poll(async () => ((await row())?.stamp ?? stamp) !== stamp).toBe(true);
    expect(await submissions('stays.zip')).toHaveLength(1);
  });

  it('pulls each file once, and a changed one as a new one', async ({ expect }) => {
    server.put('pulled.zip', articleZip('pulled'));
    await expect.poll(north.names).toContain(packageName('pulled'));
    server.put('pulled.zip', articleZip('changed'));
    await expect.poll(north.names).toContain(packageName('changed'));
    const { listings } = server;
    await expect.poll(() => server.listings).toBeGreaterThan(listings + 1);
    expect(server.opened.filter((name) => name === 'pulled.zip')).toHaveLength(2);
    expect(await submissions('pulled.zip')).toMatchObject([{ channel: 'pull' }, { channel: 'pull' }]);
  });

  it('takes nothing from a pull that is cut, or whose file changes meanwhile', async ({ expect }) => {
    const zip = articleZip('second');
    const mishaps = [() => 'hang up', () => server.put('moving.zip', zip)];
    server.onRead = (name) => name === 'moving.zip' && mishaps.shift()?.();
    server.put('moving.zip', articleZip('first'));
    await expect.poll(() => submissions('moving.zip')).toMatchObject([{ md5: md5(zip), state: 'accepted' }]);
  });

  it('pulls when asked, and says what is in the way', async ({ expect }) => {
    const set = (keys) =>
      operator.succeed('PUT', '/publishers/wary/pull', { ...wary.setup, quietSeconds: 0.1, ...keys });
    expect(await depot.run('publisher', 'pull', 'wary')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('No pull'),
    });
    await set({ hostKey: server.setup.hostKey });
    await expect.poll(() => standing('wary')).toMatchObject({ reason: 'bad-host-key' });
    await set({ password: 'wrong' });
    await expect.poll(() => standing('wary')).toMatchObject({ reason: 'source-login-refused' });
    await set({});
    await expect.poll(() => standing('wary')).toMatchObject({ reason: null });
    wary.put('locked.zip', articleZip('locked'), { isLocked: true });
    wary.put('open.zip', articleZip('open'));
    await depot.command('publisher', 'pull', 'wary');
    await expect.poll(() => submissions('open.zip')).toHaveLength(1);
    await expect.poll(() => standing('wary')).toMatchObject({ reason: 'source-file-skipped' });
    expect(JSON.stringify([await depot.sql('SELECT * FROM sources'), await standing('wary')])).not.toContain(
      wary.password,
    );
  });

  it("lets only a set-up file name a folder, and not the depot's or another's", async ({ expect }) => {
    expect((await operator.call('PUT', '/publishers/wary', { watchFolder: drop('') })).status).toBe(422);
    const file = join(depot.folder, 'wrong.json');
    const publishers = ['data/files', 'drops/may'].map((watchFolder, place) => publisher(`p${place}`, { watchFolder }));
    await writeFile(file, JSON.stringify({ publishers }));
    expect((await depot.run('apply', file)).stderr).toMatch(/overlaps the depot's data folder[^]*watched for acme/);
  });
});

describe('retention', () => {
  const stored = (sha256) => join(depot.env.DEPOT_DATA_DIR, 'files', sha256.slice(0, 2), sha256);
  const hasPdf = async (id) => existsSync(stored((await depot.article(id)).full_text_sha256));
  const hasFile = async (name) => existsSync(stored((await depot.submission(name)).sha256));
  const zip = articleZip('old', { title: 'Old' });

  it('removes only what nothing needs', async () => {
    const pair = (id, facts) => ({ [`${id}/${id}.xml`]: articleXml(id, facts), [`${id}/${id}.pdf`]: samplePdf([id]) });
    const ftp = await depot.upload();
    await ftp.drop('shared.zip', zipOf({ ...pair('light'), ...pair('dark', { published: '2999-01-01' }) }));
    await ftp.drop('old.zip', zip);
    await ftp.drop('broken.zip', zip.subarray(0, 500));
    await expect.poll(() => depot.submission('broken.zip')).toMatchObject({ state: 'rejected' });
    const delivered = ['old', 'light', 'early', 'refused', 'recent', 'arriving'];
    for (const id of delivered.slice(2)) await ftp.drop(`${id}.zip`, articleZip(id, { title: id }));
    for (const id of delivered) await expect.poll(() => depot.article(id)).toMatchObject({ state: 'delivered' });
    await depot.sql(`UPDATE submissions SET changed_at = '2021-01-01'; UPDATE deliveries SET changed_at = '2021-01-01';
      UPDATE articles SET changed_at = '2021-01-01', last_received_at = '2021-01-01';
      UPDATE articles SET distribution_date = '2999-01-01' WHERE doi = '10.5555/early';
      UPDATE deliveries d SET state = 'rejected' FROM articles a WHERE a.id = article_id AND doi = '10.5555/refused';
      UPDATE deliveries d SET changed_at = now() FROM articles a WHERE a.id = article_id AND doi = '10.5555/recent'`);
    const files = await depot.sql(`SELECT sha256 FROM submissions WHERE file_name <> 'arriving.zip'
      UNION SELECT metadata_sha256 FROM passes UNION SELECT full_text_sha256 FROM passes`);
    for (const { sha256 } of files) if (sha256) await utimes(stored(sha256), 0, 0);
    await operator.succeed('PATCH', '/settings', { policy: { retentionDays: 30 } });
    await expect.poll(() => hasPdf('old')).toBe(false);
    await expect.poll(() => depot.sql('SELECT FROM expired_files WHERE due_at <= now()')).toEqual([]);

    expect([await hasFile('old.zip'), await hasPdf('light')]).toEqual([false, false]);
    for (const id of ['dark', 'early', 'refused', 'recent']) expect(await hasPdf(id), id).toBe(true);
    for (const name of ['shared.zip', 'broken.zip', 'arriving.zip']) expect(await hasFile(name), name).toBe(true);
  });

  it('says so wherever the file is asked for', async () => {
    const [{ id }, submission] = [await depot.article('old'), await depot.submission('old.zip')];
    for (const path of [`/articles/${id}/pdf`, `/submissions/${submission.id}/file`])
      expect((await operator.call('GET', path)).json).toMatchObject({ status: 410, reason: 'removed-by-retention' });
    expect((await operator.get(`/articles/${id}`)).removal).toMatch(/^The PDF was removed by retention on 20/);
    await operator.succeed('PUT', '/repositories/late', {
      protocol: 'pickup',
      username: 'late',
      password: server.password,
    });
    expect((await operator.get('/repositories/late/backfill')).removed).toBeGreaterThanOrEqual(2);
  });

  it('sends an article that is rejected afterwards only once its PDF is back', async () => {
    const { id, article_id } = await depot.delivery('light', 'north');
    await depot.sql("UPDATE deliveries SET state = 'pending', due_at = now() WHERE id = $1", [id]);
    await depot.sql("UPDATE repositories SET packaging = 'simple-zip' WHERE id = 'north'");
    await expect
      .poll(() => depot.delivery('light', 'north'))
      .toMatchObject({ state: 'rejected', reason: 'removed-by-retention' });
    expect((await depot.run('delivery', 'retry', String(id))).stderr).toContain('was removed by retention');
    await operator.succeed('PUT', `/articles/${article_id}/pdf?fileName=light.pdf&why=again`, samplePdf(['light']));
    expect((await operator.call('GET', `/articles/${article_id}/pdf`)).status).toBe(200);
    await depot.command('delivery', 'retry', String(id));
  });

  it('keeps bytes that come again, through a backup and a restore', async () => {
    await (await depot.upload()).drop('again.zip', zip);
    const backup = join(depot.folder, 'backup');
    await depot.command('backup', backup);
    const restored = await TestDepot.create();
    onTestFinished(() => restored.remove());
    await restored.command('restore', backup);
    expect(await restored.command('verify')).toMatch(/Removed by retention: \d+ files[^]*Nothing is missing/);
    const { sha256 } = await depot.submission('again.zip');
    expect(existsSync(join(restored.env.DEPOT_DATA_DIR, 'files', sha256.slice(0, 2), sha256))).toBe(true);
  });
});
