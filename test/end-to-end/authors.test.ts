import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleXml, ISSN, journal, publisher, QUICK_POLICY, samplePdf, zipOf } from '../support/articles.js';
import { parseMail } from '../support/mail-server.js';
import { startRepository } from '../support/repositories.js';
import { spamProof } from '../support/spam-proof.js';
import { TestDepot } from '../support/test-depot.js';

const [CHANGING, OF_PUBLISHER] = ['2345-6787', '3456-7895'];
const TITLES = {
  early: 'Mussel beds after a hard winter',
  late: 'Étude des marées à Tromsø',
  claimed: 'Salt marshes as stores of carbon',
  dark: 'Eelgrass under a warming climate',
  twice: 'Migration of juvenile plaice',
  changing: 'Oyster reefs that break waves',
  foreign: 'Kelp forests of the Pacific',
  copied: 'Cockles in a sandy estuary',
  sequel: 'Sandbanks on the move. Part I',
};

let depot, north, anyone, operator, journalIds;

beforeAll(async () => {
  north = await startRepository('north');
  depot = await TestDepot.start({
    publishers: [publisher('acme', { checksum: 'optional', forwardSupplements: true })],
    journals: [journal(ISSN, { pathway: 'author' }), journal(CHANGING, { pathway: 'author' }), journal(OF_PUBLISHER)],
    repositories: [north.setup({ packaging: 'simple-zip' })],
    users: USERS,
    policy: QUICK_POLICY,
    authors: { pdfBytes: 20_000 },
  });
  anyone = new ApiClient(depot);
  operator = await ApiClient.signIn(depot, 'operator@example.org');
  journalIds = Object.fromEntries(
    (await depot.sql('SELECT id, issns FROM journals')).map(({ id, issns }) => [issns[0], id]),
  );
});
afterAll(() => Promise.all([depot?.remove(), north?.close()]));

const until = (check) => vi.waitFor(check, 45_000);
const emailOf = (id) => `${id.replaceAll(' ', '-')}@example.org`;
const xmlOf = (id, facts) => articleXml(id, { title: TITLES[id], ...facts }).replace('author@example.org', emailOf(id));
const send = (name, bytes) => operator.post(`/submissions?publisher=acme&fileName=${name}`, Buffer.from(bytes));
const formOf = (id, more) => ({
  journalId: journalIds[ISSN],
  title: TITLES[id] ?? id,
  name: 'Ann Roe',
  email: emailOf(id),
  fileName: 'mine.pdf',
  ...more,
});
const begin = async (form) => anyone.call('POST', '/deposit/drafts', form, await spamProof(depot.process));
const stored = async ({ id }) => (await depot.sql('SELECT * FROM author_deposits WHERE id = $1', [id]))[0];
const becomes = (deposit, expected) => until(async () => expect(await stored(deposit)).toMatchObject(expected));
const articleBecomes = (id, expected) => until(async () => expect(await depot.article(id)).toMatchObject(expected));
const packagesOf = (id) => north.deposits.filter(({ fileName }) => fileName.endsWith(`_slsh_${id}.zip`));
const filesOf = ({ bytes }) =>
  Object.fromEntries(new AdmZip(bytes).getEntries().map((entry) => [entry.entryName, entry.getData()]));

/** A challenge takes long to solve, so only a form with a DOI, which must be read, goes through its route. */
async function draftOf(form) {
  if (form.doi) return (await begin(form)).json.id;
  const sql = "INSERT INTO author_drafts (form, expires_at) VALUES ($1, now() + interval '1 hour') RETURNING id";
  return (await depot.sql(sql, [form]))[0].id;
}

async function deposit(id, more, pdf = samplePdf([id])) {
  const receipt = await anyone.succeed('PUT', `/deposit/drafts/${await draftOf(formOf(id, more))}`, pdf);
  const [row] = await depot.sql('SELECT id FROM author_deposits WHERE tracking_id = $1', [receipt.trackingId]);
  return { ...receipt, ...row, pdf };
}

