import { randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import SftpClient from 'ssh2-sftp-client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  articleXml,
  journal,
  packageName,
  PASSWORD,
  publisher,
  QUICK_POLICY,
  samplePdf,
  zipOf,
} from '../support/articles.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';
import { run } from './driver.js';
import { scp, sftp, SSH_DRIVERS, SSH_OPTIONS } from './ssh-drivers.js';

const KEY_TYPES = { ed25519: 256, rsa: 2048, ecdsa: 521 };
let depot;

const target = (user = 'acme', type = 'ed25519') => ({
  ...{ port: depot.process.sftpPort, user, password: PASSWORD },
  keyFile: join(depot.folder, type),
});

beforeAll(async () => {
  depot = await TestDepot.create();
  const publicKeys = [];
  for (const [type, bits] of Object.entries(KEY_TYPES)) {
    await run('ssh-keygen', ['-q', '-t', type, '-b', String(bits), '-N', '', '-f', join(depot.folder, type)]);
    publicKeys.push(await readFile(join(depot.folder, `${type}.pub`), 'utf8'));
  }
  const setup = {
    publishers: [publisher('acme', { publicKeys, checksum: 'optional' }), publisher('forgetful', { publicKeys })],
    journals: [journal()],
    repositories: [{ id: 'archive', protocol: 'pickup', username: 'archive', password: PASSWORD, publicKeys }],
    policy: QUICK_POLICY,
  };
  await writeFile(depot.setupFile, JSON.stringify(setup));
  await depot.serve();
});

afterAll(async () => {
  const faults = depot?.process?.faults;
  await depot?.remove();
  expect(faults).toEqual([]);
});

async function prepare(words) {
  const id = words.toLowerCase().replace(/\W/g, '');
  const pdf = Buffer.concat([samplePdf([id]), randomBytes(6_000_000), Buffer.from('\n%%EOF\n')]);
  const zip = zipOf({ 'a.xml': articleXml(id), 'a.pdf': pdf });
  await writeFile(join(depot.folder, `${id}.zip`), zip);
  return { id, name: `${id}.zip`, file: join(depot.folder, `${id}.zip`), sum: md5(zip) };
}

const submissionsOf = ({ id }) => depot.sql('SELECT md5, channel FROM submissions WHERE file_name ~ $1', [id]);

async function cutAndFinish(client, signal) {
  const article = await prepare(`${client.name} ${signal}`);
  const upload = client.uploadSlowly(target(), article.file, article.name);
  await expect.poll(async () => (await depot.spooledSizes()).some((size) => size > 0)).toBe(true);
  upload.child.kill(signal);
  await upload.catch(() => null);
  const cuts = () => depot.sql("SELECT FROM folder_entries WHERE kind = 'cut' AND name ~ $1", [article.id]);
  await expect.poll(cuts).toHaveLength(1);
  expect(await submissionsOf(article)).toEqual([]);
  await (client.resume ?? client.upload)(target(), article.file, article.name);
  expect(await submissionsOf(article)).toEqual([{ md5: article.sum, channel: 'sftp' }]);
}

describe.each(SSH_DRIVERS)('$name', (client) => {
  it('drops an article, picks its package up and acknowledges it', async () => {
    const article = await prepare(`${client.name} whole`);
    const [{ id, file }, name] = [article, packageName(article.id)];
    await (client.uploadAndRename ?? client.upload)(target(), file, article.name);
    expect(await submissionsOf(article)).toEqual([{ md5: article.sum, channel: 'sftp' }]);

    await expect.poll(() => client.list(target('archive'))).toContain(name);
    await client.download(target('archive'), name, `${file}.out`);
    await client.download(target('archive'), `${name}.md5`, `${file}.md5`);
    expect(await readFile(`${file}.md5`, 'utf8')).toBe(`${md5(await readFile(`${file}.out`))}  ${name}\n`);
    await writeFile(`${file}.txt`, 'urn:nbn:nl:7\n');
    await client.upload(target('archive'), `${file}.txt`, `ack_${name.replace(/zip$/, 'txt')}`);
    expect(await depot.delivery(id, 'archive')).toMatchObject({ state: 'accepted' });
  });

  it('leaves no submission when it is killed, and finishes the upload later', () => cutAndFinish(client, 'SIGKILL'));
});

it('reads nothing that sftp closes after Ctrl-C', () => cutAndFinish(sftp, 'SIGINT'));

it.each(['sftp', 'scp'])('has the file when curl has sent it by %s', async (scheme) => {
  const article = await prepare(`curl ${scheme}`);
  const url = `${scheme}://127.0.0.1:${target().port}/${article.name}`;
  await run('curl', ['-sS', '--insecure', '--noproxy', '*', '-u', `acme:${PASSWORD}`, '-T', article.file, url]);
  expect(await submissionsOf(article)).toEqual([{ md5: article.sum, channel: 'sftp' }]);
});

it.each(['rsa', 'ecdsa'])('lets OpenSSH in with an %s key', async (type) => {
  expect(await sftp.list(target('archive', type))).toBeInstanceOf(Array);
});

it.each([[['-r']], [['-r', '-O']]])('takes a tree from scp %j', async (flags) => {
  const tree = `tree${flags.length}`;
  await mkdir(join(depot.folder, tree, 'sub folder'), { recursive: true });
  await writeFile(join(depot.folder, tree, 'sub folder', 'Zoë.part'), 'abc');
  await scp(target(), flags, join(depot.folder, tree), '');
  const sql = 'SELECT name, size::int FROM folder_entries WHERE directory = $1';
  expect(await depot.sql(sql, [`/${tree}/sub folder`])).toEqual([{ name: 'Zoë.part', size: 3 }]);
});

it('tells OpenSSH how long to wait after five wrong passwords, even with a right key', async () => {
  const { port, keyFile } = target();
  for (let tries = 0; tries < 5; tries++) {
    const login = { host: '127.0.0.1', port, username: 'forgetful', password: 'wrong' };
    await expect(new SftpClient('test', {}).connect(login)).rejects.toThrow('authentication methods failed');
  }
  const words = ['-oLogLevel=info', ...SSH_OPTIONS, '-n', '-i', keyFile, '-p', String(port), 'forgetful@127.0.0.1'];
  await expect(run('ssh', words)).rejects.toThrow(/Too many failed logins. Try again in \d seconds./);
});
