import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleZip, journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

const ROLES = USERS.map(({ role }) => role);
const READERS = 'researcher publisher';
/** Who besides the operator may call a route. One that is not named here is for operators alone. */
const OPEN_TO = {
  'GET /session': 'public',
  'POST /session': 'public',
  'DELETE /session': 'public',
  'POST /welcome': 'public',
  'GET /challenge': 'public',
  'GET /deposit': 'public',
  'POST /deposit/drafts': 'public',
  'PUT /deposit/drafts/{id}': 'public',
  'POST /deposit/reports': 'public',
  'POST /deposit/confirmation': 'public',
  'POST /deposit/confirm': 'public',
  'POST /deposit/disown': 'public',
  'GET /research/response-rates': 'researcher',
  'GET /overlay': 'public',
  'GET /overlay/{journal}': 'public',
  'GET /overlay/{journal}/papers': 'public',
  'GET /overlay/{journal}/papers/{number}': 'public',
  'POST /overlay/{journal}/submissions': 'public',
  'POST /overlay/{journal}/confirmation': 'public',
  'POST /overlay/{journal}/confirm': 'public',
  'GET /overlay-repositories': `${READERS} repository`,
  'GET /overlay-papers': `${READERS} repository`,
  'GET /overlay-papers/{id}': `${READERS} repository`,
  'POST /overlay-papers/{id}/accept': `${READERS} repository`,
  'POST /overlay-papers/{id}/reject': `${READERS} repository`,
  'POST /overlay-papers/{id}/dismiss': `${READERS} repository`,
  'POST /overlay-papers/{id}/withdraw': `${READERS} repository`,
  'POST /overlay-papers/{id}/check': `${READERS} repository`,
  'GET /tracking/{id}': 'public',
  'PUT /session/password': `${READERS} repository`,
  'GET /reasons': `${READERS} repository`,
  'GET /doors': `${READERS} repository`,
  'GET /features': `${READERS} repository`,
  'GET /help': 'public',
  'GET /help/journals': 'public',
  'POST /help/questions': 'public',
  'GET /tickets': `${READERS} repository`,
  'GET /tickets/{id}': `${READERS} repository`,
  'POST /tickets/{id}/answer': `${READERS} repository`,
  'POST /tickets/{id}/close': `${READERS} repository`,
  'POST /tickets/{id}/refer': `${READERS} repository`,
  'PUT /tickets/{id}/faq': `${READERS} repository`,
  'DELETE /tickets/{id}/faq': `${READERS} repository`,
  'GET /names': `${READERS} repository`,
  'GET /articles': READERS,
  'GET /articles/{id}': READERS,
  'GET /embargoes': READERS,
  'GET /journals': READERS,
  'GET /submissions': READERS,
  'GET /submissions/{id}': READERS,
  'GET /articles/{id}/pdf': 'publisher',
  'GET /articles/{id}/tei': 'publisher',
  'GET /submissions/{id}/file': 'publisher',
  'POST /submissions': 'publisher',
  'POST /submissions/check': 'publisher',
  'GET /research/counts': 'researcher',
  'POST /usage/uploads': 'repository',
  'GET /usage/uploads': 'researcher repository',
  'GET /usage/downloads': 'researcher repository',
  'GET /usage/articles': 'researcher repository',
  'GET /exports': 'researcher',
  'GET /exports/{dataset}': 'researcher',
  'GET /snapshots': 'researcher',
  'GET /snapshots/{name}/{file}': 'researcher',
  'GET /deliveries': 'researcher repository',
  'GET /deliveries/{id}': 'researcher repository',
  'GET /attempts/{id}/receipt': 'repository',
  'GET /repositories/{id}/health': 'repository',
  'GET /repositories/{id}/match': 'repository',
  'PUT /repositories/{id}/match': 'repository',
  'POST /repositories/{id}/match/preview': 'repository',
  'POST /repositories/{id}/match/import': 'repository',
  'GET /organisations': 'researcher',
  'GET /repositories/{id}/feed': 'repository',
  'GET /repositories/{id}/packages/{article}': 'repository',
  'GET /repositories/{id}/subscriptions': 'repository',
  'POST /repositories/{id}/webhook/retry': 'repository',
  'GET /repositories/{id}/daily-mail': 'repository',
  'PUT /repositories/{id}/daily-mail': 'repository',
};

let depot, north, south, routes;
const as = {};

