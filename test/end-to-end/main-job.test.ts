import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  articleXml,
  articleZip,
  journal,
  packageName,
  PASSWORD,
  publisher,
  QUICK_POLICY,
  samplePdf,
  zipOf,
} from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

let depot, north, south, setup;
const today = () => new Date().toISOString().slice(0, 10);

beforeAll(async () => {
  [north, south] = await Promise.all([startRepository('north'), startRepository('south')]);
  setup = {
    publishers: [publisher(), publisher('rival')],
    journals: [
      journal(),
      journal('2049-3630', { embargoMonths: 0 }),
      journal('0000-0019', { pathway: 'author' }),
      journal('0000-0027', { publisher: 'rival' }),
    ],
    repositories: [north.setup(), south.setup()],
    policy: QUICK_POLICY,
  };
  depot = await TestDepot.start(setup);
});

afterAll(() => Promise.all([depot?.remove(), north.close(), south.close()]));

describe('an article that is due', () => {
  const pdf = samplePdf(['The first manuscript']);

  it('is delivered', async () => {
    await (await depot.upload()).drop('due_200314120000.zip', zipOf({ 'a.xml': articleXml('due'), 'a.pdf': pdf }));
    await expect.poll(() => depot.article('due')).toMatchObject({ state: 'delivered' });
  });

  it('reaches every repository, with its PDF unchanged beside the TEI', () => {
    for (const repository of [north, south]) {
      expect(repository.names()).toEqual(['PEER_stage2_10.5555_slsh_due.zip']);
      const zip = new AdmZip(repository.deposits[0].bytes);
      expect(zip.readFile('PEER_stage2_10.5555_slsh_due.pdf')).toEqual(pdf);
      expect(zip.readAsText('PEER_stage2_10.5555_slsh_due.xml')).toContain('>Tidal flats</title>');
    }
  });

  it('has the links of each receipt, and the raw receipt', async () => {
    const [first] = await depot.export('deliveries');
    expect(first).toMatchObject({
      doi: '10.5555/due',
      repository: 'north',
      state: 'accepted',
      attempts: 1,
      location: `${north.origin}/items/1/entry.atom`,
      landing_url: `${north.origin}/items/1`,
      pdf_url: `${north.origin}/items/1/article.pdf`,
    });
    const attempt = (await depot.export('attempts')).find(({ delivery_id }) => delivery_id === first.id);
    expect(attempt).toMatchObject({ status: 201, outcome: 'accepted', package_name: packageName('due') });
    expect(attempt.body).toContain('Stored and published.');
  });

  it('has every step in the history', async () => {
    const steps = (await depot.export('events')).filter(
      ({ to_state, repository }) => to_state && repository !== 'south',
    );
    expect(steps.map(({ subject, to_state }) => `${subject} ${to_state}`)).toEqual([
      'submission received',
      'submission received',
      'article embargoed',
      'submission accepted',
      'delivery pending',
      'article delivering',
      'delivery sending',
      'delivery accepted',
      'article delivered',
    ]);
  });

  it('is not sent again for the same bytes, or for another ZIP with its DOI', async () => {
    const ftp = await depot.upload();
    const again = articleZip('again', { doi: 'https://doi.org/10.5555/DUE' });
    await ftp.drop('again.zip', again);
    await ftp.drop('again-renamed.zip', again);
    await expect
      .poll(() => depot.submission('again-renamed.zip'))
      .toMatchObject({ state: 'duplicate', reason: 'same-bytes' });
    await depot.dropArticle('marker');
    await expect.poll(() => depot.article('marker')).toMatchObject({ state: 'delivered' });
    expect(north.names()).toEqual([packageName('due'), packageName('marker')]);
  });

  it('cannot be changed by another publisher', async () => {
    await depot.dropArticle('grab', { doi: '10.5555/due', issn: '0000-0027', title: 'Mine now' }, 'rival');
    await expect
      .poll(() => depot.submission('grab.zip'))
      .toMatchObject({ state: 'rejected', reason: 'foreign-article' });
    expect(await depot.article('due')).toMatchObject({ publisher_id: 'acme', title: 'Tidal flats' });
  });
});

