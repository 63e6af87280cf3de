import { join } from 'node:path';
import AdmZip from 'adm-zip';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient } from '../support/api-client.js';
import { articleZip, journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { MailServer } from '../support/mail-server.js';
import { readOai } from '../support/oai-answers.js';
import { startRepository } from '../support/repositories.js';
import { ScriptedRioja } from '../support/scripted-rioja.js';
import { spamProof } from '../support/spam-proof.js';
import { TestDepot } from '../support/test-depot.js';

const SOURCE = 'depot.example.org';
const OFTEN = { interval: 25 };
const user = (name, role) => ({ email: `${name}@example.org`, password: PASSWORD, role });
const originOf = (depot) => `http://127.0.0.1:${depot.process.httpPort}`;

let source, host, north, vault, bystander, preprints, smtp, editor, operator, anyone, keeper;
let authors = 0;

const sourceSetup = (trustedJournals) => ({
  publishers: [publisher()],
  journals: [journal()],
  repositories: [north.setup({ protocol: 'sword2', packaging: 'mets-dspace' })],
  users: [user('keeper', 'operator')],
  policy: QUICK_POLICY,
  rioja: { repositoryId: SOURCE, trustedJournals },
});

const hostSetup = (repositories, ofJournal = {}) => ({
  repositories: [vault.setup({ receives: 'none' }), bystander.setup()],
  users: [user('operator', 'operator'), user('editor', 'researcher'), user('reader', 'researcher')],
  policy: { ...QUICK_POLICY, countries: ['IS'] },
  oai: { repositoryId: 'journal.example.org', releasedArticles: true },
  rioja: {
    repositories,
    journals: [
      {
        id: 'OJT',
        title: 'Open Journal of Tides',
        issn: '2049-3630',
        editors: ['editor@example.org'],
        archives: ['vault'],
        ...ofJournal,
      },
      { id: 'mud', title: 'Mud Letters', archives: ['vault'] },
    ],
  },
});
const registered = (fileOrigins = []) => [{ url: `${originOf(source)}/rioja/repository`, fileOrigins }, preprints.url];

async function call(depot, side, parameters) {
  const response = await depot.process.fetch(`/rioja/${side}`, {
    method: 'POST',
    body: new URLSearchParams(parameters),
  });
  return (await response.text()).replace(/>\s+</g, '><');
}

/** Resolves to the mailed token. */
async function fillIn(repositoryId, paperId, email) {
  // These tests send more than the 20 forms that a network may send in an hour.
  await host.sql('DELETE FROM public_uses');
  const before = smtp.to(email).length;
  await anyone.succeed(
    'POST',
    '/overlay/OJT/submissions',
    { repositoryId, paperId, email },
    await spamProof(host.process),
  );
  const tokenOf = () =>
    smtp
      .to(email)
      .slice(before)
      .map(({ body }) => /confirm#(\S+)/.exec(body)?.[1])
      .find(Boolean);
  await expect.poll(tokenOf, OFTEN).toBeTruthy();
  return tokenOf();
}

/** Submits and confirms, and resolves to the paper's address in the editors' API once the repository has answered. */
async function submit(paperId, { repositoryId = preprints.id, email = `ann${++authors}@example.org` } = {}) {
  const token = await fillIn(repositoryId, paperId, email);
  await anyone.post('/overlay/OJT/confirm', { token });
  await expect
    .poll(async () => (await anyone.post('/overlay/OJT/confirmation', { token })).state, OFTEN)
    .not.toBe('validating');
  return `/overlay-papers/${(await editor.get('/overlay-papers')).items[0].id}`;
}

const soon = (path) => expect.poll(() => editor.get(path));
const setback = (kind, reason, words = '') => ({
  duties: expect.arrayContaining([expect.objectContaining({ kind, reason, message: expect.stringContaining(words) })]),
});
const filesOf = (zip) =>
  Object.fromEntries(new AdmZip(zip).getEntries().map((entry) => [entry.name.slice(-3), entry.getData()]));
const harvest = async (query = '', depot = host) =>
  readOai(await (await depot.process.fetch(`/oai?verb=ListRecords&metadataPrefix=oai_dc${query}`)).text());
const archived = (number) =>
  vault.deposits.filter(({ fileName }) => fileName === `PEER_stage2_overlay-ojt_${number}.zip`);
const deliveriesOf = (path, depot = host) =>
  depot.sql(
    `SELECT d.state, d.reason FROM overlay_papers p JOIN passes USING (submission_id) JOIN deliveries d USING (article_id)
     WHERE p.id = $1 AND d.repository_id = 'vault'`,
    [path.split('/').at(-1)],
  );

/** Resolves to the address of a new paper of the preprint server that waits for an editor. */
function submitPublic(paperId, author) {
  preprints.papers[paperId] = { statuses: ['public'] };
  return submit(paperId, author);
}

beforeAll(async () => {
  [north, vault, bystander] = await Promise.all([
    // Its receipts name a landing page and no PDF.
    startRepository('north', { actLike: 'dspace-sword2' }),
    startRepository('vault'),
    startRepository('bystander'),
  ]);
  [smtp, preprints, source] = await Promise.all([
    MailServer.start(),
    ScriptedRioja.start(),
    TestDepot.start(sourceSetup([])),
  ]);
  [host] = await Promise.all([
    TestDepot.start(hostSetup(registered()), { SMTP_URL: smtp.url }),
    source.dropArticle('flats', { title: 'Tidal flats of <italic>Zostera</italic>' }),
    source.dropArticle('gone'),
    source.dropArticle('shy'),
    source.dropArticle('dark', { published: '2090-01-01' }),
  ]);
  anyone = new ApiClient(host);
  [editor, operator, keeper] = await Promise.all([
    ApiClient.signIn(host, 'editor@example.org'),
    ApiClient.signIn(host, 'operator@example.org'),
    ApiClient.signIn(source, 'keeper@example.org'),
  ]);
  await vi.waitFor(
    async () => {
      await source.sql(
        "UPDATE deliveries SET check_at = now() WHERE state = 'accepted' AND check_at > now() + interval '1 minute'",
      );
      expect(await source.sql("SELECT FROM deliveries WHERE state = 'live' AND pdf_url IS NULL")).toHaveLength(3);
      expect((await anyone.get('/overlay/OJT')).repositories).toHaveLength(2);
    },
    { timeout: 60_000, interval: 200 },
  );
});
afterEach(() => {
  preprints.failures = {};
  expect([...host.process.faults, ...source.process.faults]).toEqual([]);
});
afterAll(() =>
  Promise.all([
    source?.remove(),
    host?.remove(),
    ...[north, vault, bystander, preprints, smtp].map((one) => one?.close()),
  ]),
);

describe('with another depot as the repository', () => {
  const own = { repositoryId: SOURCE, email: 'author@example.org' };

  it('describes its journals, and is no journal where none is set up', async () => {
    expect(await call(host, 'journal', { apiName: 'getJournalInfo' })).toContain(
      `<rioja-journal-output><resultStatus>OK</resultStatus><journalInfo><journalID>OJT</journalID><journalName>Open Journal of Tides</journalName><ISSN>2049-3630</ISSN><OAIurl>${originOf(host)}/oai</OAIurl><supportedAPI>getJournalInfo</supportedAPI><supportedAPI>getStatus</supportedAPI><supportedAPI>submit</supportedAPI><APIVersion>1.0</APIVersion><homepage>${originOf(host)}/overlay/OJT</homepage><submitPage>${originOf(host)}/overlay/OJT/submit</submitPage></journalInfo>`,
    );
    expect(await call(host, 'journal', { apiName: 'getJournalInfo', jounalId: 'MUD' })).toContain('Mud Letters');
    expect(await call(host, 'journal', { apiName: 'getJournalInfo', journalId: 'x' })).toContain('invalidID');
    expect(await (await host.process.fetch('/rioja/journal/MUD?apiName=getJournalInfo')).text()).toContain(
      'Mud Letters',
    );
    expect(await call(host, 'journal/x', { apiName: 'getJournalInfo' })).toContain('invalidID');
    expect(await call(host, 'journal/mud', { apiName: 'getJournalInfo', journalId: 'OJT' })).toContain('invalidID');
    expect(await call(host, 'journal', { apiName: 'getMetadata' })).toContain('notImplemented');
    expect(await call(host, 'journal', { apiName: 'getStatus' })).toContain('<resultStatus>error');
    expect(await call(host, 'journal', { apiName: 'submit', repositoryId: north.depositUrl, paperId: '1' })).toContain(
      'invalidID',
    );
    for (const path of ['/rioja/journal?apiName=getJournalInfo', '/overlay', '/overlay/OJT'])
      expect((await source.process.fetch(path)).status, path).toBe(404);
    expect((await keeper.get('/features')).map(({ name }) => name)).not.toContain('overlay');
  });

  it('takes a paper from its submission to the archived copy', async () => {
    const paperId = '10.5555/flats';
    const path = await submit('https://doi.org/10.5555/FLATS', own);
    await soon(path).toMatchObject({
      state: 'submitted',
      paperId,
      title: 'Tidal flats of Zostera',
      ...setback('tell', 'rioja-refused', 'not registered'),
    });
    await expect.poll(() => smtp.to('editor@example.org')[0]?.subject).toMatch(/waits for a decision$/);
    await source.apply(sourceSetup([{ id: 'OJT', url: `${originOf(host)}/rioja/journal/OJT` }]));
    await soon(path).toMatchObject({ isTold: true });
    expect(await call(source, 'repository', { apiName: 'getStatus', paperId })).toContain('<status>submitted</status>');

    await editor.post(`${path}/accept`, { version: 1, note: 'Well done.' });
    const northOrigin = new URL(north.depositUrl).origin;
    await soon(path).toMatchObject({
      state: 'accepted',
      isTold: true,
      ...setback('preserve', 'pdf-origin-unlisted', northOrigin),
    });
    expect(await call(source, 'repository', { apiName: 'getStatus', paperId })).toContain(
      '<journalID>OJT</journalID><paperVersion>1</paperVersion><status>published</status>',
    );
    expect(await call(host, 'journal', { apiName: 'getStatus', repositoryId: SOURCE, paperId })).toMatch(
      /<journalStatus><journalPaperId>1<\/journalPaperId><journalReference>OJT 1 \(\d{4}\)<\/journalReference><journalPaperURL>http:\S+\/overlay\/OJT\/papers\/1<\/journalPaperURL><repositoryPaperVersion>1<\/repositoryPaperVersion><submitDate>[\d-]+T[\d:]+Z<\/submitDate><status>published<\/status><\/journalStatus>/,
    );
    expect(
      await call(host, 'journal', { apiName: 'getStatus', journalId: 'mud', repositoryId: SOURCE, paperId }),
    ).toContain('invalidID');

    expect(await host.command('status')).toMatch(/1 overlay paper +held up, pdf-origin-unlisted/);
    await host.apply(hostSetup(registered([northOrigin])));
    await soon(path).toMatchObject({ preservation: { archives: [{ name: 'vault', hasIt: true }] } });
    const { pdf, xml } = filesOf(archived(1)[0].bytes);
    expect(pdf).toEqual(filesOf(articleZip('flats', { title: 'Tidal flats of <italic>Zostera</italic>' })).pdf);
    expect(String(xml)).toContain('Tidal flats of <hi rend="italic">Zostera</hi>');
    expect(String(xml)).toContain('<idno type="RIOJA-paper">10.5555/flats</idno>');
    expect(String(xml)).not.toMatch(/type="DOI"|@example\.org/);
    expect((await anyone.get('/overlay/OJT/papers')).items).toMatchObject([
      {
        number: 1,
        version: 1,
        certifiedUrl: expect.stringContaining(northOrigin),
        latestUrl: expect.stringContaining(northOrigin),
      },
    ]);
    await expect.poll(() => smtp.to(own.email).at(-1).body).toMatch(/is accepted.*Well done\..*OJT 1/s);
  });

  it("lists that paper in its journal's set, and its archived copy in none", async () => {
    expect(await host.sql('SELECT state FROM articles')).toEqual([{ state: 'delivered' }]);
    await expect
      .poll(() => host.sql('SELECT FROM oai_changes UNION ALL SELECT FROM oai_scans WHERE after_id IS NOT NULL'))
      .toEqual([]);
    const { headers, dc } = await harvest();
    expect(headers).toMatchObject([
      { identifier: 'oai:journal.example.org:paper/1', set: 'journal-ojt', isDeleted: false },
    ]);
    expect(dc[0]).toContain('title: Tidal flats of Zostera');
    expect((await harvest('&set=released')).error).toBe('noRecordsMatch');
  });

  it('tells of a rejection once a paper that had gone dark is back', async () => {
    const path = await submit('10.5555/shy', own);
    await soon(path).toMatchObject({ state: 'submitted', isTold: true });
    const ids = [(await source.article('shy')).id];
    const date = (publicationDate) => keeper.post('/articles/correct', { ids, why: 'A', values: { publicationDate } });
    await date('2090-01-01');
    expect((await editor.call('POST', `${path}/accept`, { version: 1 })).json.reason).toBe('paper-vanished');
    await editor.post(`${path}/reject`, { version: 1 });
    await expect
      .poll(() =>
        host.sql("SELECT reason FROM overlay_duties WHERE kind = 'tell' AND due_at > now() + interval '23 hours'"),
      )
      .toEqual([{ reason: null }]);
    await date('2020-03-14');
    await editor.post(`${path}/check`);
    await soon(path).toMatchObject({ isTold: true, duties: [] });
    expect(await call(source, 'repository', { apiName: 'getStatus', paperId: '10.5555/shy' })).toContain(
      '<status>rejected</status>',
    );
  });

  it('takes neither a dark paper, nor one from a stranger, nor one twice', async () => {
    expect(await editor.get(await submit('10.5555/dark', own))).toMatchObject({
      state: 'refused',
      reason: 'unknown-paper',
      title: null,
    });
    expect(await editor.get(await submit('10.5555/gone', { repositoryId: SOURCE }))).toMatchObject({
      state: 'refused',
      reason: 'not-an-author',
      title: null,
    });
    expect(await editor.get(await submit('doi:10.5555/flats', own))).toMatchObject({
      state: 'refused',
      reason: 'already-submitted',
    });
    expect(
      await call(host, 'journal', { apiName: 'getStatus', repositoryId: SOURCE, paperId: '10.5555/gone' }),
    ).toContain('invalidID');
  });

  it('rejects a paper that was withdrawn just before an editor accepts it', async () => {
    const path = await submit('10.5555/gone', own);
    await keeper.post('/articles/withdraw', { ids: [(await source.article('gone')).id], why: 'Retracted.' });
    expect((await editor.call('POST', `${path}/accept`, { version: 1 })).json).toMatchObject({
      status: 409,
      detail: expect.stringContaining('withdrawn'),
    });
    await soon(path).toMatchObject({ state: 'rejected', reason: 'withdrawn-in-repository', isTold: true, duties: [] });
  });
});

describe('with a repository of preprints', () => {
  it('asks nothing before the address is confirmed, and forgets a submission that never is', async () => {
    const token = await fillIn(preprints.id, 'idle', 'ann@example.org');
    expect((await editor.get('/overlay-papers?q=idle')).items).toEqual([]);
    await host.sql(
      "UPDATE overlay_duties SET due_at = now() FROM overlay_papers WHERE id = paper AND paper_id = 'idle'",
    );
    await expect.poll(async () => (await anyone.call('POST', '/overlay/OJT/confirmation', { token })).status).toBe(404);
    expect(preprints.calls.filter(({ paperId }) => paperId === 'idle')).toEqual([]);
    expect(await host.sql("SELECT FROM mails WHERE recipient = 'ann@example.org'")).toEqual([]);
    const form = { repositoryId: preprints.id, paperId: 'idle', email: 'ann@example.org' };
    expect((await anyone.call('POST', '/overlay/OJT/submissions', form)).status).toBe(400);
    expect(
      (await anyone.call('POST', '/overlay/OJT/submissions', { ...form, repositoryId: north.depositUrl })).status,
    ).toBe(422);
    expect((await anyone.call('POST', '/overlay/OJT/submissions', { ...form, email: '' })).status).toBe(422);
  });

  it("takes an id with its repository's prefix, whether or not the repository does", async () => {
    preprints.papers['2612.01'] = preprints.papers['Coast:2612.02'] = { statuses: ['public'] };
    expect(await editor.get(await submit('coast: 2612.01'))).toMatchObject({ state: 'submitted', paperId: '2612.01' });
    expect(await editor.get(await submit('Coast:2612.02'))).toMatchObject({
      state: 'submitted',
      paperId: 'Coast:2612.02',
    });
    expect(await editor.get(await submit('Coast:Coast:2612.01'))).toMatchObject({ reason: 'unknown-paper' });
  });

  it('lets an editor end a submission that its repository only answers with an error', async () => {
    preprints.failures = { validateAuthor: 'error' };
    await anyone.post('/overlay/OJT/confirm', { token: await fillIn(preprints.id, 'typo', 'anneke@example.org') });
    const path = `/overlay-papers/${(await editor.get('/overlay-papers?q=typo')).items[0].id}`;
    await soon(path).toMatchObject({ state: 'validating', ...setback('follow', 'rioja-refused') });
    await editor.post(`${path}/dismiss`, { note: 'That is no id.' });
    await soon(path).toMatchObject({ state: 'refused', reason: 'dismissed-by-editor', duties: [] });
    await expect
      .poll(() => smtp.to('anneke@example.org').at(-1).body)
      .toMatch(/could not be submitted.*That is no id/s);
    expect((await editor.call('POST', '/overlay-papers/1/dismiss', {})).status).toBe(409);
  });

  it('follows a paper until it is public, and certifies the chosen version once', async () => {
    preprints.papers.draft7 = { statuses: ['submitted'] };
    const path = await submit('draft7');
    expect(await editor.get(path)).toMatchObject({ state: 'following', reason: 'not-yet-public' });
    expect((await editor.call('POST', `${path}/accept`, { version: 1 })).status).toBe(409);

    preprints.papers.draft7 = preprints.papers.salt = {
      statuses: ['public', 'public', 'public', 'submitted'],
      publicId: 'salt',
    };
    await editor.post(`${path}/check`);
    await soon(path).toMatchObject({ state: 'submitted', paperId: 'salt', version: 3, isTold: true });
    expect((await editor.call('POST', `${path}/accept`, { version: 4 })).status).toBe(409);
    const reader = await ApiClient.signIn(host, 'reader@example.org');
    expect((await reader.call('POST', `${path}/accept`, { version: 2 })).status).toBe(404);
    expect((await reader.get('/overlay-papers')).items).toEqual([]);

    preprints.failures = { setStatus: 503 };
    const answers = await Promise.all([1, 2].map(() => editor.call('POST', `${path}/accept`, { version: 2 })));
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 409]);
    await soon(path).toMatchObject({
      isTold: false,
      preservation: { archives: [{ hasIt: true }] },
      ...setback('tell', 'rioja-unanswered', 'HTTP 503'),
    });
    await expect
      .poll(() => editor.post(`${path}/check`).then(() => smtp.to('editor@example.org').at(-1).body))
      .toMatch(/is held up.*HTTP 503/s);
    preprints.failures = {};
    await soon(path).toMatchObject({ isTold: true });
    expect(preprints.told('salt').at(-1)).toBe('published 2');
    expect(await anyone.get('/overlay/OJT/papers/2')).toMatchObject({
      certifiedUrl: `${preprints.origin}/abs/saltv2`,
      latestUrl: `${preprints.origin}/abs/salt`,
      latestVersion: 3,
    });

    // As after a crash between the commit and the duty's end.
    await host.sql("INSERT INTO overlay_duties SELECT id, 'preserve', now() FROM overlay_papers WHERE number = 2");
    await soon(path).toMatchObject({ duties: [{ kind: 'follow' }] });
    expect(await host.sql('SELECT file_name FROM submissions ORDER BY id')).toEqual([
      { file_name: 'OJT-1.zip' },
      { file_name: 'OJT-2.zip' },
    ]);
    expect(archived(2).map(({ bytes }) => filesOf(bytes).pdf)).toEqual([preprints.pdf('salt', 2)]);

    delete preprints.papers.salt;
    await editor.post(`${path}/check`);
    await soon(path).toMatchObject({ state: 'accepted', ...setback('follow', 'paper-vanished') });
    preprints.papers.salt = { statuses: ['public', 'public', 'withdrawn'] };
    await soon(path).toMatchObject({ state: 'withdrawn', isTold: true, duties: [] });
    expect(preprints.told('salt').at(-1)).toBe('withdrawn 2');
    expect((await anyone.get('/overlay/OJT/papers')).items.map(({ number }) => number)).toEqual([1]);
    expect((await anyone.get('/overlay/OJT/papers/2')).withdrawnAt).not.toBeNull();
    expect((await harvest('&set=journal-ojt')).headers.map(({ isDeleted }) => isDeleted)).toEqual([false, true]);
  });

  it('takes a rejected paper again, and needs no setStatus', async () => {
    preprints.failures = { setStatus: 'notImplemented' };
    preprints.papers.reeds = { statuses: ['public'] };
    const first = await submit('reeds');
    await editor.post(`${first}/reject`, { version: 1 });
    await soon(first).toMatchObject({ state: 'rejected', reason: 'rejected-by-editor', duties: [] });
    const status = () => call(host, 'journal', { apiName: 'getStatus', repositoryId: preprints.id, paperId: 'reeds' });
    expect(await status()).toContain('<status>rejected</status>');
    preprints.papers.reeds.statuses.push('public');
    await submit('reeds');
    expect(await status()).toMatch(/Version>2<.*<status>submitted<\/status><submitDetail>withEditor/);
  });

  it('sends nothing to a repository that is not its archive, not even by a backfill', async () => {
    expect(await host.command('repository', 'backfill', 'bystander')).toContain('There is nothing to add.');
    expect(await host.sql('SELECT DISTINCT repository_id FROM deliveries')).toEqual([{ repository_id: 'vault' }]);
    expect(bystander.deposits).toEqual([]);
  });

  it('gives an archive that is added later the papers that still stand, under whatever name the journal has', async () => {
    const warnings = await host.warningsOf({
      ...hostSetup(registered(), { archives: ['vault', 'bystander'], title: 'Tides', issn: '0000-0019' }),
      repositories: [vault, bystander].map((one) => one.setup({ receives: 'none' })),
    });
    expect(warnings).toContain('earlier papers of OJT until you run `peer-depot repository backfill bystander`');
    await host.command('repository', 'backfill', 'bystander', '--yes');
    await expect.poll(() => bystander.names()).toEqual(['PEER_stage2_overlay-ojt_1.zip']);
    expect(await host.sql('SELECT state, reason FROM articles ORDER BY id OFFSET 1')).toEqual([
      { state: 'withdrawn', reason: 'withdrawn-in-repository' },
    ]);
  });

  it('stops the deliveries of a withdrawn paper at once, while its repository keeps the journal waiting', async () => {
    await operator.post('/repositories/vault/pause');
    const path = await submitPublic('brine', { email: 'annika@example.org' });
    await editor.post(`${path}/accept`, { version: 1, note: 'Dear Annika' });
    await expect.poll(() => deliveriesOf(path)).toMatchObject([{ state: 'pending' }]);
    await soon(path).toMatchObject({ duties: [{ kind: 'follow' }] });

    let open;
    Object.assign(preprints, { gate: new Promise((resolve) => (open = resolve)), calls: [] });
    await editor.post(`${path}/check`);
    await expect.poll(() => preprints.calls).not.toEqual([]);
    await editor.post(`${path}/withdraw`, { note: 'Sorry, Annika' });
    const deliveries = await deliveriesOf(path);
    open();
    await operator.post('/repositories/vault/resume');
    expect(deliveries).toEqual([{ state: 'cancelled', reason: 'withdrawn-by-editor' }]);
  });

  it('takes that paper again only in a later version', async () => {
    const status = () => call(host, 'journal', { apiName: 'getStatus', repositoryId: preprints.id, paperId: 'brine' });
    expect(await editor.get(await submit('brine'))).toMatchObject({ state: 'refused', reason: 'withdrawn-by-editor' });
    expect(await status()).toContain('<status>withdrawn</status>');
    preprints.papers.brine.statuses.push('public');
    await submit('brine');
    expect(await status()).toMatch(/Version>2<.*<status>submitted<\/status>/);
  });

  it('never reads the PDF of a paper that is withdrawn just after it was handed in', async () => {
    // Its job then finds nothing to do, as if it were still in the queue.
    await host.sql(`CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.stage = 'unpack'; RETURN NEW; END $$;
      CREATE TRIGGER stall BEFORE INSERT ON submissions FOR EACH ROW EXECUTE FUNCTION stall()`);
    const path = await submitPublic('silt', { email: 'annika@example.org' });
    await editor.post(`${path}/accept`, { version: 1 });
    await soon(path).toMatchObject({ submissionId: expect.any(Number) });
    await host.sql('DROP FUNCTION stall CASCADE');
    await editor.post(`${path}/withdraw`);
    const { id, state, reason } = await host.submission('OJT-4.zip');
    expect([state, reason]).toEqual(['rejected', 'withdrawn-by-editor']);
    expect(JSON.stringify(await operator.get('/attention'))).not.toContain('withdrawn-by-editor');
    expect(JSON.stringify(await operator.post('/submissions/reprocess', { ids: [id] }))).toContain('is not read again');
  });

  it('erases a submitter from every paper and mail, and ends what cannot go on without the address', async () => {
    const email = 'annika@example.org';
    preprints.failures = { validateAuthor: 'error' };
    await anyone.post('/overlay/OJT/confirm', { token: await fillIn(preprints.id, 'stuck', email) });
    await fillIn(preprints.id, 'unconfirmed', email);
    const paths = (await editor.get('/overlay-papers?q=annika')).items.map(({ id }) => `/overlay-papers/${id}`);
    expect((await editor.call('POST', `${paths[0]}/erase`)).status).toBe(403);
    expect((await operator.post(`${paths[1]}/erase`)).erased).toHaveLength(4);
    expect(await Promise.all(paths.map((path) => editor.get(path)))).toMatchObject([
      { paperId: 'stuck', email: null, state: 'refused' },
      { paperId: 'silt', email: null, state: 'withdrawn' },
      { paperId: 'brine', email: null, state: 'withdrawn', note: null },
    ]);
    for (const { name } of await host.sql("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'"))
      expect(await host.sql(`SELECT FROM ${name} one WHERE one::text ILIKE '%annika%'`), name).toEqual([]);
    expect(await operator.post(`${paths[1]}/erase`)).toEqual({ erased: [] });
  });

  it('believes nothing of a URL that answers as another repository, until it is itself again', async () => {
    const { id } = preprints;
    const path = `/overlay-papers/${(await editor.get('/overlay-papers?q=reeds&state=submitted')).items[0].id}`;
    await soon(path).toMatchObject({ duties: [{ kind: 'follow' }] });
    preprints.id = 'other.example.org';
    preprints.papers.reeds.statuses.push('withdrawn');
    await editor.post(`${path}/check`);
    await soon(path).toMatchObject({
      state: 'submitted',
      ...setback('follow', 'rioja-id-conflict', `was ${id}, and now calls itself other.example.org`),
    });
    expect((await editor.call('POST', `${path}/accept`, { version: 2 })).json.reason).toBe('rioja-id-conflict');
    preprints.papers.reeds.statuses.pop();
    preprints.id = id;
    await soon(path).toMatchObject({ state: 'submitted', duties: [{ kind: 'follow', reason: null }] });
  });

  it('sends no paper twice after a restore, and has harvesters fetch all again', async ({ onTestFinished }) => {
    const [spring, neap] = [await submitPublic('spring'), await submitPublic('neap')];
    preprints.failures = { pdf: 503 };
    await editor.post(`${spring}/accept`, { version: 1 });
    await soon(spring).toMatchObject(setback('preserve', 'pdf-unfetched'));
    const [restored, backup] = [await TestDepot.create(), join(host.folder, 'backup')];
    onTestFinished(() => restored.remove());
    await host.command('backup', backup);

    preprints.failures = {};
    await editor.post(`${neap}/accept`, { version: 1 });
    await Promise.all([
      restored.command('restore', backup),
      expect.poll(() => [...archived(5), ...archived(6)]).toHaveLength(2),
    ]);
    const { date, headers } = await harvest();
    preprints.failures = { pdf: 503 };
    await restored.serve();
    await expect
      .poll(async () => (await harvest(`&from=${date}`, restored)).headers.map(({ identifier }) => identifier).sort())
      .toEqual(
        headers
          .map(({ identifier }) => identifier)
          .filter((identifier) => !identifier.endsWith(`/${neap.split('/').at(-1)}`))
          .sort(),
      );

    // Both come to the pipeline only after the pause has ended, and one is accepted days after the restore.
    await restored.sql(`UPDATE restorations SET restored_at = restored_at - interval '3 days';
      UPDATE overlay_papers SET received_at = received_at - interval '3 days'`);
    const again = await ApiClient.signIn(restored, 'operator@example.org');
    await again.post('/repositories/vault/resume');
    preprints.failures = {};
    // The backup may have caught a try under way, whose lease lasts four minutes.
    await again.post(`${spring}/check`);
    await again.post(`${neap}/accept`, { version: 1 });
    for (const path of [spring, neap]) {
      await expect.poll(() => deliveriesOf(path, restored)).toHaveLength(1);
      expect(await deliveriesOf(path, restored)).toEqual([{ state: 'unconfirmed', reason: 'restored-from-backup' }]);
    }
    expect([archived(5).length, archived(6).length, restored.process.faults]).toEqual([1, 1, []]);
  });

  it('takes back what it offered to an archive that is taken out', async () => {
    const cellar = { id: 'cellar', protocol: 'pickup', username: 'cellar', password: PASSWORD, receives: 'none' };
    const withArchives = (archives) => ({ ...hostSetup(registered(), { archives }), repositories: [cellar] });
    const offered = () => host.sql("SELECT DISTINCT state, reason FROM deliveries WHERE repository_id = 'cellar'");
    await host.apply(withArchives(['vault', 'cellar']));
    await host.command('repository', 'backfill', 'cellar', '--yes');
    await expect.poll(offered).toEqual([{ state: 'pending', reason: 'awaiting-pickup' }]);
    await host.apply(withArchives(['vault']));
    await expect.poll(offered).toEqual([{ state: 'cancelled', reason: 'no-longer-matches' }]);
  });

  it('mails the operators in place of an editor who is no longer a user', async () => {
    // Later tests need the user, so the journal names another for a while.
    const rename = (from, to) =>
      host.sql("UPDATE settings SET value = replace(value::text, $1, $2)::jsonb WHERE key = 'rioja.journals'", [
        from,
        to,
      ]);
    await rename('editor@', 'gone@');
    preprints.papers.ebb = { statuses: ['public'] };
    await anyone.post('/overlay/OJT/confirm', { token: await fillIn(preprints.id, 'ebb', 'annette@example.org') });
    await expect
      .poll(() => smtp.to('operator@example.org').map(({ subject }) => subject))
      .toContainEqual(expect.stringMatching(/paper \d+ waits for a decision$/));
    await rename('gone@', 'editor@');
  });

  it('calls no repository that is no longer registered, and lets none take the id of another', async ({
    onTestFinished,
  }) => {
    const impostor = await ScriptedRioja.start(SOURCE);
    onTestFinished(() => impostor.close());
    await host.apply(hostSetup([registered()[0], impostor.url]));
    await soon('/overlay-repositories').toMatchObject([
      { repositoryId: SOURCE, reason: null },
      { repositoryId: null, reason: 'rioja-id-conflict' },
    ]);
    preprints.calls = [];
    const path = `/overlay-papers/${(await editor.get('/overlay-papers?q=reeds&state=submitted')).items[0].id}`;
    await editor.post(`${path}/check`);
    await soon(path).toMatchObject(setback('follow', 'rioja-unregistered'));
    expect((await editor.call('POST', `${path}/accept`, { version: 2 })).json).toMatchObject({
      status: 409,
      reason: 'rioja-unregistered',
    });
    expect(preprints.calls).toEqual([]);
  });

  it('names no OAI-PMH address while that is switched off', async () => {
    await host.apply({ ...hostSetup([]), oai: { enabled: false } });
    expect(await call(host, 'journal', { apiName: 'getJournalInfo' })).toContain('</ISSN><supportedAPI>');
  });

  it('counts, of what was taken out of the set-up, only a PDF that is not preserved', async () => {
    await host.sql(`UPDATE overlay_papers SET submission_id = NULL WHERE id = 1;
      INSERT INTO overlay_duties VALUES (1, 'preserve', now())`);
    await soon('/overlay-papers/1').toMatchObject(setback('preserve', 'rioja-unregistered'));
    expect(await host.command('status')).toMatch(/1 overlay paper +held up, rioja-unregistered/);

    await host.sql("DELETE FROM overlay_duties WHERE kind = 'preserve'");
    await host.apply({ ...hostSetup([]), rioja: { repositories: [], journals: [] } });
    await expect.poll(() => host.sql("SELECT FROM overlay_duties WHERE reason = 'unknown-journal'")).not.toEqual([]);
    expect(await host.command('status')).not.toContain('overlay paper');
  });

  it('refuses a set-up whose editor or archive does not exist', async () => {
    await expect(host.apply(hostSetup([], { editors: ['nobody@example.org'], archives: ['attic'] }))).rejects.toThrow(
      /OJT: the editor nobody@example.org is no user.*OJT: archives names attic/s,
    );
  });
});
