import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { DATASET_NAMES, DATASETS, filtersIn } from '@peer/reports';
import { parse } from 'csv-parse/sync';
import { parquetReadObjects } from 'hyparquet';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleXml, journal, publisher, QUICK_POLICY } from '../support/articles.js';
import { logLine } from '../support/log-lines.js';
import { startRepository } from '../support/repositories.js';
import { COMMAND } from '../support/serve-process.js';
import { TestDepot } from '../support/test-depot.js';

const OTHER_ISSN = '2222-2227';
let depot, north, operator, researcher;

const lines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const READERS = {
  csv: (bytes) => parse(bytes, { columns: true }),
  jsonl: (bytes) => lines(bytes.toString()),
  parquet: (bytes) => parquetReadObjects({ file: new Uint8Array(bytes).buffer }),
};

async function exported(dataset, query = '', user = researcher, format = 'jsonl') {
  const { status, bytes, text } = await user.call('GET', `/exports/${dataset}?format=${format}&${query}`);
  if (status !== 200) throw new Error(`${status}: ${text}`);
  return READERS[format](bytes);
}
const names = (rows) =>
  rows
    .map(({ doi, file_name }) => doi?.slice('10.5555/'.length) ?? file_name)
    .sort()
    .join(' ');
const readers = () =>
  depot.sql("SELECT pid, wait_event_type AS waits FROM pg_stat_activity WHERE application_name = 'peer-depot-export'");
const aReaderWaits = () => expect.poll(readers).toMatchObject([{ waits: 'Lock' }]);

/** Keeps whoever reads the attempts waiting, until the function that it gives is called. */
async function lockAttempts() {
  const client = await depot.pool.connect();
  await client.query('BEGIN; LOCK attempts');
  let unlocking;
  const unlock = () => (unlocking ??= client.query('COMMIT').then(() => client.release()));
  onTestFinished(unlock);
  return unlock;
}

beforeAll(async () => {
  north = await startRepository('north');
  depot = await TestDepot.start({
    publishers: [publisher('acme', { name: 'Acme Press' }), publisher('brine')],
    journals: [
      journal(undefined, { subject: 'Life sciences' }),
      journal(OTHER_ISSN, { publisher: 'brine', pathway: 'author', subject: 'Medicine' }),
    ],
    repositories: [north.setup()],
    users: USERS,
    policy: QUICK_POLICY,
    snapshots: { keep: 2 },
  });
  await depot.dropArticle('out', { title: '=1+1 Παλίρροια, by ann@example.org' });
  await depot.dropArticle('late', { published: '2090-03', affiliation: 'Universität Kiel, Germany' });
  await depot.dropArticle('abroad', { affiliation: 'Kyoto University, Kyoto, Japan' });
  await depot.dropArticle('authors', { issn: OTHER_ISSN, published: '2021-05-01' }, 'brine');
  const ftp = await depot.upload();
  await ftp.put('bare.xml', articleXml('bare'));
  await ftp.drop('bob@example.org.zip', 'No archive');
  const states = async () =>
    (await depot.sql('SELECT state FROM articles ORDER BY 1')).map(({ state }) => state).join();
  await vi.waitFor(async () => {
    expect(await states()).toBe('awaiting-author,delivered,embargoed,excluded,incomplete');
    expect((await depot.submission('bob@example.org.zip')).state).toBe('rejected');
  }, 60_000);
  // From here on, only the tests change what is exported.
  await depot.command('repository', 'pause', 'north');
  [operator, researcher] = await Promise.all(USERS.slice(0, 2).map(({ email }) => ApiClient.signIn(depot, email)));
  const log = Buffer.from(`${logLine('/index.html')}\n`);
  await operator.succeed('POST', '/usage/uploads?repository=north&fileName=access.log', log);
  await depot.sql(`INSERT INTO author_deposits (state, url, email, received_at, changed_at)
    VALUES ('reported', 'https://repository.example.org/1', 'dora@example.org', now(), now())`);
});