beforeAll(async () => {
  [north, south] = await Promise.all([startRepository('north'), startRepository('south')]);
  depot = await TestDepot.start({
    publishers: [publisher(), publisher('other')],
    journals: [journal(), journal('2345-6787', { publisher: 'other' })],
    repositories: [north.setup(), south.setup()],
    users: USERS,
    policy: QUICK_POLICY,
  });
  await depot.dropArticle('own', { affiliation: 'Station Marine, Brest, France. ann@example.org' });
  await depot.dropArticle('dark', { issn: '2345-6787', published: '2090-01-01' }, 'other');
  await vi.waitFor(
    async () =>
      expect([(await depot.article('own'))?.state, (await depot.article('dark'))?.state]).toEqual([
        'delivered',
        'embargoed',
      ]),
    60_000,
  );
  for (const { role, email } of USERS) as[role] = await ApiClient.signIn(depot, email);
  as.nobody = new ApiClient(depot);
  const { paths } = await (await depot.process.fetch('/api/openapi.json')).json();
  routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path.replace('/api/v1', '')]),
  );
});

afterAll(() => Promise.all([depot?.remove(), north?.close(), south?.close()]));

describe('every route', () => {
  it.for([...ROLES, 'nobody'])('is open to %s only where it should be', async (role) => {
    expect(routes.map((route) => route.join(' '))).toEqual(expect.arrayContaining(Object.keys(OPEN_TO)));
    for (const [method, path] of routes) {
      const open = OPEN_TO[`${method} ${path}`] ?? '';
      const client = path === '/session' && method === 'DELETE' ? as.nobody : as[role];
      const { status, json, headers } = await client.call(method, path.replace(/\{\w+\}/g, '99999'));
      const isAllowed = open === 'public' || role === 'operator' || open.split(' ').includes(role);
      const verdict = status === 401 || status === 403 || status >= 500 ? status : 'let in';
      expect(verdict, `${method} ${path}`).toBe(isAllowed ? 'let in' : role === 'nobody' ? 401 : 403);
      if (status < 400) continue;
      expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
      expect(json).toMatchObject({ status, title: expect.any(String), detail: expect.any(String) });
    }
    expect(depot.process.faults).toEqual([]);
  });

  it("takes no change from another site's page, nor from a form", async () => {
    const form = new ApiClient(depot, { cookie: as.operator.headers.cookie });
    for (const [method, path] of routes.filter(([method]) => method !== 'GET')) {
      const filled = path.replace(/\{\w+\}/g, 'north');
      expect((await as.operator.call(method, filled, {}, { origin: 'https://example.org' })).status, path).toBe(403);
      if (OPEN_TO[`${method} ${path}`] !== 'public')
        expect((await form.call(method, filled, {})).status, path).toBe(403);
    }
  });

  it.for([
    ['/nothing', 404, 'There is no route'],
    ['/articles?sate=held', 400, 'sate'],
    ['/articles?state=gone', 400, 'state'],
    ['/articles?leavesTo=2021-02-30', 400, 'leavesTo'],
    ['/articles?q=%00', 400, 'NUL'],
    ['/articles?after=7_2021-01-01', 400, 'after'],
    ['/deliveries?after=7_x', 400, 'after'],
    ['/articles/99999999999', 404, 'id'],
    ['/articles/%ff', 400, 'decode'],
  ])('answers %s with a problem document', async ([path, status, words]) => {
    expect((await as.operator.call('GET', path)).json).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
  });
});

describe('a publisher', () => {
  it("finds nothing of another's, and has the files of its own", async () => {
    const [own, dark] = [await depot.article('own'), await depot.article('dark')];
    const pathsOf = async ({ id, file_name }) => {
      const file = `/submissions/${(await depot.submission(file_name)).id}`;
      return [`/articles/${id}`, `/articles/${id}/pdf`, `/articles/${id}/tei`, file, `${file}/file`];
    };
    for (const path of await pathsOf(own)) expect((await as.publisher.call('GET', path)).status, path).toBe(200);
    for (const path of await pathsOf(dark)) expect((await as.publisher.call('GET', path)).status, path).toBe(404);
    for (const path of ['/articles', '/submissions', '/submissions?q=tidal'])
      expect(await as.publisher.get(path)).toMatchObject({ total: 1, items: [{ fileName: 'own.zip' }] });
    expect(await as.publisher.get('/embargoes')).toEqual([]);
    expect(await as.publisher.get('/journals')).toMatchObject([{ publisher: 'acme' }]);
    expect((await as.publisher.call('GET', '/articles?publisher=other')).status).toBe(403);
    expect(
      (await as.publisher.call('POST', '/submissions?publisher=other&fileName=a.zip', articleZip('a'))).status,
    ).toBe(403);
  });
});

