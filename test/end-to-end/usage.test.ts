import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Database } from '@peer/store';
import { readMonthlyDownloads } from '@peer/usage';
import SftpClient from 'ssh2-sftp-client';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { journal, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { BROWSER, CRAWLER, logLine, logOf } from '../support/log-lines.js';
import { tarOf, zipOf } from '../support/packed-files.js';
import { startRepository } from '../support/repositories.js';
import { COMMAND } from '../support/serve-process.js';
import { sshKeyPair } from '../support/ssh-keys.js';
import { TestDepot } from '../support/test-depot.js';

const OTHER_ISSN = '2222-2227';
/** Each case has a repository to itself. Only north is sent anything. */
const BYSTANDERS = ['twice', 'late', 'bad', 'door', 'odd', 'many'];
const NOTHING = { receives: 'matching', match: { domains: ['nowhere.example'] } };
const doorKey = sshKeyPair();
const TIDE = '/docs/PEER_stage2_10.5555_slsh_tide.pdf';
let database, depot, north, operator, researcher, manager;

const send = (repository, body, fileName = 'access.log') =>
  operator.call('POST', `/usage/uploads?repository=${repository}&fileName=${fileName}`, body);
const downloads = (query) => researcher.get(`/usage/downloads?${query}`);
async function requestsOf(repository, query = '') {
  const { text } = await researcher.call('GET', `/exports/usage?format=jsonl&repository=${repository}&${query}`);
  return text.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
}

async function anonymise(input, words, env = {}) {
  const child = spawn(process.execPath, [COMMAND, 'usage', 'anonymise', ...words], { env });
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    buffer(child.stdout),
    buffer(child.stderr),
    once(child, 'exit'),
  ]);
  return { status, stdout, stderr: stderr.toString() };
}

beforeAll(async () => {
  north = await startRepository('north');
  depot = await TestDepot.start({
    publishers: [publisher()],
    journals: [journal(), journal(OTHER_ISSN, { pathway: 'author' })],
    repositories: [
      north.setup(),
      ...BYSTANDERS.map((id) => north.setup({ id, ...NOTHING })),
      { id: 'fetcher', protocol: 'pickup', username: 'fetcher', password: PASSWORD, ...NOTHING },
    ],
    users: USERS,
    policy: { ...QUICK_POLICY, limits: { pdfBytes: 1 << 20, xmlBytes: 1 << 20, uploadBytes: 4 << 20 } },
  });
  await Promise.all([depot.dropArticle('tide'), depot.dropArticle('own', { issn: OTHER_ISSN })]);
  [operator, researcher, manager] = await Promise.all(
    ['operator', 'researcher', 'repository'].map((role) => ApiClient.signIn(depot, `${role}@example.org`)),
  );
  await vi.waitUntil(async () => (await depot.delivery('tide', 'north'))?.pdf_url, 30_000);
  expect(await operator.get('/features')).not.toContainEqual({ name: 'usage', waiting: 0 });
  const login = { usageUsername: 'logs', usagePassword: PASSWORD, publicKeys: [doorKey.public] };
  await operator.call('PUT', '/repositories/door', login);
});

afterAll(async () => {
  await database?.close();
  await Promise.all([depot?.remove(), north?.close()]);
});

