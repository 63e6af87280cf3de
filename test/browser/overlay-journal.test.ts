import { afterAll, beforeAll, expect, it } from 'vitest';
import { PASSWORD, QUICK_POLICY } from '../support/articles.js';
import { MailServer } from '../support/mail-server.js';
import { startRepository } from '../support/repositories.js';
import { ScriptedRioja } from '../support/scripted-rioja.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { NARROW_AND_DARK, Visitor } from './visitor.js';

let browser, depot, smtp, preprints, vault;

beforeAll(async () => {
  [smtp, preprints, vault] = await Promise.all([MailServer.start(), ScriptedRioja.start(), startRepository('vault')]);
  preprints.papers['2612.0042'] = {
    statuses: ['public', 'public'],
    isPageOnly: true,
    title: 'Salt in <i>Spartina</i> marshes &lt;b&gt;',
  };
  const tides = {
    id: 'OJT',
    title: 'Open Journal of Tides',
    issn: '2049-3630',
    description: 'Refereed papers on coasts.',
  };
  const setup = {
    repositories: [vault.setup({ name: 'National Archive' })],
    users: ['researcher', 'operator'].map((role) => ({ email: `${role}@example.org`, password: PASSWORD, role })),
    policy: QUICK_POLICY,
    rioja: {
      repositories: [preprints.url],
      journals: [
        { ...tides, editors: ['researcher@example.org'], archives: ['vault'] },
        { id: 'mud', title: 'Mud Letters', archives: ['vault'] },
      ],
    },
  };
  [browser, depot] = await Promise.all([launchChromium(), TestDepot.start(setup, { SMTP_URL: smtp.url })]);
});
afterAll(() => Promise.all([browser?.close(), depot?.remove(), smtp?.close(), preprints?.close(), vault?.close()]));

async function isAccessible(visitor) {
  await visitor.settled();
  expect(await visitor.barriers()).toEqual([]);
}

it("takes a paper from its author's phone, past the editor, to the journal's page", async (test) => {
  const query = new URLSearchParams({
    apiName: 'submit',
    repositoryId: preprints.id,
    paperId: '2612.0042',
    email: 'ann+tides@example.org',
  });
  const submissionUrl = async () =>
    /<submissionURL>(.*)</.exec(await (await depot.process.fetch(`/rioja/journal?${query}`)).text())?.[1];
  await expect.poll(submissionUrl).toBeTruthy();
  const author = await Visitor.arrive(test, browser, depot, NARROW_AND_DARK);
  await author.open((await submissionUrl()).replaceAll('&amp;', '&'));
  await isAccessible(author);
  await author.press('Submit');
  await author.sees('We are mailing a link to ann+tides@example.org');
  await expect.poll(() => smtp.to('ann+tides@example.org')).toHaveLength(1);
  await author.open(/^http\S+$/m.exec(smtp.mails[0].body)[0]);
  await isAccessible(author);
  await author.press('Yes, submit it');
  await author.sees('With the editors');
  await isAccessible(author);

  expect(await (await depot.process.fetch('/metrics')).text()).toContain(
    'peer_depot_undecided{subject="overlay-paper"} 1\n',
  );

  const editor = await Visitor.as('researcher', test, browser, depot);
  await editor.open('/');
  await editor.follow('Overlay papers 1');
  await editor.sees('Salt in Spartina marshes <b>');
  await isAccessible(editor);
  await editor.follow('Salt in Spartina marshes <b>');
  await editor.sees('ann+tides@example.org', editor.panel('Submission'));
  await isAccessible(editor);
  preprints.failures = { setStatus: 503 };
  await editor.press('Accept', editor.panel('Version 1'));
  await editor.sees('The repository names no PDF for this version');
  await editor.submit('Accept', { 'To the author': 'A fine paper.' });
  await editor.sees('The repository has not been told');
  await editor.sees('National Archive holds a copy.');
  await isAccessible(editor);

  await author.open('/overlay');
  await isAccessible(author);
  await author.follow('Open Journal of Tides');
  const linkTo = (name) => author.page.getByRole('link', { name }).getAttribute('href');
  expect(await linkTo('Certified version (1)')).toBe(`${preprints.origin}/abs/2612.0042v1`);
  expect(await linkTo('Latest version (2)')).toBe(`${preprints.origin}/abs/2612.0042`);
  await isAccessible(author);
  await author.follow('Salt in Spartina marshes <b>');
  await author.sees('National Archive holds a copy.');
  expect(await author.page.locator('h1').innerHTML()).toBe('Salt in <i>Spartina</i> marshes &lt;b&gt;');
  await isAccessible(author);

  await editor.press('Withdraw');
  await editor.submit('Withdraw');
  await editor.sees('An editor has taken the paper out of the journal.');
  await author.page.reload();
  await author.sees('This paper was withdrawn on');
});

it('lets an editor dismiss a submission that its repository does not answer for, and an operator erase its address', async (test) => {
  preprints.failures = { validateAuthor: 'error' };
  const [{ paper }] = await depot.sql(
    `WITH added AS (
      INSERT INTO overlay_papers (journal_id, repository_id, given_id, paper_id, email, token_digest, state, reason, received_at, changed_at)
      VALUES ('ojt', $1, 'typo', 'typo', 'ann@example.org', '', 'validating', 'awaiting-validation', now(), now()) RETURNING id
    ) INSERT INTO overlay_duties SELECT id, 'follow', now() FROM added RETURNING paper`,
    [preprints.id],
  );
  const editor = await Visitor.as('researcher', test, browser, depot);
  await editor.open(`/overlay-papers/${paper}`);
  await editor.press('Dismiss');
  await editor.submit('Dismiss');
  await editor.sees('an editor has ended the wait');

  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open(`/overlay-papers/${paper}`);
  await operator.press('Erase the submitter’s details');
  await operator.submit('Erase');
  await operator.sees('Erased', operator.panel('Submission'));
});
