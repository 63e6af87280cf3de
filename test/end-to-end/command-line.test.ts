import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { QUEUE_NAMES } from '../../libs/pipeline/src/queues/queue-table.js';
import { journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { TestDepot } from '../support/test-depot.js';

const OPERATOR = { email: 'operator@example.org', password: PASSWORD, role: 'operator' };
const SETUP = { publishers: [publisher()], journals: [journal()], users: [OPERATOR], policy: QUICK_POLICY };
let depot;

beforeAll(async () => {
  depot = await TestDepot.start(SETUP);
  await depot.dropArticle('formula', { title: '=1+1, "said" ann@example.org' });
  await depot.dropArticle('stranger', { issn: '9999-9994' });
  const states = async () => (await depot.sql('SELECT state FROM articles ORDER BY state')).map(({ state }) => state);
  await vi.waitFor(async () => expect(await states()).toEqual(['delivered', 'held']), 60_000);
});

afterAll(() => depot?.remove());

it.for([
  ['--help', 0, 'DEPOT_DATA_DIR'],
  ['frobnicate', 2, 'unknown command'],
  ['serve --role cook', 2, 'The roles are web, intake, worker.'],
  ['export people', 2, 'Allowed choices are articles'],
  ['apply none.yaml', 1, 'none.yaml cannot be read: there is no such file.'],
  ['repository pause nowhere', 1, 'nowhere'],
  ['repository check nowhere', 1, 'There is no repository with the id "nowhere".'],
  ['package none.zip --packaging mets --out a.zip', 2, 'Give one of peer-tei,'],
])('answers `%s` with the status %i', async ([line, expected, words]) => {
  const { status, stdout, stderr } = await depot.run(...line.split(' '));
  expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(words)]);
});

it('names the variable of a port that is in use', async () => {
  const env = { DEPOT_HTTP_PORT: String(depot.process.httpPort) };
  await expect(depot.serve({ env })).rejects.toThrow(/ended with 1: .*the port is in use. Set DEPOT_HTTP_PORT/);
  depot.processes.pop();
});

it('shows in its status what needs attention', async () => {
  expect(await depot.command('status')).toMatch(/unknown-journal/);
});

it('exports CSV in which a title stays text, with e-mail addresses only when asked', async () => {
  await depot.command('export', 'articles', '--out', 'articles.csv');
  const text = await readFile(join(depot.folder, 'articles.csv'), 'utf8');
  expect(text).not.toContain('@');
  expect(parse(text, { columns: true }).find(({ doi }) => doi === '10.5555/formula')).toMatchObject({
    title: `'=1+1, "said" [e-mail]`,
    reason: 'no-repository',
    distribution_date: '2020-09-14',
  });
  const titles = (await depot.export('articles', '--with-emails')).map(({ title }) => title);
  expect(titles).toContain('=1+1, "said" ann@example.org');
});

describe('applying a set-up file', () => {
  const months = async () => (await depot.sql('SELECT embargo_months FROM journals'))[0].embargo_months;

  it('undoes no edit that was made another way, but writes what has changed in it', async () => {
    await depot.sql('UPDATE journals SET embargo_months = 9');
    await depot.apply(SETUP);
    expect(await months()).toBe(9);
    await depot.apply({ ...SETUP, journals: [journal(undefined, { embargoMonths: 12 })] });
    expect(await months()).toBe(12);
  });

  it('writes nothing when it has one mistake', async () => {
    const setup = { publishers: [publisher('new')], journals: [journal('2222-2227', { publisher: 'nobody' })] };
    await writeFile(join(depot.folder, 'bad.json'), JSON.stringify(setup));
    const { status, stderr } = await depot.run('apply', 'bad.json');
    expect([status, stderr]).toEqual([1, expect.stringContaining('journals[0].publisher: no publisher has')]);
    expect(await depot.sql('SELECT id FROM publishers')).toEqual([{ id: 'acme' }]);
  });
});

describe('the queue dashboard', () => {
  const as = (user, password) => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });
  const get = (path, headers) => depot.process.fetch(`/admin/queues${path}`, { headers });

  it.for([
    ['nobody', {}],
    ['a wrong password', as(OPERATOR.email, 'admin')],
    ['a publisher', as('acme', PASSWORD)],
  ])('is closed to %s', async ([, headers]) => {
    expect([(await get('', headers)).status, (await get('/api/queues', headers)).status]).toEqual([401, 401]);
  });

  it('shows an operator every stage', async () => {
    const { queues } = await (await get('/api/queues', as(OPERATOR.email, PASSWORD))).json();
    expect(queues.map(({ name }) => name)).toEqual(QUEUE_NAMES);
    expect(queues[0].counts.completed).toBeGreaterThan(0);
  });

  it("takes no order from another site's page", async () => {
    const headers = { ...as(OPERATOR.email, PASSWORD), origin: 'https://example.org' };
    const response = await depot.process.fetch('/admin/queues/api/queues/verify/pause', { method: 'PUT', headers });
    expect(response.status).toBe(403);
  });
});