describe.concurrent('usage logs', () => {
  it('are anonymised by a filter that needs a key and no depot', async () => {
    const log = Buffer.from(`${logLine('/caf\xe9.pdf')}\nlost 198.51.100.23\n`, 'latin1');
    const keyFile = join(depot.folder, 'usage.key');
    await writeFile(keyFile, 'ebb\n');
    const [byFlag, byFile, byVariable, keyless, packed] = await Promise.all([
      anonymise(log, ['--key', 'ebb']),
      anonymise(log, ['--key-file', keyFile]),
      anonymise(log, [], { DEPOT_USAGE_KEY: 'ebb' }),
      anonymise(log, []),
      anonymise(gzipSync(log), ['--key', 'ebb']),
    ]);
    expect(byFlag.stdout.toString('latin1').replace(/=[\da-f]{32}/, '=…')).toBe(
      `${logLine('/caf\xe9.pdf', { host: '198.51.100.xxx' })} IPHASH=…\nlost 198.51.100.xxx\n`,
    );
    expect(byFlag).toMatchObject({ status: 0, stderr: expect.stringContaining('1 of 2, the first at line 2') });
    expect([byFile, byVariable]).toEqual([byFlag, byFlag]);
    expect([keyless.status, keyless.stdout.length, packed.status, packed.stdout.length]).toEqual([2, 0, 1, 0]);
  });

  it("give the right counts in the shapes of the PEER report's examples", async () => {
    const start = (host, time) => `${host} - - [${time}] "GET`;
    const log = logOf(
      `198.51.100.23 - annroe [10/Jul/2009:21:15:05 +0500] "GET /PEER_stage2_10.5555_ti de.pdf HTTP/1.0" 200 1043 http://example.org/ "${BROWSER}"`,
      logLine('/front.php?source=8&startfile=Older_paper.pdf', { status: 302, agent: CRAWLER }),
      `${start('203.0.113.44', '31/Jul/2009:19:01:13 +0200')} /docs/00/PDF/older.pdf HTTP/1.1" 200 130 "http://example.org/m?q=mar%c3%a9e" Opera/9.60 (J2ME/MIDP; Opera Mini/4.2.1; U; fr) Presto/2.2.0"`,
      `${start('203.0.113.xxx', '01/Aug/2009:01:30:00 +0200')} ${TIDE} HTTP/1.1" 200 130 http://example.org/m" ${BROWSER}" IPHASH=00112233445566778899aabbccddeeff`,
      logLine('/pubman/item/doc:26:2/component/doc:27/PEER_author_10.5555_slash_own.pdf', {
        ...{ host: '192.0.2.XXX', time: '01/Sep/2009:10:07:44 +0200', more: ' "layout=plain; JSESSIONID=0F1E"' },
      }),
      `${start('192.0.2.11', '15/Sep/2009:07:35:06 +0100')} /sendfile.php?type=0&file_id=8c49 HTTP/1.1" 200 61846`,
      logLine('/PEER_stage2_10.5555%2Ftide.pdf', { agent: CRAWLER, host: '2001:db8:1:2::77' }),
      logLine(TIDE, { status: 206 }),
      logLine(TIDE, { method: 'HEAD', referer: '=HYPERLINK(1)\t\\' }),
      logLine(TIDE.replace('.pdf', '.xml')),
      '198.51.100.23 - annroe [14/Jul/2009:10:1',
    );
    await writeFile(join(depot.folder, 'north.log'), log);
    expect(await depot.command('usage', 'import', '--repository', 'north', 'north.log')).toBe(
      'north.log: 10 requests added, 0 known already, 1 unreadable line.\n' +
        '  north.log, line 11: It is no whole line in the NCSA combined format.\n' +
        '    198.51.100.xxx - xxx [14/Jul/2009:10:1\n',
    );
    const requests = await requestsOf('north');
    expect(requests.map(({ doi, robot, download }) => `${doi?.slice(8)} ${robot} ${download}`)).toEqual([
      ...['tide false true', 'undefined true false', 'undefined false true', 'tide false true', 'own false true'],
      ...['undefined false false', 'tide true false', 'tide false false', 'tide false false', 'tide false false'],
    ]);
    expect(requests[3]).toMatchObject({
      ...{ time: '2009-07-31T23:30:00.000Z', request: `GET ${TIDE} HTTP/1.1`, status: 200, user_agent: BROWSER },
      ...{ repository: 'north', referer: 'http://example.org/m', ip_hash: '00112233445566778899aabbccddeeff' },
    });
    expect(requests[0].ip_hash).toMatch(/^[\da-f]{32}$/);
    expect([requests[7].ip_hash, requests[4].ip_hash]).toEqual([requests[0].ip_hash, null]);
    expect((await researcher.call('GET', '/exports/usage?repository=north')).text).toContain(`,'=HYPERLINK(1)\\x09\\,`);

    const total = { downloads: 3, robots: 1, others: 1 };
    expect(await manager.get('/usage/downloads')).toEqual({
      total,
      months: [
        { month: '2009-07', downloads: 2, robots: 1, others: 1 },
        { month: '2009-09', downloads: 1, robots: 0, others: 0 },
      ],
      repositories: [{ repository: 'north', ...total }],
      pathways: [
        { pathway: 'publisher', downloads: 2, robots: 1, others: 0 },
        { pathway: 'author', downloads: 1, robots: 0, others: 0 },
      ],
    });
    expect((await downloads('repository=north&from=2009-08')).total.downloads).toBe(1);
    expect((await downloads('repository=north&pathway=publisher')).total.downloads).toBe(2);
    const { items } = await researcher.get('/usage/articles?repository=north');
    expect(items).toMatchObject([
      { doi: '10.5555/tide', downloads: 2, robots: 1 },
      { doi: '10.5555/own', downloads: 1 },
    ]);
    expect((await downloads(`repository=north&article=${items[1].id}`)).months).toMatchObject([{ month: '2009-09' }]);

    const { manager: direct } = (database = await Database.open({
      dataDirectory: depot.env.DEPOT_DATA_DIR,
      databaseUrl: (await depot.embedded()).url,
    }));
    const monthly = async (range) =>
      (await readMonthlyDownloads(direct, items[0].id, range)).filter(({ repository }) => repository === 'north');
    const july = [{ month: '2009-07', repository: 'north', downloads: 2 }];
    expect(
      await Promise.all(
        [{}, { from: '2009-07-31', to: '2009-07-31' }, { from: '2009-08-01' }, { to: '2009-06-30' }].map(monthly),
      ),
    ).toEqual([july, july, [], []]);

    // A repository learns nothing of another's usage, nor of an article that it was not sent.
    expect((await manager.get('/usage/articles')).items).toEqual([items[0]]);
    expect((await manager.get('/usage/uploads')).items).toMatchObject([{ fileName: 'north.log', unreadable: 1 }]);
    const refused = await Promise.all([
      manager.call('GET', `/usage/downloads?article=${items[1].id}`),
      manager.call('GET', '/usage/downloads?repository=twice'),
      manager.call('POST', '/usage/uploads?repository=twice&fileName=a.log', log),
    ]);
    expect(refused.map(({ status }) => status)).toEqual([404, 403, 403]);
    expect(await manager.get('/features')).toContainEqual({ name: 'usage', waiting: 0 });
  });

  it('count once however often and in whatever packing they come, and twice where one log has a line twice', async () => {
    const [one, two, three] = [1, 2, 3].map((day) => logLine(TIDE, { time: `0${day}/Mar/2010:10:00:00 +0000` }));
    const neighbour = one.replace('100.23', '100.24');
    const anonymised = (await anonymise(logOf(one, one, neighbour, three, three), ['--key', 'ebb'])).stdout;
    const results = [];
    for (const body of [
      logOf(one, two, one),
      gzipSync(logOf(one, two, one)),
      zipOf({ 'a.log': logOf(two, three), 'b.log': logOf(three, neighbour, one) }),
      gzipSync(await tarOf({ 'logs/access.log.2.gz': gzipSync(logOf(two, two)), 'logs/empty.log': '' })),
      anonymised,
      anonymised,
    ]) {
      const { added, repeated } = (await send('twice', body)).json;
      results.push(`${added}+${repeated}`);
    }
    expect(results).toEqual(['3+0', '0+3', '2+3', '1+1', '1+4', '0+5']);
    const fresh = logOf(logLine(TIDE, { time: '04/Mar/2010:10:00:00 +0000' }));
    await writeFile(join(depot.folder, 'twice.log'), fresh);
    await Promise.all([send('twice', fresh), depot.command('usage', 'import', '--repository', 'twice', 'twice.log')]);
    expect((await downloads('repository=twice')).total.downloads).toBe(8);
    expect(await requestsOf('twice')).toHaveLength(8);
  });

  it('keep each value as it was, at the ends of its range too', async () => {
    const long = `/${'é'.repeat(9000)}`;
    const log = logOf(
      '192.0.2.1 - - [01/Jan/1970:00:00:00 +1400] "GET /a\\b HTTP/1.1" 100 0 "-" "-"',
      `192.0.2.1 - - [31/Dec/1999:23:59:59 +00:00] "GET ${long} HTTP/1.1" 200 4294967296 "\\N" "Möwe\t🌊"`,
      '192.0.2.1 - - [31/Dec/2999:23:59:59 -0930] "" 999 999999999999999 "" "curl/8"',
      '192.0.2.1 - - [29/Feb/2008:01:02:03 +05:45] "GET / HTTP/1.1" 304 -',
    );
    await send('odd', Buffer.from(log));
    const shown = ['time', 'request', 'status', 'bytes', 'referer', 'user_agent'];
    expect((await requestsOf('odd')).map((request) => shown.map((column) => request[column]))).toEqual([
      ['1969-12-31T10:00:00.000Z', 'GET /a\\b HTTP/1.1', 100, 0, null, null],
      ['1999-12-31T23:59:59.000Z', `GET ${long} HTTP/1.1`, 200, 4294967296, '\\N', 'Möwe\\x09🌊'],
      ['3000-01-01T09:29:59.000Z', '', 999, 999999999999999, null, 'curl/8'],
      ['2008-02-28T19:17:03.000Z', 'GET / HTTP/1.1', 304, null, null, null],
    ]);
  });

  it('are counted right when their sums are saved in several parts, and when months alternate', async () => {
    const months = ['31/Jan/2011:23:59:59 +0000', '01/Feb/2011:00:00:00 +0000', '01/Feb/2011:00:30:00 +0100'];
    const lines = Array.from({ length: 450 }, (_, at) => [
      logLine(`/${at}-${'x'.repeat(12_000)}.png`),
      logLine(TIDE, { time: months[at % 3], host: `10.0.${at >> 8}.${at & 255}`, agent: at % 5 ? BROWSER : CRAWLER }),
    ]).flat();
    await writeFile(join(depot.folder, 'many.log'), logOf(...lines));
    await send('many', logOf(...lines.slice(0, 30)));
    const said = await depot.command('usage', 'import', '--repository', 'many', 'many.log');
    expect(said).toContain('870 requests added, 30 known already');
    expect((await downloads('repository=many')).months).toEqual([
      { month: '2011-01', downloads: 240, robots: 60, others: 0 },
      { month: '2011-02', downloads: 120, robots: 30, others: 0 },
    ]);
  });

  it('are tied to an article, a receipt and a mapping that come later', async ({ expect }) => {
    const targets = ['/PEER_stage2_10.5555_a_b.pdf', '/files/9/content', '/send.php?file_id=8c49', '/older.pdf'];
    await send('late', logOf(...targets.map((target) => logLine(target))));
    const ties = async (query) => (await requestsOf('late', query)).map(({ doi, tied_by }) => `${doi} ${tied_by}`);
    const counts = async () => (await downloads('repository=late')).total;
    expect(await counts()).toEqual({ downloads: 0, robots: 0, others: 2 });

    await depot.dropArticle('ab', { doi: '10.5555/a/b' });
    await expect.poll(counts).toEqual({ downloads: 1, robots: 0, others: 1 });
    const since = new Date().toISOString();
    const mapped = await send(
      'late',
      Buffer.from('id,file\nfile_id=8c49,PEER_stage2_10.5555_slsh_tide.pdf\n'),
      'ids.csv',
    );
    expect(mapped.json.message).toBe('1 identifier mapped, 0 unreadable lines.');
    expect(await ties(`since=${since}`)).toEqual(['10.5555/tide mapping']);

    await depot.dropArticle('a_b');
    const { id } = await depot.article('own');
    await depot.sql(
      `INSERT INTO deliveries (article_id, repository_id, state, attempts, backlog, created_at, changed_at)
       VALUES ($1, 'late', 'live', 1, false, now(), now())`,
      [id],
    );
    await depot.sql(
      "UPDATE deliveries SET pdf_url = 'https://late.example/files/9/content' WHERE repository_id = 'late'",
    );
    await expect.poll(ties).toEqual(['null ambiguous', '10.5555/own receipt', '10.5555/tide mapping', 'null null']);
    expect(await counts()).toEqual({ downloads: 2, robots: 0, others: 2 });

    await send('late', Buffer.from('id,doi\nfile_id=8c49,-\n'), 'ids.csv');
    expect((await counts()).downloads).toBe(1);
  });

  it('are refused whole, with the cause, when they are damaged, too large or no logs', async () => {
    const log = logOf(...Array.from({ length: 3000 }, (_, number) => logLine(`/${number}.pdf`)));
    const answers = [];
    for (const body of [
      gzipSync(log).subarray(0, -20),
      zipOf({ 'a.log': log, 'b.pdf': '%PDF-1.4\n' }),
      zipOf({ 'xl/workbook.xml': '<workbook/>' }),
      zipOf({ 'a.gz': gzipSync(Buffer.alloc(8 << 20, 'x')) }),
      Buffer.alloc(5 << 20, 'x'),
    ]) {
      const { status, json } = await send('bad', body, 'logs');
      answers.push(`${status} ${json.detail}`);
    }
    expect(answers).toEqual([
      expect.stringMatching(/^422 logs cannot be unpacked: it is damaged/),
      expect.stringMatching(/^422 b.pdf in logs is no log/),
      expect.stringMatching(/^422 logs is an office file. Save the mapping as CSV/),
      expect.stringMatching(/^413 logs unpacks to over 100 times .* Send fewer logs/),
      expect.stringMatching(/^413 logs is larger than the limit of 4 MiB/),
    ]);
    expect(await requestsOf('bad')).toEqual([]);
    expect((await operator.get('/usage/uploads?repository=bad')).items.map(({ reason }) => reason)).toEqual([
      ...['too-large', 'unsupported-file', 'unsupported-file', 'unreadable-archive'],
    ]);
    expect((await send('nobody', log)).status).toBe(400);
    expect((await send('bad', log)).json.added).toBe(3000);
  });
});

