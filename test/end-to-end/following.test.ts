import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, packageName, publisher, QUICK_POLICY } from '../support/articles.js';
import { createAuthority, issue } from '../support/authority.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const IDS = ['first', 'second', 'third'];
const DARK = { publicAfterSeconds: Infinity };
/** The sandbox's options, its behaviour, and keys for the set-up. */
const WAYS = {
  north: [DARK],
  dspace: [{ actLike: 'dspace-sword2' }, { kind: 'review' }],
  eprints: [{ actLike: 'eprints-3.4', owners: ['ann'] }, undefined, { onBehalfOf: 'ann', slashInNames: '%2F' }],
  unpollable: [{ actLike: 'dspace-sword1' }, { kind: 'review' }],
  slow: [{}, { kind: 'review' }],
  pubman: [{ actLike: 'pubman' }, { kind: 'review' }],
  blind: [{}, { kind: 'status', status: 202, headers: { Location: '/nowhere' } }],
  mute: [{}, { kind: 'store-then-reset' }],
  eager: [{ actLike: 'sword2', feedPageSize: 1 }, { kind: 'store-then-reset' }, { onUnconfirmed: 'resend' }],
};
const repositories = {};
let depot, operator, authority;

beforeAll(async () => {
  authority = await createAuthority('Campus CA');
  for (const [id, [options, behaviour = { kind: 'normal' }]] of Object.entries(WAYS))
    repositories[id] = Object.assign(await startRepository(id, options), { behaviour });
  repositories.campus = await startRepository('campus', { tls: await issue(authority), dryRuns: true });
  depot = await TestDepot.start({
    publishers: [publisher()],
    journals: [journal()],
    repositories: Object.values(repositories).map(({ id, setup, protocol, packaging }) =>
      setup({ protocol, packaging, ...WAYS[id]?.[2] }),
    ),
    users: [USERS[0], USERS[3]],
    policy: QUICK_POLICY,
  });
  await Promise.all(IDS.map((id) => depot.dropArticle(id)));
  operator = await ApiClient.signIn(depot, 'operator@example.org');
});

afterAll(() => Promise.all([depot?.remove(), ...Object.values(repositories).map((one) => one.close())]));

const delivery =
  (repository, id = 'first') =>
  () =>
    depot.delivery(id, repository);
const minutesUntil = (time) => Math.round((time - Date.now()) / 60_000);

/** Brings a delivery's next check forward, as if it had been in its state for `age`. */
async function checkNow(repository, id = 'first', age = '0') {
  const sql = 'UPDATE deliveries SET check_at = now(), changed_at = now() - $2::interval WHERE id = $1';
  await depot.sql(sql, [(await depot.delivery(id, repository)).id, age]);
}

