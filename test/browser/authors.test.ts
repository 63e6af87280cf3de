import AdmZip from 'adm-zip';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { USERS } from '../support/api-client.js';
import { articleXml, ISSN, journal, publisher, QUICK_POLICY, samplePdf } from '../support/articles.js';
import { MailServer } from '../support/mail-server.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';
import { launchChromium } from './chromium.js';
import { fileOf, NARROW_AND_DARK, Visitor } from './visitor.js';

const JOURNAL = 'Journal of Coastal Examples';
const AUTHOR = 'author@example.org';

let browser, depot, smtp, north, south;

beforeAll(async () => {
  [browser, smtp, north, south] = await Promise.all([
    launchChromium(),
    MailServer.start(),
    startRepository('north'),
    startRepository('south'),
  ]);
  const setup = {
    publishers: [publisher()],
    journals: [journal(ISSN, { title: JOURNAL, pathway: 'author' })],
    repositories: [north.setup({ name: 'North University' }), south.setup({ name: 'South Library' })],
    users: USERS,
    policy: QUICK_POLICY,
  };
  depot = await TestDepot.start(setup, { SMTP_URL: smtp.url });
});
afterAll(() => Promise.all([browser?.close(), depot?.remove(), smtp?.close(), north?.close(), south?.close()]));

async function sendMetadata(id, facts) {
  const ftp = await depot.upload();
  await ftp.drop(`${id}.xml`, Buffer.from(articleXml(id, facts)));
  await vi.waitFor(async () => expect(await depot.article(id)).toBeDefined(), 30_000);
}

const mailAbout = (words) =>
  vi.waitFor(() => smtp.to(AUTHOR).find(({ subject }) => subject.includes(words)).body, 45_000);

it('takes an author on a phone from the form to the mail with the links', async (test) => {
  const author = await Visitor.arrive(test, browser, depot, NARROW_AND_DARK);
  const { page, main } = author;
  const pdf = samplePdf(['My accepted manuscript']);
  await author.open('/deposit');
  await page.keyboard.press('Tab');
  await page.keyboard.type('coastal');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  for (const typed of ['Tidal flats of the Baie de Saint-Brieuc in winter', 'Dr. Anais Lefevre', '', AUTHOR]) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(typed);
  }
  await author.fill({ Manuscript: fileOf('draft.pdf', 'A letter, not a PDF') }, main);
  await page.keyboard.press('Enter');
  await author.sees('draft.pdf is not a whole PDF');
  expect(await main.getByLabel(/^Your name/).inputValue()).toBe('Dr. Anais Lefevre');
  expect(await author.barriers()).toEqual([]);

  // The upload is held until its progress has been seen.
  await page.route('**/drafts/*', (route) => author.sees('Sending the PDF: 0%').then(() => route.continue()));
  await author.fill({ Manuscript: fileOf('final.pdf', pdf) }, main);
  await author.press('Deposit');
  await author.sees('6 months after the article is published', author.panel('When it will appear'));
  expect(await author.panel('Where it will appear').getByRole('listitem').allTextContents()).toEqual([
    'North University',
    'South Library',
  ]);
  expect(await author.barriers()).toEqual([]);
  const trackingUrl = await author.panel('Follow it').getByRole('link').getAttribute('href');

  const title = 'The tidal flats of the <italic>Baie de Saint-Brieuc</italic> in Winter';
  await sendMetadata('flats', { title, surname: 'Lefèvre', givenNames: 'A.' });
  await author.open(/\S+#\S+/.exec(await mailAbout('confirm'))[0]);
  await author.sees('final.pdf');
  expect(await author.barriers()).toEqual([]);
  // So far a mail scanner would come too.
  await expect
    .poll(() => depot.sql('SELECT reason, confirmed_at FROM author_deposits'))
    .toEqual([{ reason: 'address-unconfirmed', confirmed_at: null }]);
  await author.press('Yes, it is mine');
  await author.sees('Your deposit is confirmed');

  const links = await mailAbout('in the repositories');
  for (const [repository, name] of [
    [north, 'North University'],
    [south, 'South Library'],
  ]) {
    expect(repository.names()).toEqual(['PEER_author_10.5555_slsh_flats.zip']);
    expect(new AdmZip(repository.deposits[0].bytes).readFile('PEER_author_10.5555_slsh_flats.pdf')).toEqual(pdf);
    const [, link] = new RegExp(`^${name}\n(\\S+)$`, 'm').exec(links);
    expect(await (await fetch(link)).text()).toContain('Saint-Brieuc');
  }
  expect(smtp.to(AUTHOR)).toHaveLength(2);
  await author.open(trackingUrl);
  await author.sees('Every repository that is to have it has accepted it.');
});

it('lets an operator compare, choose another article, and erase', async (test) => {
  await sendMetadata('one', { title: 'Dunes on the move. Part I' });
  await sendMetadata('two', { title: 'Wandering sands', published: '2090-01-01' });
  const author = await Visitor.arrive(test, browser, depot);
  await author.open('/deposit');
  const manuscript = fileOf('roe.pdf', samplePdf(['Dunes on the move. Part II']));
  await author.fill(
    { Journal: JOURNAL, Title: 'Dunes on the move. Part II', 'Your name': 'Ann Roe', Manuscript: manuscript },
    author.main,
  );
  await author.press('Deposit');
  await author.sees('A person will check the deposit.');

  await author.open('/deposit/elsewhere');
  await author.fill(
    { 'Web address': 'https://repository.example.org/1', Journal: JOURNAL, 'Your name': 'Bo Lind' },
    author.main,
  );
  await author.press('Report it');
  await author.sees('kept only if you agree');
  expect(await author.barriers()).toEqual([]);
  await author.main.getByRole('checkbox').check();
  await author.press('Report it');
  await author.sees('Your deposit is noted');

  await expect.poll(() => depot.sql("SELECT FROM author_deposits WHERE state = 'review'")).toHaveLength(1);
  const operator = await Visitor.as('operator', test, browser, depot);
  await operator.open('/author-deposits');
  await operator.page.getByRole('link', { name: /^Author deposits\s*1$/ }).waitFor();
  await operator.page.getByRole('link', { name: 'Author response', exact: true }).waitFor();
  expect(await operator.barriers()).toEqual([]);
  await operator.follow('Dunes on the move. Part II');
  await operator.sees('Dunes on the move. Part I', operator.panel('From the publisher'));
  expect(await operator.barriers()).toEqual([]);
  await operator.main.getByRole('searchbox').fill('wandering');
  await operator.press('Accept this match', operator.main.getByRole('group', { name: 'Wandering sands' }));
  await operator.sees('The PDF leaves for the repositories on 1 July 2090.');
  await operator.submit('Accept');
  await operator.sees('The article that it is matched to.');
  expect([(await depot.article('one')).state, (await depot.article('two')).state]).toEqual([
    'awaiting-author',
    'embargoed',
  ]);

  await operator.press('Erase personal details');
  await operator.submit('Erase');
  await operator.sees('Details erased');
  expect(await operator.panel('From the author').textContent()).not.toMatch(/roe/i);
  await operator.page.setViewportSize(NARROW_AND_DARK.viewport);
  expect(await operator.barriers()).toEqual([]);
  await operator.open('/response-rates');
  await operator.sees(/Authors have deposited \d of \d eligible articles/);
  expect(await operator.barriers()).toEqual([]);
});
