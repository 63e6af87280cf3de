import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { MailServer, smtpRefusal } from '../support/mail-server.js';
import { spamProof } from '../support/spam-proof.js';
import { TestDepot } from '../support/test-depot.js';

const SITE = 'https://depot.example.org';
const north = { id: 'north', name: 'North University', url: 'http://127.0.0.1:9/inbox', username: 'north-login' };

let depot, smtp, visitor, operator, researcher;

beforeAll(async () => {
  smtp = await MailServer.start();
  depot = await TestDepot.start(
    {
      publishers: [publisher('acme', { name: 'Acme Press' }), { id: 'unnamed-login', password: PASSWORD }],
      journals: [
        journal('1234-5679', { title: 'Tides', embargoMonths: 6 }),
        journal('2345-6787', { title: 'The Bays', publisher: 'unnamed-login', pathway: 'author', embargoMonths: 0 }),
      ],
      repositories: [
        { ...north, password: PASSWORD },
        { id: 'vault', protocol: 'pickup', username: 'vault', password: PASSWORD, receives: 'none' },
      ],
      rioja: { journals: [{ id: 'OJT', title: 'Open Journal of Tides', archives: ['vault'] }] },
      users: USERS,
      policy: QUICK_POLICY,
      helpdesk: { inCharge: { authors: ['Researcher@example.org'] } },
    },
    { SMTP_URL: smtp.url, DEPOT_PUBLIC_URL: SITE },
  );
  visitor = new ApiClient(depot);
  [operator, researcher] = await Promise.all(
    ['operator', 'researcher'].map((role) => ApiClient.signIn(depot, `${role}@example.org`)),
  );
});

afterAll(() => Promise.all([depot?.remove(), smtp?.close()]));

const QUESTION = { topic: 'other', question: 'When?', email: 'asker@example.org' };

async function send(fields) {
  return visitor.call('POST', '/help/questions', { ...QUESTION, ...fields }, await spamProof(depot.process));
}

async function ask(fields) {
  const { status, json } = await send(fields);
  expect([status, Object.keys(json)]).toEqual([201, ['id']]);
  return json.id;
}

async function mailsOf(id, count) {
  const mails = () => smtp.mails.filter(({ subject }) => new RegExp(`ticket ${id}\\b`).test(subject));
  await vi.waitFor(() => expect(mails()).toHaveLength(count), 45_000);
  return mails();
}

const waitingFor = async (user) => (await user.get('/features')).find(({ name }) => name === 'helpdesk')?.waiting;

it('shows anyone the journals and the names of the repositories, and no login, address, overlay journal or its archive', async () => {
  expect((await depot.process.fetch('/help')).status).toBe(200);
  expect(await visitor.get('/help')).toEqual({
    faq: [],
    repositories: ['North University'],
    takesAuthorDeposits: expect.any(Boolean),
  });
  expect(await visitor.get('/help/journals')).toEqual([
    { title: 'The Bays', issns: ['2345-6787'], publisher: null, pathway: 'author', embargoMonths: 0 },
    { title: 'Tides', issns: ['1234-5679'], publisher: 'Acme Press', pathway: 'publisher', embargoMonths: 6 },
  ]);
  expect(await waitingFor(operator)).toBeUndefined();
});

