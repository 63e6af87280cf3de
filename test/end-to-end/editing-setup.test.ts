import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient } from '../support/api-client.js';
import { journal, packageName, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const SETUP = {
  publishers: [publisher()],
  journals: [journal(), journal('2345-6787'), journal('3456-7895')],
  users: [{ email: 'study@example.org', password: PASSWORD, role: 'researcher' }],
  policy: QUICK_POLICY,
};
let depot, north, api;

beforeAll(async () => {
  [north, depot] = await Promise.all([startRepository('north'), TestDepot.start(SETUP)]);
});

afterAll(() => Promise.all([depot?.remove(), north?.close()]));

const refusal = async (...call) => (await api.call(...call)).json.detail;
const reaches = (id, state) => expect.poll(async () => (await depot.article(id))?.state).toBe(state);

it('makes the first operator with the printed link, once', async () => {
  const link = () => depot.process.log.map(({ msg }) => /\/welcome#(\S+)/.exec(msg)?.[1]).find(Boolean);
  await expect.poll(link).toBeDefined();
  const nobody = new ApiClient(depot);
  const welcome = async (token, email) =>
    (await nobody.call('POST', '/welcome', { token, email, password: PASSWORD })).status;
  expect(await nobody.get('/session')).toEqual({ user: null, needsFirstOperator: true });
  expect([
    await welcome('guessed', 'first@example.org'),
    await welcome(link(), 'no address'),
    await welcome(link(), 'first@example.org'),
    await welcome(link(), 'second@example.org'),
  ]).toEqual([403, 422, 200, 403]);
  api = await ApiClient.signIn(depot, 'first@example.org');
});

it('adds a repository by the rules of the set-up file', async () => {
  const { id, ...keys } = north.setup({ concurrency: 2 });
  expect(await refusal('PUT', `/repositories/${id}`, { ...keys, url: 'http://example.org/sword' })).toContain(
    'url: http: would send',
  );
  expect(await refusal('PUT', `/repositories/${id}`, { ...keys, caFile: '/etc/hosts' })).toContain('caFile');
  expect((await api.succeed('PUT', `/repositories/${id}`, keys)).changes).toEqual(['Added repository north.']);
  expect(await api.get('/repositories')).toMatchObject([{ id, concurrency: 2, hasPassword: true }]);
});

it('lets a held article move on when its journal is added', async () => {
  await depot.dropArticle('stranger', { issn: '9999-9994', journal: 'Unheard Of' });
  await reaches('stranger', 'held');
  const { unknownJournals } = await api.get('/attention');
  expect(unknownJournals).toEqual([{ title: 'Unheard Of', issns: ['9999-9994'], publisher: 'acme', count: 1 }]);
  expect(await refusal('POST', '/journals', journal())).toContain('has that ISSN already');
  await api.post('/journals', journal('9999-9994'));
  await reaches('stranger', 'delivered');
});

describe('a journal table', () => {
  const table = (months) =>
    Buffer.from(`publisher;title;issn;pathway;embargo\r\nacme;Journal 1234-5679;1234-5679;publisher;${months}\r\n`);

  it('shows what it would release, and releases it only when imported', async () => {
    await depot.dropArticle('recent', { published: new Date().toISOString().slice(0, 10) });
    await depot.dropArticle('coming', { published: '2090-01-01' });
    await Promise.all([reaches('recent', 'embargoed'), reaches('coming', 'embargoed')]);
    const preview = await api.post('/journals/preview', table(0));
    expect(preview).toMatchObject({
      changes: ['Changed journal "Journal 1234-5679": embargoMonths from 6 to 0.'],
      effects: [
        { effect: 'released', count: 1, examples: [{ doi: '10.5555/recent' }] },
        { effect: 'earlier', count: 1, examples: [{ after: expect.stringContaining('leaves on 2090-01-01') }] },
      ],
    });
    expect((await api.get('/journals'))[0].embargoMonths).toBe(6);
    await api.post(`/journals/import?version=${preview.version}`, table(0));
    await reaches('recent', 'delivered');
    expect(north.names()).toEqual([packageName('recent'), packageName('stranger')]);
    expect(await refusal('POST', `/journals/import?version=${preview.version}`, table(1))).toContain(
      'changed since the preview',
    );
  });

  it('is refused whole for one bad row', async () => {
    expect(await refusal('POST', '/journals/import?fileName=t.csv', table('soon'))).toContain(
      't.csv, line 2: the embargo "soon"',
    );
  });
});

it('ties a user to its publisher, and keeps the last operator', async () => {
  const user = { role: 'publisher', password: PASSWORD };
  expect(await refusal('PUT', '/users/p@example.org', user)).toContain('publisher: it is missing');
  expect(await refusal('PUT', '/users/p@example.org', { ...user, publisher: 'none' })).toContain(
    'no publisher has the id "none"',
  );
  await api.succeed('PUT', '/users/p@example.org', { ...user, publisher: 'acme' });
  expect(await refusal('DELETE', '/users/first@example.org')).toContain('without an operator');
  expect(await refusal('PUT', '/users/first@example.org', { role: 'researcher' })).toContain('without an operator');
});

it('undoes no edit or removal when the same set-up file is applied again', async () => {
  await api.succeed('DELETE', '/users/study@example.org');
  await api.succeed('DELETE', '/journals/2');
  await api.succeed('PUT', '/journals/3', journal('4567-8901'));
  await api.succeed('PUT', '/publishers/acme', { checksum: 'optional' });
  await api.succeed('PATCH', '/settings', { policy: { checksumGraceSeconds: 9, countries: ['fr'] } });
  expect(await refusal('DELETE', '/journals/1')).toContain('has articles');
  const read = () => Promise.all(['/users', '/journals', '/publishers', '/settings'].map((path) => api.get(path)));
  const edited = await read();
  await depot.apply(SETUP);
  expect(await read()).toEqual(edited);
  expect((await api.get('/history'))[0]).toMatchObject({
    actor: 'first@example.org',
    message: expect.stringMatching(/^Set policy/),
  });
});

it('warns of a second repository with the same address, as after a change of its id', async () => {
  const { url, username, password } = north.setup();
  expect((await api.succeed('PUT', '/repositories/North', { url, username, password })).warnings).toEqual([
    expect.stringMatching(/^Repository North has the url of repository north, .* give it receives: none\.$/),
  ]);
});
