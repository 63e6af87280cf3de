import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleXml, journal, packageName, publisher, QUICK_POLICY, samplePdf, zipOf } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { ShiftedClock } from '../support/shifted-clock.js';
import { TestDepot } from '../support/test-depot.js';

const CAUTIOUS_ISSN = '2049-3630';
/** With the journal's six months, it leaves on 1 November 2021. */
const DARK = { published: '2021-05-01', affiliation: 'Station Marine, Brest, France' };
const SEALED = { embargo: 'sealed', agreementSignedOn: '2021-01-04', packaging: 'mets-broker' };
const matching = (match) => ({ receives: 'matching', match });
let depot, clock, operator, vault, north, chester, york;

beforeAll(async () => {
  [vault, north, chester, york] = await Promise.all(
    ['vault', 'north', 'chester', 'york'].map((id) => startRepository(id)),
  );
  const marine = matching({ names: ['Station Marine'] });
  depot = await TestDepot.create({
    publishers: [
      publisher('acme', {
        allowsSealedDelivery: true,
        allowsMetadataNotices: true,
        openLicenceLiftsEmbargo: true,
        laterMetadata: 'replaces',
      }),
      publisher('cautious'),
    ],
    journals: [journal(), journal(CAUTIOUS_ISSN, { publisher: 'cautious' })],
    repositories: [
      vault.setup({ ...marine, ...SEALED }),
      north.setup({ ...marine, metadataNotices: true }),
      chester.setup(matching({ names: ['University of Chester', 'UOC'], domains: ['chester.ac.uk'] })),
      york.setup(matching({ names: ['York University'], excludeNames: ['New York University'] })),
    ],
    users: USERS.slice(0, 1),
    policy: { ...QUICK_POLICY, countries: 'any' },
  });
  clock = await ShiftedClock.at('2021-06-01T12:00:00Z', depot);
  await depot.serve();
  operator = await ApiClient.signIn(depot, 'operator@example.org');
});

afterAll(() => Promise.all([depot?.remove(), ...[vault, north, chester, york].map((one) => one?.close())]));

async function drop(id, facts, edit = (xml) => xml, user = 'acme') {
  const zip = zipOf({ [`${id}.xml`]: edit(articleXml(id, facts)), [`${id}.pdf`]: samplePdf([id]) });
  const ftp = await depot.upload(user);
  await ftp.drop(`${id}.zip`, zip);
  ftp.close();
}

async function sendLater(name, text) {
  const ftp = await depot.upload();
  await ftp.put(name, text);
  ftp.close();
}

const withEmail = (address) => (xml) => xml.replace('author@example.org', address);
const withLicence = (start) => (xml) =>
  xml.replace(
    '<abstract>',
    `<permissions><license><ali:license_ref xmlns:ali="http://www.niso.org/schemas/ali/1.0/" ${start && `start_date="${start}"`}>https://creativecommons.org/licenses/by/4.0/</ali:license_ref></license></permissions>$&`,
  );
const holders = (id) =>
  [vault, north, chester, york].flatMap((one) =>
    one
      .names()
      .filter((name) => name === packageName(id))
      .map(() => one.id),
  );
const manifestAt = ({ deposits }, id) =>
  new AdmZip(deposits.find(({ fileName }) => fileName === packageName(id)).bytes).readAsText('mets.xml');
const rightsAt = (...place) => /<amdSec[^]*<\/amdSec>/.exec(manifestAt(...place))[0];

async function mailSent() {
  const folder = join(depot.env.DEPOT_DATA_DIR, 'mail');
  const names = await readdir(folder).catch(() => []);
  return (await Promise.all(names.map((name) => readFile(join(folder, name), 'utf8')))).join().replaceAll('=\r\n', '');
}

