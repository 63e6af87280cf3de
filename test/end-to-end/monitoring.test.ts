import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const WRONG_PASSWORD = 'neap-tide-1953';
let depot, front, worker, repositories;

/** Each series, as it is written, with its value. */
async function scrape(process = front) {
  const lines = (await (await process.fetch('/metrics')).text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => line.split(/ (?=\S+$)/)).map(([key, value]) => [key, Number(value)]));
}

beforeAll(async () => {
  repositories = await Promise.all(['well', 'down', 'locked'].map((id) => startRepository(id)));
  const [well, down, locked] = repositories;
  down.behaviour = { kind: 'down' };
  depot = await TestDepot.create({
    publishers: [publisher()],
    journals: [journal()],
    repositories: [well.setup(), down.setup(), locked.setup({ password: WRONG_PASSWORD })],
    policy: QUICK_POLICY,
  });
  const env = { DEPOT_LOG_LEVEL: 'debug' };
  [worker, front] = await Promise.all(['worker', 'web,intake'].map((roles) => depot.serve({ roles, env })));
  await depot.dropArticle('first');
  await depot.dropArticle('second');
  await depot.dropArticle('dark', { published: '2999-01-01' });
  await depot.dropArticle('nowhere', { affiliation: 'Station Marine' });
});

afterAll(() => Promise.all([depot?.remove(), ...repositories.map((one) => one.close())]));