afterAll(() => Promise.all([depot?.remove(), north?.close()]));

describe('a dataset', () => {
  it.for([
    ['submissions', 'id publisher file_name state reason message article_id'],
    [
      'articles',
      'id doi publisher publisher_article_id title state reason country publication_date embargo_months distribution_date',
    ],
    ['deliveries', 'id article_id doi repository state reason attempts location landing_url pdf_url'],
  ])('such as %s begins with its fixed columns', async ([dataset, columns]) => {
    expect(
      Object.keys((await exported(dataset))[0])
        .join(' ')
        .slice(0, columns.length),
    ).toBe(columns);
  });

  it.for(DATASET_NAMES)('such as %s has the same rows and listed columns in every format', async (dataset) => {
    const { columns } = (await operator.get('/exports')).datasets.find(({ name }) => name === dataset);
    const [first, ...others] = await Promise.all(
      Object.keys(READERS).map(async (format) =>
        (await exported(dataset, '', operator, format)).slice(0, 5).map((row) => [Number(row.id), ...Object.keys(row)]),
      ),
    );
    expect(first[0].slice(1)).toEqual(columns.map(({ name }) => name));
    expect(others).toEqual([first, first]);
  });

  it('holds the excluded articles, and those that have only metadata', async () => {
    const articles = await exported('articles', 'state=excluded,incomplete', researcher, 'parquet');
    expect(articles.sort((a, b) => a.doi.localeCompare(b.doi))).toMatchObject([
      { doi: '10.5555/abroad', reason: 'outside-countries', country: 'JP', issns: ['1234-5679'], author_count: 1n },
      { doi: '10.5555/bare', full_text_sha256: null, subject: 'Life sciences', language: 'eng' },
    ]);
  });

  it('keeps a formula text in CSV, and unchanged elsewhere', async () => {
    const title = async (format) => (await exported('articles', 'state=delivered', researcher, format))[0].title;
    expect([await title('csv'), await title('jsonl')]).toEqual([
      "'=1+1 Παλίρροια, by [e-mail]",
      '=1+1 Παλίρροια, by [e-mail]',
    ]);
  });
});

