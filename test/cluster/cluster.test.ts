import { X509Certificate } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { packageName } from '../support/articles.js';
import { PostgresServer } from '../support/postgres-server.js';
import { A_MINUTE, expectPromisesKept, setupWith } from '../support/promises.js';
import { RedisServer } from '../support/redis-server.js';
import { startRepository } from '../support/repositories.js';
import { sendArticle, SteadyUploads } from '../support/steady-uploads.js';
import { TestDepot } from '../support/test-depot.js';
import { shortestGap, watchTraffic } from '../support/traffic.js';
import { setTraps } from '../support/trap.js';

// One depot lives through all of these, in order.
const ROLES = ['web', 'web', 'intake', 'intake', 'worker', 'worker', 'worker'];
let postgres, redis, depot, north, narrow, rationed, repositories, traffic;

beforeAll(async () => {
  [postgres, redis] = await Promise.all([PostgresServer.start(), RedisServer.create()]);
  repositories = [north, narrow, rationed] = await Promise.all(
    ['north', 'narrow', 'rationed'].map((id) => startRepository(id)),
  );
  traffic = watchTraffic(narrow);
  const setup = setupWith(north.setup(), narrow.setup({ concurrency: 2 }), rationed.setup({ depositsPerMinute: 600 }));
  depot = await TestDepot.create(setup, { DATABASE_URL: postgres.url, REDIS_URL: redis.url, DEPOT_LOG_LEVEL: 'debug' });
});

afterAll(async () => {
  await depot?.remove();
  await Promise.all([postgres?.remove(), redis?.stop(), ...repositories.map((one) => one.close())]);
});

const living = (role) =>
  depot.processes.filter((one, index) => ROLES[index] === (role ?? ROLES[index]) && one.child.signalCode === null);

async function readiness() {
  const answers = await Promise.all(living().map((one) => one.fetch('/health/ready')));
  return [...new Set(await Promise.all(answers.map(async (one) => `${one.status} ${(await one.json()).why ?? ''}`)))];
}
const [READY, NO_REDIS] = [['200 '], ['503 Redis does not answer.']];

function startUploads(name, options) {
  const uploads = new SteadyUploads(depot, name, options);
  onTestFinished(() => uploads.stop());
  return uploads;
}

