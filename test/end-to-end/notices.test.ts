import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { REASONS, TRANSITIONS, waitsForPerson } from '@peer/domain';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleZip, journal, publisher, QUICK_POLICY } from '../support/articles.js';
import { MailServer, smtpRefusal } from '../support/mail-server.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

let depot, north, smtp, ftp, operator;

const listing = async (path) =>
  (await ftp.client.list(path)).map(({ name }) => name).filter((name) => name.endsWith('.rejected.txt'));

async function download(path, offset) {
  const stream = new PassThrough();
  return (await Promise.all([text(stream), ftp.client.downloadTo(stream, path, offset)]))[0];
}

/** Ends the short wait in which things are gathered. */
const letSecondsPass = () =>
  depot.sql("UPDATE alarms SET at = at - interval '1 minute'; UPDATE rejections SET at = at - interval '1 minute'");

async function letAnHourPass(topic) {
  await letSecondsPass();
  await depot.sql("UPDATE mails SET created_at = created_at - interval '1 hour' WHERE topic = $1", [topic]);
}

beforeAll(async () => {
  [north, smtp] = await Promise.all([startRepository('north'), MailServer.start()]);
  const setup = {
    publishers: [publisher('acme', { name: 'Acme', email: 'desk@example.org' }), publisher('brine')],
    journals: [journal()],
    repositories: [north.setup({ password: 'not the right one' })],
    users: USERS,
    policy: QUICK_POLICY,
  };
  depot = await TestDepot.start(setup, { SMTP_URL: smtp.url, DEPOT_PUBLIC_URL: 'http://localhost:8080' });
  // As if these had just gone out, so that no digest or alert comes before a test lets an hour pass.
  await depot.sql(`INSERT INTO mails (topic, recipient, subject, body, state, created_at)
    SELECT unnest('{attention,rejections acme}'::text[]), '', '', '', 'sent', now()`);
  [ftp, operator] = await Promise.all([depot.upload(), ApiClient.signIn(depot, 'operator@example.org')]);
  await ftp.drop('a1.zip', articleZip('a1', { title: 'Spoilt' }), '0'.repeat(32));
  await ftp.client.send('MKD Spring');
  await ftp.drop('Spring/Παλίρροια.zip', 'No archive');
  await ftp.put('later.csv', 'doi,volume\n10.5555/a9,7\n,8\n');
  await depot.dropArticle('stranger', { issn: '9999-9994' });
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), smtp?.close()]));

describe('the report of a rejection', () => {
  it('lies beside the file, and says why', async () => {
    await expect.poll(listing).toEqual(['a1.zip.rejected.txt', 'later.csv.rejected.txt']);
    const { id, message } = await depot.submission('a1.zip');
    const report = await download('a1.zip.rejected.txt');
    expect(report.split('\n')).toEqual([
      expect.stringMatching(/^a1\.zip was rejected on [\d-]{10} at \d\d:\d\d UTC\.$/),
      `Submission ${id}, reason: checksum-mismatch`,
      message,
      '',
    ]);
    expect(await ftp.client.size('a1.zip.rejected.txt')).toBe(Buffer.byteLength(report));
    expect(await download('a1.zip.rejected.txt', 7)).toBe(report.slice(7));
    await expect.poll(() => listing('Spring')).toEqual(['Παλίρροια.zip.rejected.txt']);
  });

  it('lists the rows of a file that was only partly read', async () => {
    expect(await download('later.csv.rejected.txt')).toMatch(/^later\.csv was only partly read .*\n- .*ine 3/s);
  });

  it("is all that can be downloaded, is its publisher's alone, and cannot be uploaded", async () => {
    await expect(ftp.client.downloadTo(new PassThrough(), 'stranger.zip')).rejects.toThrow('this is a drop box');
    const other = await depot.upload('brine');
    await expect(other.client.downloadTo(new PassThrough(), 'a1.zip.rejected.txt')).rejects.toThrow('There is no');
    await expect(ftp.put('a1.zip.rejected.txt', 'All is well')).rejects.toThrow("The depot's reports");
    await expect(ftp.client.rename('a1.zip.rejected.txt', 'a2.zip')).rejects.toThrow("The depot's reports");
  });

  it('goes when a file of that name is taken, or when it is deleted', async () => {
    await ftp.drop('a1.zip', articleZip('a1', { published: '2090' }));
    await ftp.client.remove('later.csv.rejected.txt');
    await expect.poll(listing).toEqual([]);
  });
});

