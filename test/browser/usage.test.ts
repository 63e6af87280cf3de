import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { USERS } from '../support/api-client.js';
import { journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { CRAWLER, logLine, logOf } from '../support/log-lines.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { fileOf, NARROW_AND_DARK, Visitor } from './visitor.js';

const OTHER_ISSN = '2222-2227';
let browser, depot, north;

beforeAll(async () => {
  [browser, north] = await Promise.all([launchChromium(), startRepository('north')]);
  depot = await TestDepot.start({
    publishers: [publisher()],
    journals: [journal(), journal(OTHER_ISSN, { pathway: 'author' })],
    repositories: [north.setup({ name: 'North University' })],
    users: USERS,
    policy: QUICK_POLICY,
  });
  await depot.dropArticle('own', { title: 'Dunes', issn: OTHER_ISSN });
  await depot.dropArticle('tide', { title: 'Tides' });
  await vi.waitUntil(async () => (await depot.article('own')) && depot.delivery('tide', 'north'), 30_000);
});
afterAll(() => Promise.all([browser?.close(), depot?.remove(), north?.close()]));

function requests(count, name, month, more = {}) {
  return Array(count).fill(logLine(`/${name}.pdf`, { time: `14/${month}/2009:10:15:00 +0200`, ...more }));
}

it('gives a repository its login, takes its logs, and charts the downloads', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/repositories');
  await operator.main.getByRole('button', { name: /^Edit/ }).first().click();
  await operator.dialog.getByText('Login for usage logs').click();
  await operator.submit('Save', { 'Login for logs': 'north-logs', 'Secret for logs': PASSWORD });
  await operator.sees('Changed usageUsername, usagePassword of repository north.');
  const [tide, own] = ['PEER_stage2_10.5555_slsh_tide', 'PEER_author_10.5555_slsh_own'];
  const july = [...requests(9, tide, 'Jul'), ...requests(4, tide, 'Jul', { agent: CRAWLER })];
  await (await depot.upload('north-logs')).put('usage/july.log', logOf(...july, ...requests(20, 'thesis', 'Jul')));

  const manager = await Visitor.as('repository', test, browser, depot, NARROW_AND_DARK);
  await manager.open('/usage/logs');
  await manager.press('Upload a file');
  const autumn = [...requests(5, tide, 'Sep'), ...requests(3, own, 'Oct'), 'lost <b>198.51.100.23</b>'];
  await manager.submit('Upload', { File: fileOf('autumn.log', logOf(...july, ...autumn)) });
  await manager.sees('8 requests added, 13 known already, 1 unreadable line.', manager.dialog);
  await manager.sees('lost <b>198.51.100.xxx</b>', manager.dialog);

  for (const visitor of [manager, operator]) {
    for (const path of ['/usage/logs', '/usage']) {
      await visitor.open(path);
      expect(await visitor.barriers()).toEqual([]);
    }
  }
  await operator.sees("17 downloads of the depot's articles");
  await operator.sees('20 downloads of other PDFs');
  const rowsOf = async (panel) =>
    (await operator.panel(panel).locator('tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim());
  expect(await rowsOf('By repository')).toEqual(['North University 17 4']);
  expect(await rowsOf('By pathway')).toEqual(['Publisher 14 4', 'Author 3 0']);
  expect(await rowsOf('By article')).toEqual(['Tides 10.5555/tide 14 4', 'Dunes 10.5555/own 3 0']);
  await operator.follow('Tides');
  await operator.sees("14 downloads of the depot's articles");
  await operator.main.locator('.recharts-bar-rectangle path').first().click();
  await operator.sees("9 downloads of the depot's articles");
});