async function tokenOf({ id }) {
  const [mail] = await depot.sql('SELECT body FROM mails WHERE topic = $1 ORDER BY id', [`author-deposit ${id}`]);
  return { token: /#(\S+)/.exec(mail.body)[1] };
}

async function confirmed(...facts) {
  const made = await deposit(...facts);
  await anyone.post('/deposit/confirm', await tokenOf(made));
  return made;
}

async function writtenMailTo(address) {
  const folder = join(depot.env.DEPOT_DATA_DIR, 'mail');
  const names = existsSync(folder) ? (await readdir(folder)).filter((name) => name.endsWith('.eml')) : [];
  const texts = await Promise.all(names.map((name) => readFile(join(folder, name), 'utf8').catch(() => '')));
  return texts.filter((text) => text.includes(`To: ${address}`)).map(parseMail);
}

describe.concurrent('a deposit', () => {
  it("leaves once, with the author's PDF and no file of the publisher's", async () => {
    const xml = xmlOf('early').replace('</front>', '</front><body><p>The typeset text</p></body>');
    await send('early.zip', zipOf({ 'early.xml': xml, 'early.pdf': samplePdf(['typeset']), 'supplement.csv': '1,2' }));
    await articleBecomes('early', { state: 'awaiting-author' });
    const first = await confirmed('early', { doi: 'https://doi.org/10.5555/EARLY' });
    await until(async () => expect((await stored(first)).links_mailed_at).not.toBeNull());

    const repeat = await confirmed('early', {}, samplePdf(['a second try']));
    await becomes(repeat, { state: 'duplicate', due_at: null });
    expect(packagesOf('early')).toHaveLength(1);
    const files = filesOf(packagesOf('early')[0]);
    expect(Object.keys(files).sort()).toEqual([
      'PEER_author_10.5555_slsh_early.pdf',
      'PEER_author_10.5555_slsh_early.xml',
    ]);
    expect(files['PEER_author_10.5555_slsh_early.pdf']).toEqual(first.pdf);
    expect(String(files['PEER_author_10.5555_slsh_early.xml'])).not.toContain('typeset');
    expect((await operator.call('GET', `/articles/${(await depot.article('early')).id}/pdf`)).bytes).toEqual(first.pdf);
    const sql = "SELECT FROM mails WHERE recipient = 'early@example.org' AND subject LIKE '%in the repositories'";
    expect(await depot.sql(sql)).toHaveLength(1);
  });

  it('waits for metadata that comes later, and then for the embargo', async () => {
    const made = await confirmed('late', { title: 'Etude des <i>marees</i> a Tromso' });
    await until(async () => expect((await stored(made)).due_at > new Date(Date.now() + 86_400_000)).toBe(true));
    await send('late.xml', xmlOf('late', { published: '2090-01-01' }));
    await becomes(made, { state: 'matched', matched_by: 'depot', due_at: null, links_mailed_at: null });
    const { articles } = await anyone.get(`/tracking/${made.trackingId}`);
    expect(articles).toMatchObject([{ title: TITLES.late, state: 'embargoed', distributionDate: '2090-07-01' }]);
    expect(packagesOf('late')).toEqual([]);
  });

  it("from a stranger goes to the operator, and shows nothing of the depot's articles", async () => {
    await send('claimed.xml', xmlOf('claimed'));
    const made = await confirmed('claimed', {
      email: 'stranger@example.org',
      name: 'Buy cheap pills',
      doi: '10.5555/claimed',
    });
    const aimless = await deposit('Nothing that the depot has');
    await becomes(made, { state: 'review', reason: 'address-unknown' });
    const shown = async ({ trackingId }) => ({
      ...(await anyone.get(`/tracking/${trackingId}`)),
      id: '',
      receivedAt: '',
    });
    expect(await shown(made)).toEqual(await shown(aimless));
    expect(await until(async () => (await writtenMailTo('stranger@example.org'))[0].body)).not.toMatch(
      /pills|marshes|mine\.pdf/,
    );

    await depot.sql("UPDATE author_deposits SET alert_at = now() - interval '1 second' WHERE id = $1", [made.id]);
    await until(async () =>
      expect(await depot.sql("SELECT subject FROM mails WHERE topic = 'author-review'")).toEqual([
        { subject: 'PEER Depot: 1 author deposit waits for a decision' },
      ]),
    );
    const [best] = await operator.get(`/author-deposits/${made.id}/candidates`);
    expect(best).toMatchObject({ doi: '10.5555/claimed', sameTitle: true, namesAuthor: false, givesAddress: false });
    await operator.post(`/author-deposits/${made.id}/accept`, { articleId: best.id });
    await articleBecomes('claimed', { state: 'delivered' });
    expect((await operator.call('POST', `/author-deposits/${made.id}/accept`, { articleId: best.id })).status).toBe(
      409,
    );
  });

  it('that is rejected gives way to the next, and an operator can replace that', async () => {
    await send('dark.xml', xmlOf('dark', { published: '2090-01-01' }));
    const wrong = await confirmed('dark', {}, samplePdf(['wrong']));
    await becomes(wrong, { state: 'matched' });
    const [same, right] = [await confirmed('dark', {}, wrong.pdf), await confirmed('dark')];
    await Promise.all([same, right].map((one) => becomes(one, { state: 'duplicate' })));
    await operator.post(`/author-deposits/${wrong.id}/reject`, { why: 'It is the typeset version.' });
    await becomes(right, { state: 'matched' });
    expect((await stored(same)).state).toBe('rejected');

    const { id, author_pdf_sha256 } = await depot.article('dark');
    expect(author_pdf_sha256).toBe(createHash('sha256').update(right.pdf).digest('hex'));
    await operator.succeed('PUT', `/articles/${id}/pdf?why=Figures`, samplePdf(['with figures']));
    await operator.post('/articles/correct', { ids: [id], values: { publicationDate: '2020' }, why: 'Misprint.' });
    await articleBecomes('dark', { state: 'delivered' });
    expect(filesOf(packagesOf('dark')[0])['PEER_author_10.5555_slsh_dark.pdf']).toEqual(samplePdf(['with figures']));
  });

  it("needs a person if it is the publisher's PDF, or one that was rejected", async () => {
    const typeset = samplePdf(['the typeset cockles']);
    await send('copied.zip', zipOf({ 'copied.xml': xmlOf('copied'), 'copied.pdf': typeset }));
    await becomes(await confirmed('copied', {}, typeset), { state: 'review', reason: 'publishers-pdf' });

    const first = await deposit('copied', { email: null });
    await operator.post(`/author-deposits/${first.id}/erase`);
    const again = await deposit('copied');
    await operator.post(`/author-deposits/${again.id}/reject`, { why: 'It lacks the figures.' });
    await becomes(await confirmed('copied'), { state: 'review', reason: 'rejected-before' });
    expect((await depot.article('copied')).state).toBe('awaiting-author');
    await operator.post(`/author-deposits/${first.id}/reject`, { why: 'The same.' });
    await becomes(first, { title: null, sha256: null });
    expect((await operator.call('GET', `/author-deposits/${again.id}/pdf`)).bytes).toEqual(again.pdf);
  });

  it('does not get an article past the filter', async () => {
    await send('foreign.xml', xmlOf('foreign', { affiliation: 'Hopkins Marine Station, California, USA' }));
    await becomes(await confirmed('foreign'), { state: 'matched', due_at: null, links_mailed_at: null });
    expect(await depot.article('foreign')).toMatchObject({ state: 'excluded', reason: 'outside-countries' });
  });

  it('that is not the one shown waits for another', async () => {
    await send('sequel.xml', xmlOf('sequel'));
    const title = `${TITLES.sequel}I`;
    const made = await confirmed('sequel', { title });
    await becomes(made, { state: 'review', reason: 'loose-match' });
    await operator.post(`/author-deposits/${made.id}/dismiss`, { articleIds: [(await depot.article('sequel')).id] });
    expect((await stored(made)).state).toBe('waiting');
    await send('sequel2.xml', xmlOf('sequel', { title, doi: '10.5555/sequel2', articleId: 'sequel2' }));
    await articleBecomes('sequel2', { state: 'delivered' });
    expect((await depot.article('sequel')).state).toBe('awaiting-author');
  });

  it('stays with its article when two records prove to be one', async () => {
    const facts = { published: '2090-01-01' };
    await send('twice.csv', 'doi,title\n10.5555/twice,A working title\n');
    await articleBecomes('twice', { state: 'incomplete' });
    await send('twice.xml', xmlOf('twice', { ...facts, doi: null }));
    const made = await confirmed('twice');
    await becomes(made, { state: 'matched' });
    const before = await stored(made);
    await send('twice_2.xml', xmlOf('twice', facts));
    await articleBecomes('twice', { state: 'embargoed', author_pdf_sha256: before.sha256 });
    const after = await stored(made);
    expect(after).toMatchObject({ state: 'matched', article_id: (await depot.article('twice')).id });
    expect(after.article_id).not.toBe(before.article_id);
  });

  it("stays dark when its journal changes to the publisher's pathway, and leaves when that changes back", async () => {
    const change = (pathway) =>
      depot.sql('UPDATE journals SET pathway = $1 WHERE id = $2', [pathway, journalIds[CHANGING]]);
    await send('changing.xml', xmlOf('changing', { issn: CHANGING, published: '2090-01-01' }));
    await becomes(await confirmed('changing', { journalId: journalIds[CHANGING] }), { state: 'matched' });
    await change('publisher');
    const { id } = await depot.article('changing');
    await operator.post('/articles/correct', { ids: [id], values: { publicationDate: '2020' }, why: 'Misprint.' });
    await articleBecomes('changing', { state: 'incomplete', reason: 'missing-full-text' });
    await change('author');
    await articleBecomes('changing', { state: 'delivered' });
    expect(packagesOf('changing').map(({ fileName }) => fileName)).toEqual(['PEER_author_10.5555_slsh_changing.zip']);
  });

  it("under somebody else's address can be disowned, and its PDF is then removed", async () => {
    const made = await deposit('forged');
    const { sha256 } = await stored(made);
    const path = join(depot.env.DEPOT_DATA_DIR, 'files', sha256.slice(0, 2), sha256);
    const token = await tokenOf(made);
    expect(await anyone.post('/deposit/confirmation', token)).toMatchObject({ title: 'forged', confirmedAt: null });
    expect(existsSync(path)).toBe(true);
    await anyone.post('/deposit/disown', token);
    await becomes(made, { state: 'rejected', reason: 'disowned', email: null, title: null, sha256: null });
    expect(existsSync(path)).toBe(false);
    expect((await anyone.call('POST', '/deposit/confirm', token)).status).toBe(404);
  });

  it('and a report lose every trace of a person who is erased', async () => {
    const person = { name: 'Zelda Quux', email: 'Quux@example.org' };
    const made = await deposit('Erasable', { ...person, fileName: 'quux.pdf', doi: '10.5555/erasable' });
    const report = { url: 'https://example.org/~quux/paper', ...person };
    const reporting = async (body) => anyone.call('POST', '/deposit/reports', body, await spamProof(depot.process));
    expect((await reporting(report)).json.errors).toMatchObject([{ pointer: '#/consent' }]);
    expect((await reporting({ ...report, consent: true })).status).toBe(204);
    await operator.post(`/author-deposits/${made.id}/reject`, { why: 'Zelda Quux asked for it.' });
    await until(async () => expect(await writtenMailTo('quux@example.org')).toHaveLength(1));
    const exported = async (more = '') => (await operator.call('GET', `/exports/author-deposits${more}`)).text;
    expect(await exported()).toContain('Erasable');
    expect(await exported()).not.toMatch(/Zelda|quux@|quux\.pdf/);
    expect(await exported('?withEmails=true')).toContain('Zelda Quux,quux@example.org');

    // After 90 days the outbox has forgotten the mail, and its file is still there.
    await depot.sql("DELETE FROM mails WHERE recipient = 'quux@example.org'");
    expect((await operator.post(`/author-deposits/${made.id}/erase`)).erased).toHaveLength(2);
    for (const { tablename } of await depot.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
      expect(await depot.sql(`SELECT t::text FROM ${tablename} t WHERE t::text ILIKE '%quux%'`), tablename).toEqual([]);
    expect(await writtenMailTo('quux@example.org')).toEqual([]);
  });

  it.for([
    [{ title: ' ' }, 'title'],
    [{ doi: '10.5555' }, 'doi'],
    [{ email: 'a@example.org, b@example.org' }, 'email'],
    [{ email: 'a@example.org\r\nBcc: b@example.org' }, 'email'],
    [{ journalId: 999 }, 'journalId'],
  ])('with %j is refused at that field', async ([more, field]) => {
    const { json } = await anyone.call('POST', '/deposit/drafts', formOf('bad', more));
    expect(json).toMatchObject({ status: 422, errors: [{ pointer: `#/${field}` }] });
  });

  it.for([
    ['no PDF', Buffer.from('<html></html>'), 422],
    ['half a PDF', samplePdf(['cut']).subarray(0, 200), 422],
    ['too large a PDF', Buffer.concat([samplePdf(['large']), Buffer.alloc(20_000)]), 413],
  ])('with %s is refused, and its form is used up', async ([name, bytes, status]) => {
    const path = `/deposit/drafts/${await draftOf(formOf('bad', { title: name }))}`;
    expect((await anyone.call('PUT', path, bytes)).json).toMatchObject({ status, errors: [{ pointer: '#/file' }] });
    expect((await anyone.call('PUT', path, samplePdf(['whole']))).status).toBe(404);
    expect(await depot.sql('SELECT FROM author_deposits WHERE title = $1', [name])).toEqual([]);
  });

  it('needs a solved challenge, which serves once', async () => {
    const statusWith = async (headers) =>
      (await anyone.call('POST', '/deposit/drafts', formOf('spam'), headers)).status;
    const proof = await spamProof(depot.process);
    const { challenge, solution } = JSON.parse(atob(proof['X-Altcha']));
    const unsolved = btoa(JSON.stringify({ challenge, solution: { ...solution, counter: solution.counter + 1 } }));
    for (const headers of [{}, { 'X-Altcha': '{' }, { 'X-Altcha': unsolved }])
      expect(await statusWith(headers)).toBe(400);
    expect((await Promise.all([proof, proof, proof].map(statusWith))).sort()).toEqual([201, 400, 400]);
  });

  it('brings one mailbox five mails a day at most', async () => {
    const made = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((tag) => deposit('Flood', { email: `flood+${tag}@example.org` })),
    );
    expect(made.filter(({ isConfirmationMailed }) => isConfirmationMailed)).toHaveLength(5);
  });
});

describe('afterwards', () => {
  it('the response rate counts articles, not deposits', async () => {
    const researcher = await ApiClient.signIn(depot, 'researcher@example.org');
    expect(await researcher.get('/research/response-rates')).toMatchObject([
      { journal: `Journal ${ISSN}`, eligible: 8, deposited: 6, rate: 0.75, unmatched: 9 },
      { journal: `Journal ${CHANGING}`, eligible: 1, deposited: 1, rate: 1 },
    ]);
  });

  it('without a mail server, the form promises no mail, and the status names what waits', async () => {
    expect((await anyone.get('/deposit')).sendsMail).toBe(false);
    expect(await depot.command('status')).toMatch(
      /2 author deposits +Accept or reject each.*\n +The oldest has waited since/,
    );
    expect(await (await depot.process.fetch('/metrics')).text()).toContain(
      'peer_depot_undecided{subject="author-deposit"} 2\n',
    );
  });

  it('a repository that never answers holds the links back only for a week', async () => {
    const { id } = await depot.article('late');
    await depot.sql("INSERT INTO repositories (id, name, url, paused) VALUES ('dead', 'Dead Sea', $1, true)", [
      north.depositUrl,
    ]);
    await operator.post('/articles/correct', { ids: [id], values: { publicationDate: '2020' }, why: 'Misprint.' });
    await until(async () => expect((await depot.delivery('late', 'north')).arrived_at).toBeInstanceOf(Date));
    expect(await writtenMailTo('late@example.org')).toHaveLength(1);
    await depot.sql("UPDATE deliveries SET arrived_at = arrived_at - interval '7 days' WHERE article_id = $1", [id]);
    const mail = await until(
      async () =>
        (await writtenMailTo('late@example.org')).find(({ subject }) => subject.endsWith('repositories')).body,
    );
    expect(mail).toContain((await depot.delivery('late', 'north')).landing_url);
    expect(mail).toContain('No answer has come yet from Dead Sea.');
  });

  it('the form is limited', async () => {
    await operator.succeed('PATCH', '/settings', { authors: { hourlyLimit: 4 } });
    const { status, headers } = await begin(formOf('One more'));
    expect([status, Number(headers.get('retry-after')) > 3000]).toEqual([429, true]);
  });

  it('a site with no journal on the author pathway offers nothing, and has no menu for it', async () => {
    await depot.sql("DELETE FROM author_deposits; UPDATE journals SET pathway = 'publisher'");
    expect((await anyone.call('POST', '/deposit/reports', { url: 'https://example.org/1' })).status).toBe(404);
    expect((await anyone.get('/help')).takesAuthorDeposits).toBe(false);
    expect(await operator.get('/features')).toEqual([]);
    expect((await operator.get('/exports')).datasets).toContainEqual(
      expect.objectContaining({ name: 'author-deposits', feature: 'authors' }),
    );
  });

  it('the pages can be switched off', async () => {
    await operator.succeed('PATCH', '/settings', { authors: { enabled: false } });
    for (const path of ['/deposit', '/deposit/elsewhere', '/api/v1/deposit'])
      expect((await depot.process.fetch(path)).status, path).toBe(404);
    expect((await anyone.call('POST', '/deposit/drafts', formOf('Closed'))).status).toBe(404);
    expect(depot.process.faults).toEqual([]);
  });
});