describe.concurrent('the usage folder', () => {
  const logFor = (...days) => logOf(...days.map((day) => logLine(TIDE, { time: `${day}/May/2010:10:00:00 +0000` })));
  const uploadsOf = async (repository) => (await operator.get(`/usage/uploads?repository=${repository}`)).items;

  it('takes logs over FTPS and SFTP from a repository with no pickup, and answers when they are counted', async () => {
    const ftp = await depot.upload('logs');
    expect(await ftp.client.list()).toMatchObject([{ name: 'usage', isDirectory: true }]);
    await expect(ftp.put('a.log', logFor(11))).rejects.toThrow('550 Files go into the folder usage.');
    await ftp.client.ensureDir('usage');
    await ftp.put('a.log', logFor(11, 12));
    expect((await downloads('repository=door')).total.downloads).toBe(2);

    const sftp = new SftpClient('test', {});
    await sftp.connect({
      host: '127.0.0.1',
      port: depot.process.sftpPort,
      username: 'logs',
      privateKey: doorKey.private,
    });
    const [zip, name] = [zipOf({ 'b.log': logFor(12, 13) }), 'PEER_usage_door_20100514000000.log.zip'];
    await sftp.put(zip, '/usage/b.part');
    await sftp.rename('/usage/b.part', `/usage/${name}`);
    await sftp.delete('/usage/a.log');
    expect(await sftp.list('/usage')).toMatchObject([{ name, size: zip.length }]);
    await expect(sftp.get(`/usage/${name}`)).rejects.toThrow('keeps no log as it came');
    await expect(sftp.append(logFor(14), `/usage/${name}`)).rejects.toThrow('Send it whole');
    await sftp.end();
    expect(await uploadsOf('door')).toMatchObject([
      { fileName: name, channel: 'sftp', added: 1, repeated: 1 },
      { fileName: 'a.log', channel: 'ftp', added: 2 },
    ]);
    expect((await downloads('repository=door')).total.downloads).toBe(3);
  });

  it('is beside the packages of a pickup, and acknowledges nothing that it could not read', async () => {
    const ftp = await depot.upload('fetcher');
    await ftp.put('/usage/a.log.gz', gzipSync(logFor(11)));
    for (const [name, body, answer] of [
      ['cut.gz', gzipSync(logFor(12, 13)).subarray(0, -20), /^550 cut.gz cannot be unpacked/],
      ['iis.log', '2010-05-12 10:00:00 198.51.100.23 GET /a.pdf 200\n', /^550 No line of iis.log could be read/],
      ['2010/a.log', logFor(12), /^550 Files go straight into/],
    ])
      await expect(ftp.put(`/usage/${name}`, body)).rejects.toThrow(answer);
    await expect(ftp.client.rename('/usage/a.log.gz', '/ack_a.txt')).rejects.toThrow('cannot be moved');
    expect(await ftp.client.list('/usage')).toMatchObject([{ name: 'a.log.gz' }]);
    expect(await ftp.client.list('/')).toEqual([]);
    expect((await uploadsOf('fetcher'))[0].samples).toMatchObject([{ text: expect.stringContaining('100.xxx GET') }]);
    expect((await downloads('repository=fetcher')).total.downloads).toBe(1);
  });

  it('has a login that nobody else has, and that can be changed and taken away', async () => {
    const change = async (id, keys) => (await operator.call('PUT', `/repositories/${id}`, keys)).text;
    for (const usageUsername of ['ACME', 'fetcher', 'logs'])
      expect(await change('bad', { usageUsername, usagePassword: PASSWORD })).toContain('signs in with this name');
    expect(await change('fetcher', { username: 'logs' })).toContain('repository door signs in with this name');
    expect(await change('bad', { usageUsername: 'b' })).toContain('usagePassword: it is missing');
    expect(await change('bad', { usageUsername: 'b', usagePassword: PASSWORD })).toContain(
      'Changed usageUsername, usagePassword of repository bad.',
    );
    expect((await operator.call('GET', '/repositories')).text).not.toMatch(/PasswordHash/);
    await depot.upload('b');
    await change('bad', { usageUsername: null });
    await expect(depot.upload('b')).rejects.toThrow(/^530/);
  });
});

it('keeps no address and no user name in the backup, the data folder or the log', async () => {
  await depot.command('backup', 'saved');
  const texts = [JSON.stringify(depot.process.log), depot.process.stderr];
  for (const folder of ['saved', 'data/files', 'data/spool']) {
    for (const entry of await readdir(join(depot.folder, folder), { recursive: true, withFileTypes: true })) {
      const bytes = entry.isFile() ? await readFile(join(entry.parentPath, entry.name)) : '';
      texts.push(String(entry.name.endsWith('.gz') ? gunzipSync(bytes) : bytes));
    }
  }
  expect(texts.join()).toContain('198.51.100.xxx');
  expect(texts.join().match(/198\.51\.100\.\d|203\.0\.113\.\d|192\.0\.2\.\d|2::77|annroe/)).toBeNull();
});
