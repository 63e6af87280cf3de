import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { articleZip, ISSN, packageName, PASSWORD } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { fileOf, Visitor } from './visitor.js';

// One story, in order: from an empty depot to a delivered article, without a terminal.
let browser, depot, north, south;

beforeAll(async () => {
  [browser, depot, north, south] = await Promise.all([
    launchChromium(),
    TestDepot.start({}),
    startRepository('north'),
    startRepository('south'),
  ]);
});
afterAll(() => Promise.all([browser?.close(), depot?.remove(), north?.close(), south?.close()]));

async function addRepository(operator, name, { id, depositUrl }) {
  await operator.open('/repositories');
  await operator.press('Add a repository');
  await operator.submit('Add the repository', {
    Name: name,
    Id: id,
    "The collection's address": depositUrl,
    'User name': 'depot',
    Password: PASSWORD,
  });
  await operator.sees(`Added repository ${id}.`);
  return operator.main.getByRole('row', { name });
}

it('makes the first operator with the printed link, once', async (test) => {
  const visitor = await Visitor.arrive(test, browser, depot);
  await visitor.open('/');
  await visitor.sees('This depot has no operator yet');
  expect(await visitor.barriers()).toEqual([]);
  const [link] = /\/welcome#[\w-]+/.exec(JSON.stringify(depot.process.log) + depot.process.stderr);
  await visitor.open(link);
  await visitor.fill(
    { 'E-mail address': 'operator@example.org', Password: PASSWORD, 'The same again': PASSWORD },
    visitor.page,
  );
  expect(await visitor.barriers()).toEqual([]);
  await visitor.press('Make the operator');
  await visitor.sees('First steps');
  await visitor.sees('All is well');
  expect(await visitor.barriers()).toEqual([]);
  await visitor.open(link);
  await visitor.sees('This link is used');
});

it('adds a publisher and a repository, says what is wrong with a field, and checks the repository', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/publishers');
  await operator.press('Add a publisher');
  await operator.submit('Add the publisher', {
    Name: 'Acme Press',
    Id: 'acme',
    Password: PASSWORD,
    'E-mail address': 'nobody',
  });
  await operator.dialog.locator('[aria-invalid=true][data-path=email]').waitFor();
  await operator.submit('Add the publisher', { 'E-mail address': 'desk@example.org' });
  await operator.sees('Added publisher acme.');
  await operator.press('Add a publisher');
  await operator.submit('Add the publisher', { Name: 'Another', Id: 'ACME', Password: 'another-password' });
  await operator.sees('It is in use already.');
  await expect(depot.upload('acme')).resolves.toBeTruthy();

  await operator.press('Check', await addRepository(operator, 'North University', north));
  await operator.sees('The check passed');
  expect(north.names()).toEqual([]);
});

it('checks a package without keeping it, and then uploads it with its checksum', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  const zip = articleZip('a1');
  await operator.open('/upload');
  await operator.fill(
    { Files: [fileOf('a1.zip', zip), fileOf('a1.zip.md5', createHash('md5').update(zip).digest('hex'))] },
    operator.main,
  );
  await operator.press('Check');
  await operator.sees('By itself, it would be held');
  expect(await depot.submission('a1.zip')).toBeUndefined();
  await operator.press('Upload');
  await operator.sees('Unknown journal', operator.panel('Upload of a1.zip'));
  expect(await operator.barriers()).toEqual([]);
  expect(await depot.submission('a1.zip')).toMatchObject({ state: 'accepted', channel: 'http' });
});

it('shows what an import of journals would release, and releases it only when told to', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  const header = 'publisher,title,issn,pathway,embargo_months\n';
  await operator.open('/journals');
  await operator.press('Import a CSV file');
  await operator.submit('Preview', {
    'CSV file': fileOf('journals.csv', `${header}acme,Tides,${ISSN},publisher,soon\n`),
  });
  await operator.sees(/journals\.csv.*line 2/, operator.dialog);
  await operator.submit('Preview', { 'CSV file': fileOf('journals.csv', `${header}acme,Tides,${ISSN},publisher,6\n`) });
  await operator.sees('1 article would be released at once');
  expect((await depot.article('a1')).state).toBe('held');
  await operator.submit('Import');
  await expect.poll(() => north.names()).toEqual([packageName('a1')]);
});

it('backfills a repository that was added later, after showing how many', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.press('Backfill', await addRepository(operator, 'South Institute', south));
  await operator.sees('has not been sent 1 released article');
  expect(south.names()).toEqual([]);
  await operator.submit('Send 1 article');
  await expect.poll(() => south.names()).toEqual([packageName('a1')]);
});

it("changes one of a repository's keys and of the policy's, and leaves the others", async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/repositories');
  await operator.press('Edit', operator.main.getByRole('row', { name: 'South Institute' }));
  await operator.dialog.getByText('More settings').click();
  await operator.submit('Save', { 'Deposits at once': '7' });
  await operator.dialog.waitFor({ state: 'detached' });
  expect(
    await depot.sql(
      "SELECT concurrency, username, encrypted_password IS NOT NULL AS locked FROM repositories WHERE id = 'south'",
    ),
  ).toEqual([{ concurrency: 7, username: 'depot', locked: true }]);

  await operator.follow('Policy');
  for (const [section, values, shown] of [
    ['What is distributed', { 'The corresponding author': 'The European Union' }, 'The European Union'],
    ['Waiting and retrying', { Attempts: '12' }, '12'],
    ['Limits', { 'A PDF': '100' }, '100 MiB'],
    ['Snapshots', { 'Days between': '7' }, 'Every 7 days'],
  ]) {
    await operator.press('Edit', operator.panel(section));
    await operator.submit('Save', values);
    await operator.sees(shown, operator.panel(section));
  }
  const { policy } = await (await operator.page.request.get('/api/v1/settings')).json();
  expect(policy).toMatchObject({
    countries: 'eu',
    retry: { attempts: 12, firstDelaySeconds: 30 },
    limits: { pdfBytes: 104_857_600, xmlDepth: 256 },
  });
});

it('adds a user, makes a token for it, and revokes that', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/users');
  await operator.press('Add a user');
  await operator.submit('Add the user', {
    'E-mail address': 'desk@example.org',
    Role: 'Publisher',
    Publisher: 'Acme Press',
    Password: PASSWORD,
  });
  await operator.sees('Added user desk@example.org.');
  await operator.follow('API tokens');
  await operator.press('Make a token');
  await operator.submit('Make the token', { User: 'desk@example.org (Publisher)' });
  const headers = {
    authorization: `Bearer ${await operator.dialog.getByRole('group', { name: 'Token' }).innerText()}`,
  };
  const statusOf = async (path) => (await depot.process.fetch(`/api/v1${path}`, { headers })).status;
  expect([await statusOf('/articles'), await statusOf('/users')]).toEqual([200, 403]);
  await operator.press('Done', operator.dialog);
  await operator.press('Revoke');
  await operator.submit('Revoke');
  await operator.sees('No token yet');
  expect(await statusOf('/articles')).toBe(401);
});