describe('seven processes on one PostgreSQL, one Redis and one data folder', () => {
  it('start together on an empty database, before Redis does, and make everything once', async () => {
    // An uncommitted table of a name that they need holds them back, until all have come that far.
    const gate = new pg.Client(postgres.url);
    await gate.connect();
    await gate.query('BEGIN; CREATE TABLE migrations ()');
    const starts = Promise.all(ROLES.map((roles) => depot.serve({ roles })));
    await expect.poll(() => depot.sql('SELECT FROM pg_locks WHERE NOT granted')).toHaveLength(ROLES.length);
    await gate.end();
    await starts;
    const tables = ['publishers', 'journals', 'repositories'];
    const counts = await Promise.all(tables.map(async (table) => (await depot.sql(`SELECT FROM ${table}`)).length));
    expect(counts).toEqual([1, 1, 3]);
    expect(await depot.sql('SELECT name FROM migrations GROUP BY name HAVING count(*) > 1')).toEqual([]);
    expect((await readdir(join(depot.env.DEPOT_DATA_DIR, 'keys'))).sort()).toEqual([
      'secret.key',
      'ssh-host.key',
      'tls.json',
    ]);
    const certificate = new X509Certificate(await readFile(join(depot.env.DEPOT_DATA_DIR, 'certificate.pem')));
    for (const process of living('intake')) {
      const { client } = await depot.upload('acme', { process });
      expect(client.ftp.socket.getPeerCertificate().fingerprint256).toBe(certificate.fingerprint256);
    }
  });

  it('acknowledge uploads without Redis, say that they are not ready, and catch up when it comes', async () => {
    expect(await readiness()).toEqual(NO_REDIS);
    const uploads = startUploads('early');
    await uploads.more(6);
    await redis.start();
    await expect.poll(readiness).toEqual(READY);
    await expectPromisesKept(expect, depot, repositories, await uploads.stop());
  });

  it("keep to a repository's concurrency and rate between them", async () => {
    narrow.behaviour = { kind: 'slow', seconds: 0.4 };
    const uploads = startUploads('burst', { publishers: 4, pauseMs: 0 });
    await uploads.more(40);
    await expectPromisesKept(expect, depot, repositories, await uploads.stop());
    narrow.behaviour = { kind: 'normal' };
    expect(traffic.mostAtOnce).toBe(2);
    expect(await shortestGap(depot, 'rationed')).toBeGreaterThanOrEqual(100);
    const senders = living('worker').filter(({ log }) => log.some(({ deliveryId }) => deliveryId));
    expect(senders.length).toBeGreaterThan(1);
  });

  it('lose nothing when Redis is wiped with jobs in it', async () => {
    const [workers, intake] = [living('worker'), living('intake')[0]];
    const ftp = await depot.upload('acme', { process: intake });
    for (const { child } of workers) child.kill('SIGSTOP');
    const ids = ['wiped-1', 'wiped-2', 'wiped-3-dark'];
    for (const id of ids) await sendArticle(ftp, id);
    await expect.poll(() => redis.call('KEYS', '*:verify:wait')).toHaveLength(1);
    await redis.call('FLUSHALL');
    for (const { child } of workers) child.kill('SIGCONT');
    const uploads = startUploads('flushed');
    for (let times = 0; times < 3; times += 1) await uploads.more(4).then(() => redis.call('FLUSHALL'));
    await expectPromisesKept(expect, depot, repositories, [...ids, ...(await uploads.stop())]);
  });

  it('go on taking uploads while Redis hangs and is then killed, and say that they are not ready', async () => {
    const uploads = startUploads('outage', { pauseMs: 500 });
    await uploads.more(4);
    redis.child.kill('SIGSTOP');
    await expect.poll(readiness).toEqual(NO_REDIS);
    await uploads.more(4);
    await redis.stop();
    await uploads.more(4);
    expect(await readiness()).toEqual(NO_REDIS);
    await redis.start();
    await expect.poll(readiness).toEqual(READY);
    await expectPromisesKept(expect, depot, repositories, await uploads.stop());
  });

  it('go on when a worker freezes with a lock, or with a claim, which it gives back when it wakes', async () => {
    const workers = living('worker');
    const ftp = await depot.upload('acme', { process: living('intake')[0] });
    const traps = await setTraps(postgres.url);
    await sendArticle(ftp, 'claimed');
    await expect.poll(traps.caught).toBe(3);
    await sendArticle(ftp, 'release');
    await expect.poll(traps.caught).toBeGreaterThan(3);
    // As with a machine that is cut off, their connections stay open.
    for (const { child } of workers) child.kill('SIGSTOP');
    await traps.open();
    ROLES.push('worker');
    await depot.serve({ roles: 'worker' });
    await expect.poll(() => north.names(), A_MINUTE).toContain(packageName('release'));
    await expect.poll(() => depot.delivery('claimed', 'north'), A_MINUTE).toMatchObject({ state: 'unconfirmed' });
    await depot.command('delivery', 'retry', String((await depot.delivery('claimed', 'north')).id));
    await expect.poll(() => north.names()).toContain(packageName('claimed'));

    for (const { child } of workers) child.kill('SIGCONT');
    await expect.poll(() => depot.sql("SELECT FROM attempts WHERE outcome = 'unconfirmed'")).toEqual([]);
    await expectPromisesKept(expect, depot, repositories, ['claimed', 'release']);
  });

  it('survive the loss of a web, an intake and a worker process under load', async () => {
    const uploads = startUploads('loss');
    for (const role of ['web', 'intake']) await uploads.more(4).then(() => living(role)[0].stop('SIGKILL'));
    const stalled = [];
    const hold = (request, response) => stalled.push({ request, response });
    north.behaviour = { kind: 'store-then-stall' };
    north.server.on('request', hold);
    await expect.poll(() => stalled[0]?.request.readableEnded, A_MINUTE).toBe(true);
    const [, id] = /_slsh_(.+)\.zip/.exec(stalled[0].request.headers['content-disposition']);
    const delivery = await depot.delivery(id, 'north');
    const isSender = ({ log }) =>
      log.some(({ deliveryId, state }) => deliveryId === delivery.id && state === 'sending');
    await expect.poll(() => living('worker').some(isSender)).toBe(true);
    await living('worker').find(isSender).stop('SIGKILL');
    await expect.poll(() => stalled.every(({ request }) => request.readableEnded || request.destroyed)).toBe(true);
    north.behaviour = { kind: 'normal' };
    north.server.off('request', hold);
    for (const { response } of stalled) response.writeHead(201).end();
    await expect.poll(() => depot.delivery(id, 'north'), A_MINUTE).toMatchObject({ state: 'unconfirmed' });
    await uploads.more(8);
    await expectPromisesKept(expect, depot, repositories, await uploads.stop(), { doubts: 4 });
    expect(await readiness()).toEqual(READY);
  });

  it('stop on SIGTERM, with Redis gone too', async () => {
    await redis.stop();
    const statuses = await Promise.all(living().map((one) => one.stop()));
    expect(statuses).toEqual([0, 0, 0, 0, 0]);
  });
});