describe('the digest', () => {
  it("waits for its hour, and then tells the publisher's address and users of all at once", async () => {
    await letSecondsPass();
    await (await depot.upload('brine')).drop('b1.zip', 'No archive');
    await expect.poll(async () => (await depot.submission('b1.zip')).state).toBe('rejected');
    await letSecondsPass();
    const noted = () => depot.process.log.filter(({ msg }) => msg.includes('brine has no e-mail address'));
    await expect.poll(noted).toHaveLength(1);
    expect(await depot.sql("SELECT FROM mails WHERE recipient <> ''")).toEqual([]);

    await letAnHourPass('rejections acme');
    await expect
      .poll(() => smtp.mails.flatMap(({ to }) => to).sort())
      .toEqual(['desk@example.org', 'publisher@example.org']);
    const [{ subject, body }] = smtp.mails;
    expect(subject).toBe('PEER Depot: 3 files from Acme to mend');
    for (const words of [
      'a1.zip was rejected',
      'has been taken since',
      'Παλίρροια.zip',
      'later.csv',
      'http://localhost:8080',
    ])
      expect(body).toContain(words);
    expect(body).not.toContain('b1.zip');
  });

  it('repeats nothing, and has an end', async () => {
    await depot.sql(`INSERT INTO rejections (submission_id, publisher_id, checksum_key, file_name, reason, problems, at, filed)
      SELECT 1, 'acme', '', n || E'.zip\\r\\nBcc: bob@example.org', 'too-large', '{}', now(), true FROM generate_series(1, 1000) n`);
    await letAnHourPass('rejections acme');
    await expect.poll(() => smtp.to('desk@example.org')).toHaveLength(2);
    const { subject, body } = smtp.to('desk@example.org')[1];
    expect(subject).toBe('PEER Depot: 1,000 files from Acme to mend');
    expect(body).toContain('\n200.zip Bcc: bob@example.org was rejected');
    expect(body).toContain('And 800 more files.');
  });
});

describe('operators', () => {
  const alerts = () => smtp.to('operator@example.org');

  it('get one alert for all that still waits for a person', async () => {
    await letAnHourPass('attention');
    await expect.poll(alerts).toHaveLength(1);
    const [{ subject, body }] = alerts();
    expect(subject).toMatch(/^PEER Depot: \d new items need attention$/);
    expect(body).toMatch(/1 article, held: unknown-journal\nIt is article \d+: .*9999-9994/);
    expect(body).toContain('2 submissions, rejected: ');
  });

  it('hear at once that a repository is paused, and nobody else does', async () => {
    await depot.dropArticle('a2');
    await expect.poll(alerts).toHaveLength(2);
    expect(alerts()[1]).toMatchObject({ subject: 'PEER Depot: north is paused', body: expect.stringContaining('401') });
    expect([smtp.to('researcher@example.org'), smtp.to('repository@example.org')]).toEqual([[], []]);
  });

  // Left out are the reasons that such a row never has at that moment.
  it.for([
    ['submission', 'INSERT', ['sealed-date-moved', 'answer-overdue']],
    ['submission', 'UPDATE', ['sealed-date-moved', 'answer-overdue']],
    ['article', 'INSERT', ['sealed-date-moved', 'answer-overdue']],
    ['article', 'UPDATE', ['answer-overdue']],
    ['delivery', 'INSERT', ['sealed-date-moved', 'answer-overdue']],
    ['delivery', 'UPDATE', ['sealed-date-moved', 'partly-read', 'left-before-change', 'superseded']],
  ])(
    'are alerted of just what the console counts as needing attention: %s, on %s',
    async ([subject, event, foreign]) => {
      const table = { submission: 'submissions', article: 'articles', delivery: 'deliveries' }[subject];
      const triggers = await depot.sql(
        `SELECT pg_get_triggerdef(oid) AS rule FROM pg_trigger
       WHERE tgrelid = $1::regclass AND tgfoid = 'raise_alarm'::regproc AND pg_get_triggerdef(oid) LIKE $2`,
        [table, `% AFTER ${event} %`],
      );
      const anyFires = triggers.map(({ rule }) => /WHEN (.*) EXECUTE/s.exec(rule)[1]).join(' OR ');
      const states = Object.keys(TRANSITIONS[subject]);
      const reasons = Object.keys(REASONS).filter((reason) => !foreign.includes(reason));
      const causes = await depot.sql(
        `SELECT new.state, new.reason, coalesce(${anyFires}, false) AS alarms
       FROM (SELECT *, current_date AS distribution_date FROM unnest($1::text[]) state, unnest($2::text[]) reason) new,
         (SELECT '' AS state, '' AS reason, current_date AS distribution_date) old`,
        [states, [null, ...reasons]],
      );
      expect(causes.filter((cause) => cause.alarms !== waitsForPerson(cause))).toEqual([]);
    },
  );
});

describe('a mail that the server does not take', () => {
  const standing = async (id) => (await operator.get('/mails')).items.find((mail) => mail.id === id);

  it('is tried again after a 450, says why after a 550, and goes when the operator asks', async () => {
    const refusals = [smtpRefusal(450, 'Later'), smtpRefusal(550, 'No such mailbox')];
    smtp.onRecipient = () => refusals.length > 0 && Promise.reject(refusals.shift());
    const [{ id }] = await depot.sql(`INSERT INTO mails (topic, recipient, subject, body, created_at, due_at)
      VALUES ('trial', 'ann@example.org', 'Trial', '', now(), now()) RETURNING id`);
    await expect.poll(() => standing(id)).toMatchObject({ state: 'failed', reason: 'refused' });
    for (const output of await Promise.all([depot.command('status'), depot.command('mail', 'list')]))
      expect(output).toMatch(/550\s+No\s+such\s+mailbox/);
    expect((await operator.get('/attention')).troubles).toEqual([
      { subject: 'mail', state: 'failed', count: 1, message: expect.stringContaining('550 No such mailbox') },
    ]);
    const { attention } = await operator.get('/overview');

    await operator.post(`/mails/${id}/retry`);
    await expect.poll(() => standing(id)).toMatchObject({ state: 'sent', reason: null });
    expect((await operator.call('POST', `/mails/${id}/retry`, {})).status).toBe(409);
    expect(smtp.to('ann@example.org')).toHaveLength(1);
    expect((await operator.get('/overview')).attention).toBe(attention - 1);
  });
});