describe('/metrics', () => {
  it('tells of the whole depot, whichever process is asked', async () => {
    await expect.poll(scrape).toMatchObject({
      'peer_depot_submissions{state="accepted"}': 4,
      'peer_depot_deliveries{repository="well",state="accepted"}': 2,
      'peer_depot_repository_down{repository="down"}': 1,
      'peer_depot_repository_paused{repository="locked"}': 1,
    });
    for (const process of [front, worker]) {
      expect(await scrape(process)).toMatchObject({
        'peer_depot_submissions{state="rejected"}': 0,
        'peer_depot_articles{state="delivering"}': 2,
        'peer_depot_articles{state="embargoed",reason="under-embargo"}': 1,
        'peer_depot_articles{state="incomplete",reason="missing-country"}': 1,
        'peer_depot_deposits_total{repository="well",outcome="accepted"}': 2,
        'peer_depot_deposits_total{repository="well",outcome="rejected"}': 0,
        'peer_depot_deposit_duration_seconds_bucket{repository="well",le="512"}': 2,
        'peer_depot_deposit_duration_seconds_count{repository="well"}': 2,
        'peer_depot_repository_down{repository="locked"}': 0,
        'peer_depot_repository_paused{repository="well"}': 0,
        'peer_depot_queue_jobs{queue="convert",state="failed"}': 0,
        'peer_depot_source_up{source="database"}': 1,
        process_resident_memory_bytes: expect.any(Number),
      });
    }
  });

  it('gives the age of the oldest waiting item, and none for an embargo that still runs', async () => {
    await depot.sql("UPDATE articles SET created_at = now() - interval '10 hours' WHERE state = 'incomplete'");
    const metrics = await scrape();
    const age = 'peer_depot_oldest_waiting_seconds{subject="article",state="incomplete",reason="missing-country"}';
    expect(Math.round(metrics[age] / 3600)).toBe(10);
    expect(metrics).not.toHaveProperty(['peer_depot_oldest_waiting_seconds{subject="article",state="embargoed"}']);
  });

  it('puts a deposit into the buckets that it fits', async () => {
    const { id } = await depot.delivery('first', 'well');
    await depot.sql("INSERT INTO attempts (delivery_id, kind, started_at) VALUES ($1, 'deposit', '2020-01-01')", [id]);
    await depot.sql(
      "UPDATE attempts SET finished_at = started_at + interval '300 s', outcome = 'retry' WHERE started_at = '2020-01-01'",
    );
    expect(await scrape()).toMatchObject({
      'peer_depot_deposit_duration_seconds_bucket{repository="well",le="256"}': 2,
      'peer_depot_deposit_duration_seconds_bucket{repository="well",le="512"}': 3,
      'peer_depot_deposit_duration_seconds_bucket{repository="well",le="+Inf"}': 3,
    });
  });

  it('counts mail that does not go out, of which no mail can tell', async () => {
    const counts = (mail) => ({
      'peer_depot_troubles{subject="mail"}': mail,
      'peer_depot_troubles{subject="overlay"}': 0,
    });
    expect(await scrape()).toMatchObject(counts(0));
    await depot.sql(
      `INSERT INTO mails (recipient, topic, subject, body, state, reason, created_at)
       SELECT 'ann@example.org', 'test', 'Tides', '', 'failed', 'refused', now() FROM generate_series(1, 2)`,
    );
    expect(await scrape()).toMatchObject(counts(2));
  });

  it('counts what waits for a decision, and only in features that are used', async () => {
    const undecided = async () => Object.entries(await scrape(worker)).filter(([key]) => key.includes('undecided'));
    expect(await undecided()).toEqual([]);
    await depot.sql(`INSERT INTO tickets (topic, state, asked_at) VALUES ('other', 'open', now()),
      ('authors', 'open', now() - interval '10 hours'), ('other', 'answered', now() - interval '9 days')`);
    expect(await undecided()).toEqual([
      ['peer_depot_undecided{subject="ticket"}', 2],
      ['peer_depot_oldest_undecided_seconds{subject="ticket"}', expect.closeTo(36_000, -3)],
    ]);
  });

  it('serves every metric that the example alerts and the manual name', async () => {
    const { groups } = parse(await readFile('examples/alerts.yml', 'utf8'));
    const expressions = groups.flatMap(({ rules }) => rules.map(({ expr }) => expr)).join(' ');
    const namesIn = (text) => new Set(text.match(/\b(peer_depot|process|nodejs)_\w+/g));
    const served = namesIn(await (await front.fetch('/metrics')).text());
    const described = namesIn(await readFile('docs/monitoring.md', 'utf8'));
    expect(namesIn(expressions).size).toBeGreaterThan(10);
    expect([...namesIn(expressions), ...described].filter((name) => !served.has(name))).toEqual([]);
  });

  it('shows the sweep running, and its folding changes no count', async () => {
    repositories[1].behaviour = { kind: 'normal' };
    await expect.poll(scrape).toMatchObject({ 'peer_depot_deliveries{repository="down",state="accepted"}': 2 });
    await expect.poll(() => depot.sql('SELECT FROM tallies WHERE count < 0')).toEqual([]);
    expect(Date.now() / 1000 - (await scrape()).peer_depot_last_sweep_timestamp_seconds).toBeLessThan(60);
    const counted = await depot.sql(`SELECT subject, state, reason, "repositoryId", count(*)::integer FROM (
      SELECT 'submission' AS subject, state, reason, NULL AS "repositoryId" FROM submissions
      UNION ALL SELECT 'article', state, reason, NULL FROM articles
      UNION ALL SELECT 'delivery', state, reason, repository_id FROM deliveries) every
      GROUP BY 1, 2, 3, 4 ORDER BY subject DESC, 2, 3, 4`);
    const status = JSON.parse(await depot.command('status', '--json'));
    expect(status.tallies).toEqual(counted);
    expect(status).toMatchObject({ undecided: [{ subject: 'ticket', count: 2 }], depositsToReview: 0 });
  });

  it('says that the database cannot be read, and serves the rest', async () => {
    await depot.sql('ALTER TABLE last_runs RENAME TO mislaid');
    const metrics = await scrape().finally(() => depot.sql('ALTER TABLE mislaid RENAME TO last_runs'));
    expect(metrics).toMatchObject({
      'peer_depot_source_up{source="database"}': 0,
      'peer_depot_source_up{source="queues"}': 1,
    });
    expect(metrics).not.toHaveProperty(['peer_depot_articles{state="delivering"}']);
  });
});

describe('the log', () => {
  it('follows a file to its article and its deliveries by their ids', async () => {
    const submissionId = (await depot.submission('first.zip')).id;
    const { id: deliveryId, article_id: articleId } = await depot.delivery('first', 'well');
    const line = (fields) => expect.objectContaining(fields);
    expect(front.log).toContainEqual(line({ submissionId, publisherId: 'acme', state: 'received' }));
    expect(worker.log).toContainEqual(line({ level: 'info', submissionId, articleId }));
    expect(worker.log).toContainEqual(line({ articleId, deliveryId, repositoryId: 'well', state: 'accepted' }));
  });

  it('holds no password, right or wrong', async () => {
    await expect(depot.upload('acme', { password: WRONG_PASSWORD })).rejects.toThrow('530');
    const databasePassword = new URL((await depot.embedded()).url).password;
    const written = JSON.stringify(depot.processes.map(({ log, stderr }) => [log, stderr]));
    expect(written).toContain('login-refused');
    for (const password of [PASSWORD, WRONG_PASSWORD, databasePassword]) {
      expect(written).not.toContain(password);
      expect(written).not.toContain(btoa(`depot:${password}`));
    }
  });
});