describe.concurrent('a delivery', () => {
  it('is checked less and less often, until anyone can read it', async ({ expect }) => {
    await expect.poll(delivery('north')).toMatchObject({ state: 'accepted' });
    const wait = async () => minutesUntil((await delivery('north')()).check_at);
    expect(await wait()).toBe(10);
    await checkNow('north', 'first', '3 hours');
    await expect.poll(wait).toBe(180);
    repositories.north.publish(packageName('first'));
    await checkNow('north');
    await expect.poll(delivery('north')).toMatchObject({ state: 'live', check_at: null });
  });

  it('by SWORD 2 follows the state in its statement', async ({ expect }) => {
    for (const id of IDS)
      await expect.poll(delivery('dspace', id)).toMatchObject({ state: 'accepted', landing_url: null });
    repositories.dspace.settle(packageName('first'), 'accepted');
    repositories.dspace.settle(packageName('second'), 'rejected', 'Out of scope');
    for (const id of IDS) await checkNow('dspace', id);
    await expect
      .poll(delivery('dspace'))
      .toMatchObject({ state: 'live', landing_url: expect.stringContaining('/handle/') });
    await expect
      .poll(delivery('dspace', 'second'))
      .toMatchObject({ state: 'rejected', message: expect.stringContaining('Out of scope') });
    await expect
      .poll(delivery('dspace', 'third'))
      .toMatchObject({ state: 'accepted', message: expect.stringContaining('has not made it public') });
    expect(repositories.dspace.attempts).toBe(3);
  });

  it('is made for the user, and under the name, that the set-up asks for', async ({ expect }) => {
    await expect.poll(delivery('eprints')).toMatchObject({ state: 'accepted' });
    expect(repositories.eprints.deposits).toContainEqual(
      expect.objectContaining({ fileName: 'PEER_stage2_10.5555%2Ffirst.zip', onBehalfOf: 'ann' }),
    );
  });

  it('that cannot be polled says so, and is left alone', async ({ expect }) => {
    await expect.poll(delivery('unpollable')).toMatchObject({ state: 'sent', reason: 'cannot-poll', due_at: null });
    await checkNow('unpollable');
    await expect.poll(delivery('unpollable')).toMatchObject({ state: 'sent', check_at: null });
  });

  it('that cannot be polled is sent again when the operator asks', async ({ expect }) => {
    for (const id of IDS) await expect.poll(delivery('unpollable', id)).toMatchObject({ reason: 'cannot-poll' });
    expect(await depot.command('delivery', 'retry', '--reason', 'cannot-poll', '--dry-run')).toContain(
      '3 deliveries to unpollable, sent (cannot-poll)',
    );
    const { id, location } = await delivery('unpollable', 'second')();
    expect((await operator.get(`/deliveries/${id}`)).remedies).toEqual(['mark-arrived', 'replace-lost', 'dismiss']);
    repositories.unpollable.behaviour = { kind: 'normal' };
    await operator.post('/deliveries/retry', { ids: [id], states: ['sent'] });
    await expect.poll(delivery('unpollable', 'second')).toMatchObject({ state: 'accepted' });
    expect((await delivery('unpollable', 'second')()).location).not.toBe(location);
    expect(repositories.unpollable.attempts).toBe(4);
  });

  it('without a decision for a month needs attention, and is still polled', async ({ expect }) => {
    await expect.poll(delivery('slow')).toMatchObject({ state: 'sent', reason: 'awaiting-treatment' });
    const { id, attempt_id: attemptId } = await delivery('slow')();
    expect(JSON.stringify((await operator.call('POST', '/deliveries/retry', { ids: [id] })).json)).toContain(
      'its answer may still come',
    );
    await depot.sql("UPDATE attempts SET started_at = now() - interval '31 days' WHERE id = $1", [attemptId]);
    await expect.poll(delivery('slow')).toMatchObject({ state: 'sent', reason: 'answer-overdue' });
    expect((await operator.get('/attention')).causes).toContainEqual(
      expect.objectContaining({ repositoryId: 'slow', reason: 'answer-overdue', count: 1 }),
    );
    const told = `SELECT FROM alarms WHERE subject = 'delivery' AND row_id = $1
      UNION ALL SELECT FROM mails WHERE body LIKE '%to slow, sent: answer-overdue%'`;
    expect(await depot.sql(told, [id])).toHaveLength(1);
    repositories.slow.settle(packageName('first'), 'accepted');
    await depot.sql("UPDATE deliveries SET due_at = now() WHERE id = $1 AND state = 'sent'", [id]);
    await expect.poll(delivery('slow')).toMatchObject({ state: 'accepted', reason: null });
    expect(repositories.slow.attempts).toBe(3);
  });

  it('that cannot be polled is live once its landing page is', async ({ expect }) => {
    await expect.poll(delivery('pubman')).toMatchObject({ state: 'sent', reason: 'cannot-poll' });
    repositories.pubman.settle(packageName('first'), 'accepted');
    await checkNow('pubman');
    await expect.poll(delivery('pubman')).toMatchObject({ state: 'live', reason: null });
  });

  it('whose entry has been missing for a week is no longer polled', async ({ expect }) => {
    await expect.poll(delivery('blind')).toMatchObject({ state: 'sent', message: expect.stringContaining('404') });
    await depot.sql("UPDATE deliveries SET changed_at = now() - interval '8 days' WHERE repository_id = 'blind'");
    await expect.poll(delivery('blind')).toMatchObject({ state: 'sent', reason: 'cannot-poll', due_at: null });
  });

  it('with no answer is settled by a paged feed, once there is one', async ({ expect }) => {
    for (const id of IDS) await expect.poll(delivery('mute', id)).toMatchObject({ state: 'unconfirmed' });
    repositories.mute.options.feedPageSize = 1;
    for (const id of IDS)
      await expect
        .poll(delivery('mute', id))
        .toMatchObject({ state: 'accepted', landing_url: expect.stringContaining('/items/') });
    expect(repositories.mute.attempts).toBe(3);
    await expect.poll(() => depot.sql("SELECT reason FROM repositories WHERE id = 'mute'")).toEqual([{ reason: null }]);
  });

  it('that the feed shows is not sent again, even where the repository allows that', async ({ expect }) => {
    for (const id of IDS) await expect.poll(delivery('eager', id)).toMatchObject({ state: 'accepted' });
    expect(repositories.eager.attempts).toBe(3);
  });
});