describe('filters', () => {
  it.for([
    ['articles', 'publisher=brine', 'authors'],
    ['articles', 'publisher=acme&publisher=brine&country=fr,de&state=embargoed,awaiting-author', 'authors late'],
    ['articles', 'journal=22222227', 'authors'],
    ['articles', 'journal=journal 2222-2227', 'authors'],
    ['articles', 'subject=life sciences', 'abroad bare late out'],
    ['articles', 'pathway=author', 'authors'],
    ['articles', 'reason=outside-countries', 'abroad'],
    ['articles', 'published=2090', 'late'],
    ['articles', 'published=2021-05', 'authors'],
    ['articles', 'publisher=acme&leavesFrom=2090-09-30', 'late'],
    ['articles', 'state=embargoed,delivered&leavesTo=2090-09-29', 'out'],
    ['articles', 'since=2090-01-01', ''],
    ['articles', 'publisher=brine&since=2020-01-01T10:15Z', 'authors'],
    ['articles', 'publisher=brine&since=2020-01-01T10:15:00+01:00', 'authors'],
    ['submissions', 'state=rejected', '[e-mail]'],
    ['submissions', 'publisher=brine', 'authors.zip'],
    ['deliveries', 'repository=north&country=FR', 'out'],
    ['deliveries', 'publisher=brine', ''],
  ])('choose of %s by %s: %s', async ([dataset, query, expected]) => {
    expect(names(await exported(dataset, query))).toBe(expected);
  });

  it("count a delivery's events and attempts to the publisher of its article", async () => {
    const count = async (dataset, query) => (await exported(dataset, query)).length;
    expect(await exported('events', 'publisher=acme&repository=north&state=accepted')).toMatchObject([
      { publisher: 'acme' },
    ]);
    expect(await count('events', 'publisher=brine&repository=north')).toBe(0);
    expect([await count('attempts', 'publisher=acme'), await count('attempts', 'publisher=brine')]).toEqual([1, 0]);
    expect(await exported('journals', 'publisher=brine')).toMatchObject([{ issns: [OTHER_ISSN] }]);
  });

  it.for(DATASET_NAMES)('all fit %s at once', async (dataset) => {
    const values = {
      ...{ publisher: 'acme', journal: '1234-5679', subject: 'Life sciences', pathway: 'publisher', country: 'FR' },
      ...{ repository: 'north', state: dataset === 'articles' ? 'held' : 'rejected', reason: 'too-large' },
      ...{ published: '2020', leavesFrom: '2020-01-01', leavesTo: '2021-01-01', since: '2090-01-01T00:00:00+01:00' },
    };
    const query = new URLSearchParams(filtersIn(DATASETS[dataset].filters).map((name) => [name, values[name]]));
    expect(await exported(dataset, query)).toEqual([]);
  });

  it.for([
    ['articles?publisher=acne', 'There is no publisher "acne" here. Use acme, brine.'],
    ['articles?state=live', 'There is no state "live" here.'],
    ['articles?country=France', '"France" is no country code.'],
    ['articles?country=UK', '"UK" is no country code.'],
    ["articles?journal=' OR true", 'The journal table has no journal'],
    ['articles?since=2026-02-30', 'The filter since takes one day'],
    ['articles?since=2026-03-14T10:15', 'one moment with its zone'],
    ['articles?leavesTo=0000-01-01', 'The filter leavesTo takes one day'],
    ['articles?leavesFrom=2027-01-01&leavesTo=2026-01-01', 'takes no day before leavesFrom'],
    ['articles?contry=FR', 'contry'],
    ['articles?format=xlsx', 'csv, jsonl, parquet'],
    ['submissions?country=FR', 'The filter country does not fit submissions. Use publisher, state, reason, since.'],
  ])('refuse %s', async ([path, words]) => {
    expect(await researcher.call('GET', `/exports/${path}`)).toMatchObject({
      status: 400,
      json: { detail: expect.stringContaining(words) },
    });
  });

  it('work on the command line, where a bad one is a wrong call', async () => {
    const [good, bad] = await Promise.all([
      depot.run(...'export articles --out a.parquet --country DE --country JP --since 2020-01-01'.split(' ')),
      depot.run(...'export articles --out b.csv --leaves-to soon'.split(' ')),
    ]);
    expect(names(await READERS.parquet(await readFile(join(depot.folder, 'a.parquet'))))).toBe('abroad late');
    expect(good.stderr).toMatch(/use --since 20\d\d-/);
    expect([bad.status, bad.stderr]).toEqual([2, expect.stringContaining('leaves-to takes one day')]);
  });
});

describe('counts', () => {
  it.for([
    ['publisher', 'Acme Press 4, brine 1'],
    ['journal', 'Journal 1234-5679 4, Journal 2222-2227 1'],
    ['subject', 'Life sciences 4, Medicine 1'],
    ['country', 'FR 3, DE 1, JP 1'],
    ['pathway', 'publisher 4, author 1'],
    ['publication-month', '2020-03 3, 2021-05 1, 2090-03 1'],
    ['distribution-month&state=embargoed,delivered', '2020-09 1, 2090-09 1'],
  ])('by %s are %s', async ([by, expected]) => {
    const { groups } = await researcher.get(`/research/counts?by=${by}`);
    expect(groups.map(({ label, total }) => `${label} ${total}`).join(', ')).toBe(expected);
  });

  it('tell the states apart, and those without a PDF', async () => {
    const month = (await depot.article('out')).created_at.toISOString().slice(0, 7);
    const states = { delivered: 1, embargoed: 1, excluded: 1, incomplete: 1 };
    expect(await researcher.get('/research/counts?by=month&publisher=acme')).toEqual({
      by: 'month',
      total: 4,
      groups: [{ key: month, label: month, total: 4, withFullText: 3, states }],
    });
  });
});

