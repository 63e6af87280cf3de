import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleXml, ISSN, journal, publisher, QUICK_POLICY, samplePdf } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { spamProof } from '../support/spam-proof.js';
import { TestDepot } from '../support/test-depot.js';

const IDS = ['delivered', 'embargoed', 'waiting', 'rejected'];

function pathIn(depot, id) {
  const sha256 = createHash('sha256')
    .update(samplePdf([id]))
    .digest('hex');
  return join(depot.env.DEPOT_DATA_DIR, 'files', sha256.slice(0, 2), sha256);
}

it("keeps authors' deposits through a kill, retention and a restore", async ({ onTestFinished }) => {
  const north = await startRepository('north');
  const setup = {
    publishers: [publisher()],
    journals: [journal(ISSN, { pathway: 'author' })],
    repositories: [north.setup()],
    users: USERS,
    policy: QUICK_POLICY,
  };
  const [depot, restored] = await Promise.all([TestDepot.start(setup), TestDepot.create(setup)]);
  onTestFinished(() => Promise.all([depot.remove(), restored.remove(), north.close()]));
  const describe = async (to, id, published) => {
    const operator = await ApiClient.signIn(to, 'operator@example.org');
    await operator.post(
      `/submissions?publisher=acme&fileName=${id}.xml`,
      Buffer.from(articleXml(id, { title: id, published })),
    );
    return operator;
  };

  const author = new ApiClient(depot);
  for (const title of IDS) {
    const form = { journalId: 1, title, name: 'Ann Roe', email: 'author@example.org', fileName: 'mine.pdf' };
    const { id } = await author.succeed('POST', '/deposit/drafts', form, await spamProof(depot.process));
    await author.succeed('PUT', `/deposit/drafts/${id}`, samplePdf([title]));
  }
  await depot.process.stop('SIGKILL');
  await depot.serve();
  for (const { body } of await depot.sql("SELECT body FROM mails WHERE topic LIKE 'author-deposit %'"))
    await author.post('/deposit/confirm', { token: /#(\S+)/.exec(body)[1] });
  await describe(depot, 'delivered', '2020-03-14');
  const operator = await describe(depot, 'embargoed', '2090-03-14');
  await operator.post('/author-deposits/4/reject', { why: 'It is an advertisement.' });
  await expect.poll(() => depot.sql('SELECT FROM author_deposits WHERE links_mailed_at IS NOT NULL')).toHaveLength(1);
  await expect.poll(() => depot.article('embargoed')).toMatchObject({ state: 'embargoed' });

  await depot.sql(`UPDATE author_deposits SET changed_at = '2021-01-01'; UPDATE deliveries SET changed_at = '2021-01-01';
    UPDATE articles SET changed_at = '2021-01-01', last_received_at = '2021-01-01'`);
  for (const id of IDS) await utimes(pathIn(depot, id), 0, 0);
  await operator.succeed('PATCH', '/settings', { policy: { retentionDays: 30 } });
  await expect.poll(() => IDS.filter((id) => existsSync(pathIn(depot, id)))).toEqual(['embargoed', 'waiting']);
  expect((await operator.call('GET', '/author-deposits/1/pdf')).status).toBe(410);

  const backup = join(depot.folder, 'backup');
  await depot.command('backup', backup);
  await restored.command('restore', backup, '--nothing-ran-since');
  await restored.command('verify');
  await restored.serve();
  await describe(restored, 'waiting', '2020-03-14');
  await expect
    .poll(north.names)
    .toEqual(['PEER_author_10.5555_slsh_delivered.zip', 'PEER_author_10.5555_slsh_waiting.zip']);

  await rm(pathIn(restored, 'embargoed'));
  const { status, stdout, stderr } = await restored.run('verify');
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('the PDF of author deposit 2')]);
});