describe.concurrent('routing', () => {
  it.for([
    ['name', 'Dept of Biology, UNIVERSITY OF CHESTER, UK', 'a@example.org', ['chester']],
    ['subdomain', 'Leeds, UK', 'a@bio.chester.ac.uk', ['chester']],
    ['both', 'York University, Toronto, Canada', 'a@chester.ac.uk', ['chester', 'york']],
    ['longer-name', 'University of Chesterfield, UK', 'a@example.org', []],
    ['longer-domain', 'University of Manchester, UK', 'a@manchester.ac.uk', []],
    ['small-acronym', 'Via Uoc 3, Roma, Italy', 'a@example.org', []],
    ['excluded', 'New York University, New York, USA', 'a@example.org', []],
  ])('takes the case "%s" only where it belongs', async ([id, affiliation, address, expected], { expect }) => {
    await drop(id, { affiliation }, withEmail(address));
    await expect
      .poll(() => depot.article(id))
      .toMatchObject({ state: 'delivered', reason: expected[0] ? null : 'no-repository' });
    expect(holders(id)).toEqual(expected);
    if (!expected[0]) expect((await depot.article(id)).message).toContain("matches no repository's rules");
  });

  it('tests every author, and records who matched by which words', async ({ expect }) => {
    const second =
      '<contrib contrib-type="author"><name><surname>Okafor</surname></name><aff>University of Chester, UK</aff></contrib>';
    await drop('coauthor', { affiliation: 'Brest, France' }, (xml) => xml.replace('<aff id', `${second}$&`));
    await expect
      .poll(() => depot.delivery('coauthor', 'chester'))
      .toMatchObject({
        state: 'accepted',
        matches: [
          { rule: 'name', value: 'University of Chester', author: 'Okafor', text: 'University of Chester, UK' },
        ],
      });
  });

  it('sends an article on when a later file brings the affiliation', async ({ expect }) => {
    await drop('moved', { affiliation: 'Brest, France' });
    await expect.poll(() => depot.article('moved')).toMatchObject({ reason: 'no-repository' });
    await sendLater('moved.xml', articleXml('moved', { affiliation: 'York University, Toronto, Canada' }));
    await expect.poll(() => depot.article('moved')).toMatchObject({ state: 'delivered', reason: null });
    expect(holders('moved')).toEqual(['york']);
  });

  it('cancels what waits when the rules change, and backfills only what matches', async ({
    expect,
    onTestFinished,
  }) => {
    const late = await startRepository('late');
    late.behaviour = { kind: 'down' };
    onTestFinished(() => late.close());
    const { id, ...keys } = late.setup(matching({ names: ['Ifremer'] }));
    const save = (body) => operator.succeed('PUT', `/repositories/${id}`, body);
    await save(keys);
    await drop('lapsed', { affiliation: 'Ifremer, Brest, France' });
    await expect.poll(() => depot.delivery('lapsed', id)).toMatchObject({ reason: 'repository-down' });
    await save(matching({ names: ['Ifremer Nantes'] }));
    await expect
      .poll(() => depot.delivery('lapsed', id))
      .toMatchObject({ state: 'cancelled', reason: 'no-longer-matches' });
    expect(await depot.article('lapsed')).toMatchObject({ state: 'delivered' });

    late.behaviour = { kind: 'normal' };
    await save({ receives: 'none' });
    expect(await operator.post(`/repositories/${id}/backfill`)).toMatchObject({
      count: 0,
      unexamined: 0,
      running: null,
    });
    await save(matching({ names: ['Ifremer'] }));
    expect(await operator.post(`/repositories/${id}/backfill`)).toMatchObject({ count: 1, unexamined: 0 });
    await expect.poll(() => depot.delivery('lapsed', id)).toMatchObject({ state: 'accepted' });
    expect(late.names()).toEqual([packageName('lapsed')]);
  });
});

