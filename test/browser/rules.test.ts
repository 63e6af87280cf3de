import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { USERS } from '../support/api-client.js';
import { journal, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { rorDump } from '../support/ror-dump.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { fileOf, NARROW_AND_DARK, Visitor } from './visitor.js';

let browser, depot, north;

beforeAll(async () => {
  [browser, north] = await Promise.all([launchChromium(), startRepository('north')]);
  depot = await TestDepot.start({
    publishers: [publisher()],
    journals: [journal()],
    repositories: [north.setup({ receives: 'matching', match: { names: ['Station Marine'] } })],
    users: USERS,
    policy: QUICK_POLICY,
  });
  const affiliation = 'Université du Nord, Lille, France';
  await depot.dropArticle('own');
  await depot.dropArticle('open', { affiliation, title: 'Open sands' });
  await depot.dropArticle('dark', { affiliation, title: 'Dark waters', published: '2090-01-01' });
  const settled = "SELECT FROM articles WHERE state = 'delivered' OR distribution_date > now()";
  await vi.waitFor(async () => expect(await depot.sql(settled)).toHaveLength(3), 60_000);
});

afterAll(() => Promise.all([browser?.close(), depot?.remove(), north?.close()]));

const stored = async () => (await depot.sql('SELECT match, embargo, agreement_signed_on::text FROM repositories'))[0];

it('shows an operator what matched and who lacks a repository, and sets sealed parcels up', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  const { id, article_id } = await depot.delivery('own', 'north');
  for (const path of [`/deliveries/${id}`, `/articles/${article_id}`]) {
    await operator.open(path);
    await operator.sees('Matches the name “Station Marine”');
  }
  await operator.open('/repositories');
  expect(await operator.barriers()).toEqual([]);
  await operator.press('Edit');
  await operator.dialog.getByText('Which articles it gets').click();
  await operator.dialog.getByLabel('Give it notice').scrollIntoViewIfNeeded();
  await operator.submit('Save', {
    ...{ Package: 'METS of the Broker', 'Under embargo': 'It gets a sealed parcel' },
    'Agreement signed on': '2020-01-31',
  });
  await expect
    .poll(stored)
    .toEqual({ match: { names: ['Station Marine'] }, embargo: 'sealed', agreement_signed_on: '2020-01-31' });
  await operator.follow('Organisations without a repository');
  await operator.sees('Université du Nord, Lille');
  expect(await operator.barriers()).toEqual([]);
});

it("lets a repository's manager import names, see what they match, and save them", async (test) => {
  const manager = await Visitor.as('repository', test, browser, depot, NARROW_AND_DARK);
  const save = manager.main.getByRole('button', { name: 'Save' });
  await manager.open('/');
  await manager.follow('Your matching rules');
  await manager.fill({ Names: '', 'E-mail domains': 'north' }, manager.main);
  await manager.press('Preview');
  await manager.sees('"north" is not a domain');
  await manager.fill({ 'E-mail domains': '' }, manager.main);

  await manager.press('Import names');
  await manager.submit('Import', { 'CSV file': fileOf('ror.zip', rorDump()), 'ROR ids': '0north001' });
  await manager.sees('Added 5 rules to the form');
  await manager.press('Done', manager.dialog);
  await manager.press('Preview');
  await manager.sees('2 gained, 1 lost');
  await manager.sees('Open sands', manager.panel('Gained'));
  expect(await manager.main.innerText()).not.toContain('Dark waters');
  expect(await manager.barriers()).toEqual([]);

  await manager.fill({ Names: 'Université du Nord' }, manager.main);
  expect(await save.isDisabled()).toBe(true);
  await manager.press('Preview');
  await save.click();
  await manager.sees('The rules are saved.');
  expect((await stored()).match).toMatchObject({ names: ['Université du Nord'], domains: ['north.example'] });
});

it("lets a repository's manager order the daily mail", async (test) => {
  const manager = await Visitor.as('repository', test, browser, depot);
  await manager.open('/');
  await manager.press('Daily mail');
  await manager.submit('Save', { 'Send it to': 'desk@example.org, deputy@example.org' });
  await manager.sees('The daily mail has had nothing to tell yet.');
  expect(await depot.sql('SELECT daily_mail FROM repositories')).toEqual([
    { daily_mail: ['desk@example.org', 'deputy@example.org'] },
  ]);
});