describe.concurrent('a ticket', () => {
  it('goes from a question, by way of the person in charge, to the FAQ and out of it', async () => {
    const question = 'Which version?\nSee https://elsewhere.example';
    const id = await ask({ topic: 'authors', question, name: 'Zoë Roe', email: 'zr@example.org' });
    const [notice] = await mailsOf(id, 1);
    expect(notice.to).toEqual(['researcher@example.org']);
    expect(notice.body).toContain('> Which version?\n> See https://elsewhere.example\n');
    expect(notice.body).toContain(`${SITE}/tickets/${id}`);
    expect(notice.body).not.toMatch(/Roe|zr@/);
    expect(await waitingFor(researcher)).toBe(1);

    const publish = (words) => researcher.call('PUT', `/tickets/${id}/faq`, { question: 'Which version?', ...words });
    expect((await publish({ answer: 'Too early.' })).status).toBe(409);
    const answer = () => researcher.call('POST', `/tickets/${id}/answer`, { answer: 'Dear Zoë, the accepted one.' });
    expect((await Promise.all([answer(), answer()])).map(({ status }) => status).sort()).toEqual([204, 409]);
    const [, reply] = await mailsOf(id, 2);
    expect(reply).toMatchObject({ to: ['zr@example.org'], body: expect.stringContaining('the accepted one.') });
    expect(reply.body).not.toContain('elsewhere');
    expect(await waitingFor(researcher)).toBe(0);

    for (const [words, detail] of [
      [{ answer: 'Dear Zoe, yes.' }, 'The answer holds "Zoë", which is part'],
      [{ answer: 'As zoe roe asked.', namesNobody: true }, "The answer holds the asker's name."],
      [{ question: 'I am ZR@example.org', answer: 'Yes.', namesNobody: true }, "question holds the asker's address."],
    ])
      expect((await publish(words)).json).toMatchObject({ status: 422, detail: expect.stringContaining(detail) });
    expect((await visitor.get('/help')).faq).toEqual([]);
    expect((await publish({ answer: 'Also for a paper on cod roe.', namesNobody: true })).status).toBe(204);
    expect((await visitor.get('/help')).faq).toEqual([
      { topic: 'authors', question: 'Which version?', answer: 'Also for a paper on cod roe.' },
    ]);
    await researcher.succeed('DELETE', `/tickets/${id}/faq`);
    expect((await visitor.get('/help')).faq).toEqual([]);
  });

  it('goes to the operators by default, is hidden from others, and can be passed on and closed', async () => {
    const id = await ask({ topic: 'publishers', question: 'A misfiled one' });
    expect((await mailsOf(id, 1))[0].to).toEqual(['operator@example.org']);
    expect((await researcher.get('/tickets?q=misfiled')).items).toEqual([]);
    expect((await researcher.call('GET', `/tickets/${id}`)).status).toBe(404);
    expect((await researcher.call('POST', `/tickets/${id}/answer`, { answer: 'No.' })).status).toBe(404);

    await operator.succeed('PATCH', '/settings', {
      helpdesk: { inCharge: { repositories: ['publisher@example.org'] } },
    });
    await operator.post(`/tickets/${id}/refer`, { topic: 'repositories' });
    expect((await mailsOf(id, 2))[1].to).toEqual(['publisher@example.org']);
    await operator.succeed('DELETE', '/users/publisher@example.org');
    expect((await operator.get(`/tickets/${id}`)).inCharge).toEqual(['operator@example.org']);
    await operator.post(`/tickets/${id}/close`);
    expect((await operator.get('/tickets?q=MISFILED&state=closed')).items).toMatchObject([{ id, answer: null }]);
  });

  it('is erased with every other of its asker, and with the mail that is still in the outbox', async ({ expect }) => {
    smtp.onRecipient = (address) => {
      if (address.includes('quince')) throw smtpRefusal(550, `No ${address} here`);
    };
    const fields = { name: 'Ida Quince', question: 'Yours, Quince' };
    const first = await ask({ ...fields, email: 'quince@example.org' });
    const second = await ask({ ...fields, email: 'Quince@example.org' });
    await operator.post(`/tickets/${first}/answer`, { answer: 'Dear Quince' });
    await expect.poll(async () => (await operator.get('/mails?state=failed')).items).toHaveLength(1);
    const keys = 'SELECT unnest(mail_keys) FROM tickets WHERE id = $1';
    expect(await depot.sql(`SELECT FROM mails WHERE key IN (${keys})`, [first])).toHaveLength(2);
    expect(await operator.post(`/tickets/${first}/erase`)).toEqual({ erased: [first, second] });
    for (const table of ['tickets', 'mails', 'events'])
      expect(await depot.sql(`SELECT * FROM ${table} one WHERE one::text ILIKE '%quince%'`)).toEqual([]);
    expect(await operator.get(`/tickets/${second}`)).toMatchObject({ state: 'closed' });
    expect((await operator.call('POST', `/tickets/${second}/answer`, { answer: 'To whom?' })).status).toBe(409);
  });

  it.for([
    [{ email: 'a@example.org, b@example.org' }, 'email: it must be an e-mail address'],
    [{ email: 'a@example.org\r\nBcc: b@example.org' }, 'email: it must be an e-mail address'],
    [{ question: ' ' }, 'question: it is empty'],
    [{ question: 'x'.repeat(5001) }, 'question: it is longer than 5000'],
    [{ topic: 'weather' }, 'topic: it must be one of authors,'],
    [{}, 'The check against spam has failed'],
  ])('is not made of bad input (%#)', async ([fields, detail]) => {
    expect((await visitor.call('POST', '/help/questions', { ...QUESTION, ...fields })).json.detail).toContain(detail);
  });

  it('is put in the charge of nobody who could not answer it', async () => {
    const helpdesk = { inCharge: { other: ['stranger@example.org'] } };
    expect((await operator.call('PATCH', '/settings', { helpdesk })).json.errors).toEqual([
      { pointer: '#/other', detail: expect.stringContaining('stranger@example.org is no user') },
    ]);
  });
});

it('hides the public pages when switched off, and keeps the tickets', async () => {
  await operator.succeed('PATCH', '/settings', { helpdesk: { enabled: false } });
  for (const path of ['/help', '/help/ask', '/api/v1/help', '/api/v1/help/journals'])
    expect((await depot.process.fetch(path)).status, path).toBe(404);
  expect((await visitor.call('POST', '/help/questions', QUESTION)).status).toBe(404);
  expect((await operator.get('/tickets')).items).toHaveLength(4);
  expect(depot.process.faults).toEqual([]);
});