it("shows a repository's manager only its own deliveries and receipts", async () => {
  const [own, other] = [await depot.delivery('own', 'north'), await depot.delivery('own', 'south')];
  expect(await as.repository.get('/deliveries')).toMatchObject({ total: 1, items: [{ id: own.id }] });
  expect((await as.repository.get(`/attempts/${own.attempt_id}/receipt`)).body).toContain('<entry');
  for (const path of [`/deliveries/${other.id}`, `/attempts/${other.attempt_id}/receipt`, '/repositories/south/health'])
    expect((await as.repository.call('GET', path)).status, path).toBe(404);
});

it('shows a researcher no e-mail address, and nobody a secret', async () => {
  const { id } = await depot.article('own');
  await as.operator.post('/articles/correct', { ids: [id], values: { volume: '3' }, why: 'ann@example.org asked' });
  const article = (client) => client.call('GET', `/articles/${id}`).then(({ text }) => text);
  expect(await article(as.operator)).toMatch(/author@example.org.*operator@example.org/);
  expect(await article(as.publisher)).not.toContain('operator@');
  expect(await article(as.researcher)).not.toContain('@');
  for (const path of ['/users', '/publishers', '/repositories', '/session', '/history'])
    expect((await as.operator.call('GET', path)).text).not.toMatch(/scrypt|aes-256|tide-table/);
});

it('does not tell a publisher whose package made a repository pause', async () => {
  south.behaviour = { kind: 'status', status: 403 };
  await depot.dropArticle('barred', { issn: '2345-6787' }, 'other');
  await expect.poll(() => as.operator.get('/repositories/south/health')).toMatchObject({ health: 'paused' });
  await depot.dropArticle('behind');
  await expect.poll(() => depot.delivery('behind', 'south')).toMatchObject({ state: 'pending' });
  const path = `/articles/${(await depot.article('behind')).id}`;
  expect((await as.operator.call('GET', path)).text).toContain('barred');
  expect((await as.publisher.call('GET', path)).text).not.toContain('barred');
  expect((await as.publisher.get(path)).deliveries[1].message).toBe('The repository is paused.');
});

describe('signing in', () => {
  const signIn = (password, headers) =>
    as.nobody.call('POST', '/session', { email: 'Operator@example.org', password }, headers);

  it('gives a cookie that no script reads, that needs TLS where the page has it, and that ends with signing out', async () => {
    const cookie = (await signIn(PASSWORD, { origin: `https://127.0.0.1:${depot.process.httpPort}` })).headers.get(
      'set-cookie',
    );
    expect(cookie).toMatch(/; HttpOnly; Secure; SameSite=Lax$/);
    const client = new ApiClient(depot, { cookie: cookie.split(';')[0] });
    const board = async () =>
      (await depot.process.fetch('/admin/queues/api/queues', { headers: client.headers })).status;
    expect(await board()).toBe(200);
    await client.call('DELETE', '/session');
    expect([(await client.call('GET', '/overview')).status, await board()]).toEqual([401, 401]);
    expect((await depot.process.fetch('/admin/queues', { headers: as.researcher.headers })).status).toBe(403);
  });

  it('works with a token from the command line, until that is revoked', async () => {
    const printed = await depot.command('token', 'create', '--user', 'Researcher@example.org');
    expect(printed).toMatch(/^\S{40,}\n$/);
    const client = new ApiClient(depot, { authorization: `Bearer ${printed.trim()}` });
    expect([(await client.call('GET', '/articles')).status, (await client.call('GET', '/users')).status]).toEqual([
      200, 403,
    ]);
    const [{ id, usedAt }] = await as.operator.get('/tokens');
    expect(usedAt).not.toBeNull();
    await depot.command('token', 'revoke', String(id));
    expect((await client.call('GET', '/articles')).status).toBe(401);
    expect(await depot.run('token', 'create', '--user', 'x@example.org')).toMatchObject({ status: 1, stdout: '' });
  });

  it('ends when the session is old, and when the password changes', async () => {
    const second = await ApiClient.signIn(depot, 'repository@example.org');
    await as.repository.succeed('PUT', '/session/password', { current: PASSWORD, password: 'another-long-one' });
    await depot.sql("UPDATE credentials SET expires_at = now() - interval '1 second' WHERE email LIKE 'publisher@%'");
    for (const client of [second, as.publisher]) expect((await client.get('/session')).user).toBeNull();
  });

  it('is throttled after five wrong passwords, whatever address the caller claims', async () => {
    const statuses = [];
    for (const n of [1, 2, 3, 4, 5])
      statuses.push((await signIn('wrong', { 'x-forwarded-for': `192.0.2.${n}` })).status);
    const { status, headers } = await signIn(PASSWORD);
    expect([...statuses, status, headers.has('retry-after')]).toEqual([401, 401, 401, 401, 401, 429, true]);
  });
});