describe('changes since a moment', () => {
  async function changedBy(act, dataset) {
    const since = new Date().toISOString();
    await act();
    return exported(dataset, `since=${since}`);
  }

  it.for([
    ["UPDATE articles SET title = 'New' WHERE doi = '10.5555/late'", 'articles', 'late'],
    ["UPDATE articles SET terms_version = terms_version WHERE doi = '10.5555/late'", 'articles', ''],
    ["UPDATE journals SET subject = 'Physics' WHERE publisher = 'brine'", 'articles', 'authors'],
    ["UPDATE submissions SET checksum_verified = true WHERE file_name = 'bare.xml'", 'submissions', 'bare.xml'],
    ["UPDATE deliveries SET pdf_url = 'https://example.org/1.pdf'", 'deliveries', 'out'],
    ["UPDATE articles SET doi = '10.5555/Out' WHERE doi = '10.5555/out'", 'deliveries', 'Out'],
  ])('after %s are, of %s, "%s"', async ([sql, dataset, expected]) => {
    expect(names(await changedBy(() => depot.sql(sql), dataset))).toBe(expected);
  });

  it('include an act, in the article and in its events', async () => {
    const { id } = await depot.article('late');
    const since = new Date().toISOString();
    await operator.post('/articles/withdraw', { ids: [id], why: 'Asked by carl@example.org' });
    expect(await exported('articles', `since=${since}`)).toMatchObject([{ id, state: 'withdrawn' }]);
    expect(await exported('events', `since=${since}&state=withdrawn`)).toMatchObject([
      { actor: '[e-mail]', message: expect.stringContaining('Asked by [e-mail]') },
    ]);
  });

  it('miss none that was made before the last export and committed after it', async () => {
    const client = await depot.pool.connect();
    await client.query("BEGIN; UPDATE articles SET title = 'Slow' WHERE doi = '10.5555/bare'");
    const { headers, text } = await researcher.call('GET', '/exports/articles');
    await client.query('COMMIT').finally(() => client.release());
    expect(text).not.toContain('Slow');
    expect((await exported('articles', `since=${headers.get('next-since')}`)).map(({ title }) => title)).toContain(
      'Slow',
    );
  });
});

describe('access', () => {
  async function everything(user, query = '') {
    const all = [];
    for (const dataset of DATASET_NAMES) all.push(await exported(dataset, query, user));
    return JSON.stringify(all);
  }

  it('gives e-mail addresses only to an operator who asks', async () => {
    expect(await everything(researcher)).not.toContain('@');
    expect(await everything(operator)).not.toContain('@');
    expect((await researcher.call('GET', '/exports/articles?withEmails=true')).status).toBe(403);
    const complete = await everything(operator, 'withEmails=true');
    for (const name of ['author', 'ann', 'bob', 'carl', 'dora', 'operator'])
      expect(complete).toContain(`${name}@example.org`);
  });

  it('gives raw receipts only to an operator', async () => {
    expect((await exported('attempts', '', operator))[0].body).toContain('<entry');
    expect((await exported('attempts'))[0]).not.toHaveProperty('body');
  });

  it.for(['publisher', 'repository'])('gives a %s nothing', async (role) => {
    const user = await ApiClient.signIn(depot, `${role}@example.org`);
    for (const path of [
      '/exports',
      '/exports/deliveries',
      '/research/counts',
      '/snapshots',
      '/snapshots/a/b',
      '/mails',
    ])
      expect([path, (await user.call('GET', path)).status]).toEqual([path, 403]);
  });
});

