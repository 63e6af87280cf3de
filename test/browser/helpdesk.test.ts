import { afterAll, beforeAll, expect, it } from 'vitest';
import { USERS } from '../support/api-client.js';
import { PASSWORD, publisher } from '../support/articles.js';
import { MailServer } from '../support/mail-server.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { NARROW_AND_DARK, Visitor } from './visitor.js';

let browser, depot, smtp;

beforeAll(async () => {
  smtp = await MailServer.start();
  const setup = {
    publishers: [publisher('acme', { name: 'Acme Press' })],
    journals: [
      ...Array.from({ length: 300 }, (_, n) => ({
        title: `Annals of Bay ${n}`,
        publisher: 'acme',
        pathway: 'publisher',
        embargoMonths: 6,
      })),
      { title: 'Revue des Marées', issns: ['1234-5679'], publisher: 'acme', pathway: 'author', embargoMonths: 12 },
    ],
    repositories: [{ id: 'north', name: 'North University', protocol: 'pickup', username: 'n', password: PASSWORD }],
    users: USERS,
  };
  [browser, depot] = await Promise.all([launchChromium(), TestDepot.start(setup, { SMTP_URL: smtp.url })]);
});
afterAll(() => Promise.all([browser?.close(), depot?.remove(), smtp?.close()]));

it('shows a visitor on a phone the guidance, the repositories and their journal', async (test) => {
  const visitor = await Visitor.arrive(test, browser, depot, NARROW_AND_DARK);
  await visitor.open('/');
  await visitor.sees('Deposit your manuscript');
  expect(await visitor.barriers()).toEqual([]);
  await visitor.follow('Help');
  await visitor.panel('For repository managers').waitFor();
  expect(await visitor.barriers()).toEqual([]);
  await visitor.follow('Repositories');
  await visitor.sees('North University');
  expect(await visitor.barriers()).toEqual([]);
  await visitor.follow('Journals');
  await visitor.sees('25 of 301 journals');
  for (const words of ['marees revue', '12345679']) {
    await visitor.page.getByRole('searchbox').fill(words);
    await visitor.page.waitForURL((url) => url.searchParams.get('q') === words);
    await visitor.sees(/^1 journal$/);
    expect(await visitor.main.locator('tbody').innerText()).toMatch(/Revue des Marées.*12 months.*The author/s);
  }
  expect(await visitor.barriers()).toEqual([]);
});

it('takes a question by keyboard to the person in charge, their answer to the asker, and both to the FAQ', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/policy');
  await operator.press('Edit', operator.panel('Helpdesk'));
  await operator.submit('Save', { Authors: 'researcher@example.org' });
  await operator.sees('researcher@example.org', operator.panel('Helpdesk'));

  const asker = await Visitor.arrive(test, browser, depot, NARROW_AND_DARK);
  const { keyboard } = asker.page;
  await asker.open('/help/ask');
  await asker.page.getByLabel('Topic').focus();
  for (const text of ['Which <b>version</b> do I send? Zoë Roe', 'Zoë Roe', 'zr']) {
    await keyboard.press('Tab');
    await keyboard.insertText(text);
  }
  await keyboard.press('Enter');
  await asker.sees('It must be an e-mail address');
  expect(await asker.barriers()).toEqual([]);
  await keyboard.insertText('@example.org');
  await keyboard.press('Enter');
  await asker.sees('Your question is ticket 1');
  for (const path of ['/overview', '/attention']) {
    await operator.open(path);
    await operator.sees('1 item waits under Tickets.');
    await expect
      .poll(() => operator.page.locator('nav a[href="/attention"]').innerText())
      .toMatch(/Needs attention\s*1$/);
    expect(await operator.main.innerText()).not.toMatch(/nothing waits/i);
    expect(await operator.barriers()).toEqual([]);
  }

  await expect.poll(() => smtp.to('researcher@example.org')).toHaveLength(1);
  const expert = await Visitor.as('researcher', test, browser, depot);
  await expert.open(/^http\S+$/m.exec(smtp.to('researcher@example.org')[0].body)[0]);
  await expert.page.getByRole('link', { name: 'Tickets 1' }).waitFor();
  await expert.fill({ 'Your answer': 'The accepted manuscript.' }, expert.main);
  expect(await expert.barriers()).toEqual([]);
  await expert.press('Send the answer');
  await expect.poll(() => smtp.to('zr@example.org')[0]?.body).toContain('The accepted manuscript.');

  await expert.press('Publish to the FAQ');
  await expert.submit('Publish');
  await expert.sees("The question holds the asker's name.");
  await expert.submit('Publish', { Question: 'Which <b>version</b> of a paper on cod roe do I send?' });
  await expert.dialog.getByLabel('I have checked that it names nobody').check();
  await expert.press('Publish', expert.dialog);
  await expert.panel('In the FAQ').waitFor();

  await operator.open('/tickets');
  expect(await operator.barriers()).toEqual([]);
  await operator.main.getByRole('link', { name: /^Which/ }).click();
  await operator.press('Erase the asker’s details');
  await operator.submit('Erase');
  await operator.sees('Erased.', operator.panel('Question'));

  await asker.follow('FAQ');
  await asker.page.getByText('Which <b>version</b> of a paper on cod roe do I send?').press('Enter');
  await asker.sees('The accepted manuscript.');
  expect(await asker.barriers()).toEqual([]);
});

it('keeps the account in view below a menu that is longer than the window', async (test) => {
  const operator = await Visitor.as('operator', test, browser, depot, { viewport: { width: 1360, height: 600 } });
  await operator.open('/publishers');
  const { y, height } = await operator.page.getByRole('button', { name: /^operator@/ }).boundingBox();
  expect(y + height).toBeLessThanOrEqual(600);
  await operator.sees('/sword/v2/servicedocument', operator.panel('Where to connect'));
  await operator.follow('History');
  await operator.page.waitForURL('**/history');
});