describe('a check', () => {
  it('names a certificate that is not trusted, and passes once its authority is given', async () => {
    await expect
      .poll(() => depot.sql("SELECT paused, reason FROM repositories WHERE id = 'campus'"))
      .toEqual([{ paused: true, reason: 'bad-certificate' }]);
    expect(await depot.run('repository', 'check', 'campus')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^tls +failed .*caFile.*campus is paused/ms),
    });
    await writeFile(join(depot.folder, 'campus.pem'), authority.cert);
    await depot.apply({ repositories: [{ id: 'campus', caFile: 'campus.pem' }] });
    const { ok, findings } = await operator.post('/repositories/campus/check');
    expect([ok, ...findings.map(({ result }) => result)]).toEqual([true, ...Array(6).fill('ok')]);
    await expect.poll(repositories.campus.names).toEqual(IDS.map(packageName));
    expect(repositories.campus.dryRuns).toBe(1);
  });

  it('proposes the packaging that a repository takes', async () => {
    await operator.call('PUT', '/repositories/dspace', { packaging: 'peer-tei' });
    const { status, stdout } = await depot.run('repository', 'check', 'dspace', '--json');
    expect([status, JSON.parse(stdout).findings.at(-1)]).toEqual([
      1,
      {
        step: 'packaging',
        result: 'failed',
        message: expect.stringContaining('Set packaging to mets-dspace or simple-zip'),
      },
    ]);
  });

  it('and a backfill are for operators, and for repositories that exist', async () => {
    const manager = await ApiClient.signIn(depot, 'repository@example.org');
    for (const act of ['check', 'backfill']) {
      expect((await manager.call('POST', `/repositories/north/${act}`)).status).toBe(403);
      expect((await operator.call('POST', `/repositories/nowhere/${act}`)).status).toBe(404);
    }
  });
});

describe('a repository that is added later', () => {
  const standing = (id) => operator.get(`/repositories/${id}/backfill`);

  it('gets what is released from then on', async () => {
    for (const id of ['late', 'later']) repositories[id] = await startRepository(id);
    await depot.apply({ repositories: [repositories.late.setup(), repositories.later.setup()] });
    await Promise.all([depot.dropArticle('fresh'), depot.dropArticle('dark', { published: '2999-01-01' })]);
    for (const id of ['late', 'later']) await expect.poll(repositories[id].names).toEqual([packageName('fresh')]);
  });

  it('is sent the earlier articles only after their number is shown and agreed to', async () => {
    expect(await depot.command('repository', 'backfill', 'late')).toMatch(/3 released articles\.\nNothing is sent/);
    expect(await standing('late')).toMatchObject({ count: 3, running: null });
    await depot.command('repository', 'backfill', 'late', '--yes');
    await expect.poll(repositories.late.names).toEqual([...IDS, 'fresh'].map(packageName).sort());
    expect(await operator.post('/repositories/late/backfill')).toEqual({
      count: 0,
      removed: 0,
      unexamined: 0,
      running: null,
    });
    await operator.post('/repositories/late/pause');
    expect(await depot.command('repository', 'backfill', 'late')).toMatch(
      /nothing to add\.\nRepository late is paused/,
    );
  });

  it('is not sent one that is withdrawn or put back under embargo after the count', async () => {
    await operator.post('/repositories/later/pause');
    expect(await operator.post('/repositories/later/backfill')).toMatchObject({ count: 3, running: { expected: 3 } });
    const act = async (id) => ({ ids: [(await depot.article(id)).id], why: 'Asked by the publisher' });
    await operator.post('/articles/withdraw', await act('second'));
    await operator.post('/articles/correct', { ...(await act('third')), values: { publicationDate: '2999-01-01' } });
    await operator.post('/repositories/later/resume');
    await expect.poll(delivery('later')).toMatchObject({ state: 'accepted' });
    expect(await standing('later')).toMatchObject({ count: 0, running: null });
    expect([await delivery('later', 'second')(), await delivery('later', 'third')()]).toEqual([undefined, undefined]);
  });

  it('gets such an article when it is released again, and no other repository gets it twice', async () => {
    const ids = [(await depot.article('third')).id];
    await operator.post('/articles/correct', { ids, why: 'A mistake', values: { publicationDate: null } });
    await expect.poll(repositories.later.names).toEqual(['first', 'fresh', 'third'].map(packageName));
    expect(repositories.late.attempts).toBe(4);
  });
});

it('pauses a repository whose password it cannot read, and logs no fault', async () => {
  await depot.sql("UPDATE repositories SET encrypted_password = 'lost' WHERE id = 'north'");
  await checkNow('north', 'third');
  await expect
    .poll(() => depot.sql("SELECT paused, reason FROM repositories WHERE id = 'north'"))
    .toEqual([{ paused: true, reason: 'unreadable-password' }]);
  expect(depot.process.faults).toEqual([]);
});
