import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { USERS } from '../support/api-client.js';
import { journal, PASSWORD, publisher } from '../support/articles.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { NARROW_AND_DARK, Visitor } from './visitor.js';

let browser, depot;

beforeAll(async () => {
  const setup = {
    publishers: [publisher()],
    journals: [journal()],
    repositories: [{ id: 'north', protocol: 'pickup', username: 'n', password: PASSWORD }],
    users: USERS,
    rioja: { repositoryId: 'depot.example.org' },
  };
  [browser, depot] = await Promise.all([launchChromium(), TestDepot.start(setup)]);
  await depot.dropArticle('tide');
  await vi.waitUntil(async () => (await depot.article('tide'))?.released_at, 45_000);
});
afterAll(() => Promise.all([browser?.close(), depot?.remove()]));

it("shows an operator a stranger's trackback as text, and gives it to journals once it is approved", async (test) => {
  const body = new URLSearchParams({
    url: `https://weblog.example/${'long'.repeat(60)}`,
    blog_name: '<b>Shoreline</b>',
    title: 'On mud',
    excerpt: 'A paper worth wading through.',
  });
  await depot.process.fetch('/rioja/trackback/10.5555/tide', { method: 'POST', body });
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/');
  await operator.follow(/^Trackbacks/);
  await operator.sees('<b>Shoreline</b>: On mud');
  expect(await operator.barriers()).toEqual([]);

  const onPhone = await Visitor.as('operator', test, browser, depot, NARROW_AND_DARK);
  await onPhone.open('/trackbacks');
  expect(await onPhone.barriers()).toEqual([]);
  await onPhone.press('Approve');
  await onPhone.sees('Journals now get this trackback.');
  const answer = await depot.process.fetch('/rioja/repository?apiName=getTrackbacks&paperId=10.5555/tide');
  expect(await answer.text()).toContain('<name>&lt;b&gt;Shoreline&lt;/b&gt;</name>');
});