describe.concurrent('under embargo', () => {
  it('a sealed repository gets the parcel with its date, and one that asked gets a notice', async ({ expect }) => {
    await drop('parcel', DARK);
    await expect.poll(() => depot.delivery('parcel', 'vault')).toMatchObject({ state: 'accepted' });
    expect(rightsAt(vault, 'parcel')).toContain('2021-11-01');
    expect(holders('parcel')).toEqual(['vault']);
    const article = await depot.article('parcel');
    expect(article).toMatchObject({ state: 'embargoed', reason: 'under-embargo', released_at: null });
    expect(await depot.sql('SELECT repository_id FROM metadata_notices WHERE article_id = $1', [article.id])).toEqual([
      { repository_id: 'north' },
    ]);
  });

  it('a parcel states its date also when only its publication is awaited', async ({ expect }) => {
    const noEmbargo =
      '<custom-meta-group><custom-meta><meta-name>embargo</meta-name><meta-value>0</meta-value></custom-meta></custom-meta-group>';
    await drop('unpublished', { published: '2022-08-09' }, (xml) => xml.replace('</article-meta>', `${noEmbargo}$&`));
    await expect.poll(() => holders('unpublished')).toEqual(['vault']);
    expect(rightsAt(vault, 'unpublished')).toContain('2022-08-09');
  });

  it("nothing leaves without the publisher's consent", async ({ expect }) => {
    await drop('unconsented', { ...DARK, issn: CAUTIOUS_ISSN }, withLicence('2021-05-15'), 'cautious');
    await expect
      .poll(() => depot.article('unconsented'))
      .toMatchObject({ reason: 'under-embargo', due_at: new Date('2021-11-01'), served_early: null });
  });

  it('the operator is told when the date moves later after a parcel has left', async ({ expect }) => {
    await drop('later', DARK);
    await expect.poll(() => depot.delivery('later', 'vault')).toMatchObject({ state: 'accepted' });
    await sendLater('later.csv', 'doi,embargo\n10.5555/later,24\n');
    await expect
      .poll(() => depot.article('later'))
      .toMatchObject({
        state: 'embargoed',
        reason: 'sealed-date-moved',
        message: expect.stringContaining(
          'vault (sealed until 2021-11-01). Ask for it to be kept dark there until 2023-05-01.',
        ),
      });
    expect((await depot.run('status')).stdout).toContain('sealed-date-moved');
  });

  it('an open licence lifts the embargo from its start, and not without one', async ({ expect }) => {
    await Promise.all([drop('open', DARK, withLicence('2021-05-15')), drop('undated', DARK, withLicence(''))]);
    await expect
      .poll(() => depot.article('open'))
      .toMatchObject({ state: 'delivered', distribution_date: '2021-05-15' });
    expect(holders('open')).toEqual(['vault', 'north']);
    await expect
      .poll(() => depot.article('undated'))
      .toMatchObject({ distribution_date: '2021-11-01', message: expect.stringContaining('no start date') });
  });

  it.for([
    [{ agreementSignedOn: null }, 'agreementSignedOn: it is missing'],
    [{ agreementSignedOn: '2031-01-01' }, 'agreementSignedOn: it is in the future'],
    [{ packaging: 'peer-tei' }, "packaging: peer-tei does not state the embargo's end"],
    [{ match: { excludeNames: ['Brest'] } }, 'match: it has no rule'],
  ])('a sealed repository cannot be given %j', async ([change, words], { expect }) => {
    const { status, text } = await operator.call('PUT', '/repositories/vault', change);
    expect([status, text]).toEqual([422, expect.stringContaining(words)]);
  });
});

it('gives the held repository the same article when the embargo ends, and the sealed one no second copy', async ({
  expect,
}) => {
  clock.set('2021-11-01T00:00:01Z');
  for (const id of ['parcel', 'unconsented']) {
    await expect.poll(() => depot.article(id)).toMatchObject({ state: 'delivered' });
    expect(holders(id)).toEqual(['vault', 'north']);
  }
  expect(holders('later')).toEqual(['vault']);
  await expect.poll(mailSent).toContain('kept dark there until 2023-05-01');
});