describe.concurrent('an article that must stay', () => {
  it.for([
    [
      'embargoed',
      { published: '2090-08-31' },
      { state: 'embargoed', reason: 'under-embargo', distribution_date: '2091-02-28' },
    ],
    [
      'american',
      { affiliation: 'Marsh Laboratory, Savannah, Georgia' },
      { state: 'excluded', reason: 'outside-countries', country: 'US' },
    ],
    ['editorial', { type: 'editorial' }, { state: 'excluded', reason: 'excluded-type' }],
    ['undated', { published: '' }, { state: 'incomplete', reason: 'missing-publication-date' }],
    ['unplaced', { affiliation: 'Department of Zoology' }, { state: 'incomplete', reason: 'missing-country' }],
    ['invited', { issn: '0000-0019' }, { state: 'awaiting-author', reason: 'author-pathway' }],
    ['borrowed', { issn: '0000-0027' }, { state: 'held', reason: 'foreign-journal' }],
  ])('says why, when it is %s', async ([id, facts, standing], { expect }) => {
    await depot.dropArticle(id, facts);
    await expect.poll(() => depot.article(id)).toMatchObject({ ...standing, released_at: null });
  });
});

describe.concurrent('a bad file', () => {
  it.for([
    ['cut.zip', articleZip('cut').subarray(0, -60), 'unreadable-archive'],
    ['malformed.zip', zipOf({ 'a.xml': '<article><front>', 'a.pdf': samplePdf([]) }), 'malformed-xml'],
    ['strange.zip', zipOf({ 'a.xml': '<recipe/>', 'a.pdf': samplePdf([]) }), 'unknown-format'],
    ['false.zip', zipOf({ 'a.xml': articleXml('false'), 'a.pdf': '<html>Sign in</html>' }), 'unreadable-pdf'],
    ['lone.pdf', samplePdf(['No metadata']), 'missing-metadata'],
  ])('like %s is rejected by name, and kept', async ([name, content, reason], { expect }) => {
    await (await depot.upload()).drop(name, content);
    await expect.poll(() => depot.submission(name)).toMatchObject({ state: 'rejected', reason });
    const { message, sha256 } = await depot.submission(name);
    expect(message).toContain(name);
    expect(await readFile(join(depot.env.DEPOT_DATA_DIR, 'files', sha256.slice(0, 2), sha256))).toEqual(content);
  });
});

describe('the terms', () => {
  it('let an article with no embargo leave on the day of its publication', async () => {
    await depot.dropArticle('today', { published: today(), issn: '2049-3630' });
    await expect.poll(() => south.names()).toContain(packageName('today'));
  });

  it('free what they held as soon as they are mended', async () => {
    await depot.dropArticle('stranger', { issn: '0000-0035' });
    await expect.poll(() => depot.article('stranger')).toMatchObject({ state: 'held', reason: 'unknown-journal' });
    setup.journals.push(journal('0000-0035'));
    await depot.apply({ ...setup, policy: { ...QUICK_POLICY, countries: 'any' } });
    await expect
      .poll(() => north.names())
      .toEqual(['american', 'due', 'marker', 'stranger', 'today', 'unplaced'].map(packageName));
  });

  it("give a DOI to the journal's own publisher, even when another sent it first", async () => {
    await depot.dropArticle('borrowed', { issn: '0000-0027', title: 'The real one' }, 'rival');
    await expect
      .poll(() => depot.article('borrowed'))
      .toMatchObject({ state: 'delivered', publisher_id: 'rival', title: 'The real one' });
  });
});

it('keeps passwords out of the database and the log, and logs no fault', async () => {
  const stored = await depot.sql(`SELECT to_jsonb(r) FROM repositories r UNION ALL SELECT to_jsonb(p) FROM publishers p
    UNION ALL SELECT to_jsonb(e) FROM events e UNION ALL SELECT to_jsonb(a) FROM applied_entries a`);
  expect(JSON.stringify([stored, depot.process.log])).not.toContain(PASSWORD);
  expect(depot.process.faults).toEqual([]);
});

it('queues its jobs without temporary tables, which are slow and bloat the catalogue', async () => {
  expect(await depot.sql("SELECT nspname FROM pg_namespace WHERE nspname LIKE 'pg_temp%'")).toEqual([]);
});

it('stops with its database on SIGTERM, and exports while it is stopped', async () => {
  await depot.forgetDatabase();
  expect(await depot.process.stop()).toBe(0);
  await expect(depot.embedded()).rejects.toThrow('ENOENT');
  expect((await depot.export('articles'))[0]).toMatchObject({ doi: '10.5555/due', state: 'delivered', country: 'FR' });
  await expect(depot.embedded()).rejects.toThrow('ENOENT');
});