describe('a snapshot', () => {
  const shelf = () => join(depot.env.DEPOT_DATA_DIR, 'snapshots');
  const listed = () => operator.get('/snapshots');
  async function take() {
    await operator.post('/snapshots');
    await expect.poll(listed).toMatchObject({ isAsked: false });
  }

  it('shows all datasets at one moment, and describes each column', async () => {
    const unlock = await lockAttempts();
    const writing = depot.command('snapshot', 'now');
    await aReaderWaits();
    await depot.sql("UPDATE journals SET subject = 'Later' WHERE publisher = 'brine'");
    await unlock();
    expect(await writing).toMatch(/articles\.csv +5 rows/);

    const read = (name) => readFile(join(depot.folder, 'now', name));
    expect(READERS.csv(await read('journals.csv')).map(({ subject }) => subject)).toEqual(['Life sciences', 'Physics']);
    const { resources } = JSON.parse(await read('datapackage.json'));
    expect(resources.map(({ name }) => name)).toEqual(DATASET_NAMES);
    for (const { path, hash, bytes, rows, schema } of resources) {
      const file = await read(path);
      const [header, ...records] = parse(file);
      expect([`sha256:${createHash('sha256').update(file).digest('hex')}`, file.length, records.length]).toEqual([
        hash,
        bytes,
        rows,
      ]);
      expect(schema.fields).toEqual(
        header.map((name) => ({ name, type: expect.any(String), description: expect.stringMatching(/\w.*\.$/) })),
      );
      expect(file.toString()).not.toContain('@');
    }
  });

  it('goes into no folder that holds anything', async () => {
    const { status, stderr } = await depot.run('snapshot', 'now');
    expect([status, stderr]).toEqual([1, expect.stringContaining('It is not empty.')]);
    expect(await readdir(join(depot.folder, 'now'))).toHaveLength(DATASET_NAMES.length + 1);
  });

  it("is taken at an operator's request, for researchers to download", async () => {
    expect(await listed()).toEqual({ everyDays: null, nextAt: null, isAsked: false, failure: null, items: [] });
    expect((await researcher.call('POST', '/snapshots', {})).status).toBe(403);
    await take();
    const [{ name, files }] = (await researcher.get('/snapshots')).items;
    const download = (file) => researcher.call('GET', `/snapshots/${name}/${file}`);
    expect(files).toContainEqual({
      name: 'articles.csv',
      rows: 5,
      bytes: (await download('articles.csv')).bytes.length,
    });
    expect((await download('datapackage.json')).json.name).toBe('peer-depot-snapshot');
    expect((await download('..%2F..%2Fdepot-id')).status).toBe(404);
  });

  it('is taken when its days are over, and only the newest are kept', async () => {
    await take();
    const [newer] = (await listed()).items;
    await operator.succeed('PATCH', '/settings', { snapshots: { everyDays: 7, format: 'parquet' } });
    expect(Date.parse((await listed()).nextAt) - Date.now()).toBeGreaterThan(6.9 * 86_400_000);
    await depot.sql("UPDATE snapshot_runs SET taken_at = taken_at - interval '7 days 1 hour'");
    await expect.poll(async () => (await listed()).items).toMatchObject([{ format: 'parquet' }, newer]);
    await expect.poll(() => readdir(shelf())).toHaveLength(2);
  });

  it('that fails says why, to operators', async () => {
    await rename(shelf(), `${shelf()}.aside`);
    await writeFile(shelf(), '');
    await operator.post('/snapshots');
    const mails = () => depot.sql("SELECT body FROM mails WHERE topic = 'snapshot'");
    await expect.poll(mails).toEqual([{ body: expect.stringContaining('ENOTDIR') }]);
    await rm(shelf());
    await rename(`${shelf()}.aside`, shelf());
    expect([(await listed()).failure, (await researcher.get('/snapshots')).failure]).toEqual([
      expect.stringContaining('ENOTDIR'),
      null,
    ]);
    await take();
    expect((await listed()).failure).toBeNull();
  });
});

describe('receipts of a megabyte', () => {
  it('are exported, in order, by a process that has no room for them all', async () => {
    const added = await depot.sql(
      `INSERT INTO attempts (delivery_id, kind, started_at, body)
       SELECT delivery_id, 'poll', now(), convert_to(n || repeat('tide ', CASE WHEN n % 12 = 0 THEN 200000 ELSE 1 END), 'UTF8')
       FROM attempts, generate_series(1, 600) n RETURNING id, octet_length(body) AS size`,
    );
    onTestFinished(() => depot.sql('DELETE FROM attempts WHERE id = ANY ($1)', [added.map(({ id }) => id)]));
    const words = ['--max-old-space-size=80', COMMAND, 'export', 'attempts', '--out', 'large.jsonl'];
    await promisify(execFile)(process.execPath, words, { env: depot.env, cwd: depot.folder });
    const [, ...rows] = READERS.jsonl(await readFile(join(depot.folder, 'large.jsonl')));
    expect(rows.map(({ id, body }) => ({ id, size: body.length }))).toEqual(added);
  });
});

describe('an export that breaks off', () => {
  const request = (path, signal) =>
    depot.process.fetch(`/api/v1/exports/${path}`, { headers: researcher.headers, signal });
  const start = (...words) =>
    spawn(process.execPath, [COMMAND, 'export', ...words], { env: depot.env, cwd: depot.folder });
  const endReader = async () => depot.sql('SELECT pg_terminate_backend($1)', [(await readers())[0].pid]);

  // More than any buffer on the way holds.
  beforeAll(() =>
    depot.sql(
      "INSERT INTO events (at, subject, actor, message) SELECT now(), 'file', 'depot', repeat('tide ', 1000) FROM generate_series(1, 12000)",
    ),
  );
  afterEach(() => expect.poll(readers).toEqual([]));

  it('because its client hangs up frees its connection, and is no fault', async () => {
    const [hangUp, { length }] = [new AbortController(), depot.process.faults];
    await request('events', hangUp.signal);
    expect(await readers()).toHaveLength(1);
    hangUp.abort();
    await expect.poll(readers).toEqual([]);
    expect(depot.process.faults).toHaveLength(length);
  });

  it('frees its connection also in the middle of a query', async () => {
    await lockAttempts();
    const hangUp = new AbortController();
    request('attempts', hangUp.signal).catch(() => undefined);
    await aReaderWaits();
    hangUp.abort();
    await expect.poll(readers).toEqual([]);
  });

  it('makes room for another, of which six run at once', async () => {
    await lockAttempts();
    const hangUp = new AbortController();
    for (let count = 0; count < 6; count += 1) request('attempts', hangUp.signal).catch(() => undefined);
    await expect.poll(readers).toHaveLength(6);
    expect((await researcher.call('GET', '/exports/journals')).status).toBe(503);
    hangUp.abort();
    await expect.poll(() => exported('journals')).toHaveLength(2);
  });

  it('fails its HTTP client', async () => {
    const response = await request('events');
    await endReader();
    await expect(response.arrayBuffer()).rejects.toThrow('terminated');
  });

  it('fails the reader of a pipe, too', async () => {
    const child = start('events');
    const ended = Promise.all([once(child, 'exit'), textOf(child.stderr)]);
    await once(child.stdout, 'readable');
    await endReader();
    expect((await textOf(child.stdout)).slice(-27)).toBe('\n"THIS EXPORT IS CUT SHORT\n');
    expect(await ended).toEqual([[1, null], expect.stringContaining('The export is cut short')]);
  });

  it('by Ctrl-C leaves the earlier file as it was, and no other', async () => {
    const kept = async () => (await readdir(depot.folder)).filter((name) => name.startsWith('kept'));
    await writeFile(join(depot.folder, 'kept.csv'), 'Earlier');
    const child = start('events', '--out', 'kept.csv');
    await expect.poll(kept, { interval: 5 }).toHaveLength(2);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect([await kept(), await readFile(join(depot.folder, 'kept.csv'), 'utf8')]).toEqual([['kept.csv'], 'Earlier']);
  });
});
