import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { stat, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import ssh from 'ssh2';
import SftpClient from 'ssh2-sftp-client';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ApiClient, USERS } from '../support/api-client.js';
import { articleZip, journal, packageName, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { sshKeyPair } from '../support/ssh-keys.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';

const [acmeKey, northKey] = [sshKeyPair(), sshKeyPair()];
const fingerprintOf = (key) => `SHA256:${createHash('sha256').update(key).digest('base64').replace('=', '')}`;
const clients = [];
let depot;

beforeAll(async () => {
  depot = await TestDepot.start({
    publishers: [publisher('acme', { publicKeys: [acmeKey.public] }), { id: 'keyed', publicKeys: [acmeKey.public] }],
    journals: [journal()],
    repositories: [{ id: 'north', protocol: 'pickup', username: 'north', publicKeys: [northKey.public] }],
    users: USERS,
    policy: { ...QUICK_POLICY, limits: { uploadBytes: '1 MiB' } },
  });
});

afterAll(async () => {
  await Promise.allSettled(clients.map((client) => client.end()));
  await depot?.remove();
});

async function signIn(username = 'acme', login = { password: PASSWORD }, port = depot.process.sftpPort) {
  const client = new SftpClient('test', {});
  await client.connect({ host: '127.0.0.1', port, username, ...login });
  clients.push(client);
  return client;
}

describe.concurrent('over SFTP', () => {
  it('an article comes in under a temporary name, and a repository picks it up with its key', async ({ expect }) => {
    const [acme, zip] = [await signIn('acme', { privateKey: acmeKey.private }), articleZip('s1')];
    await acme.mkdir('/2026/12', true);
    await acme.put(Buffer.from(md5(zip)), '/2026/12/s1.zip.md5');
    await acme.put(zip, '/2026/12/s1.zip.part');
    expect(await depot.submission('s1.zip.part')).toBeUndefined();
    await acme.posixRename('/2026/12/s1.zip.part', '/2026/12/s1.zip');
    expect(await depot.submission('s1.zip')).toMatchObject({ channel: 'sftp', size: String(zip.length) });
    await expect(acme.get('/2026/12/s1.zip')).rejects.toThrow('this is a drop box');

    const [north, name] = [await signIn('north', { privateKey: northKey.private }), packageName('s1')];
    await expect.poll(() => north.exists(name)).toBe('-');
    expect(String(await north.get(`${name}.md5`))).toBe(`${md5(await north.get(name))}  ${name}\n`);
    await north.put(Buffer.from('urn:nbn:nl:7\n'), `ack_${name.replace(/zip$/, 'txt')}`);
    expect(await depot.delivery('s1', 'north')).toMatchObject({ state: 'accepted' });
  });

  it('a table that an interrupted client closes is not read until it is resumed', async ({ expect }) => {
    const acme = await signIn();
    const table = Buffer.from(`doi,title\n10.5555/s2,${'x'.repeat(70_000)}\n`);
    await acme.put(table.subarray(0, 65_536), 's2.csv').catch(() => null);
    await expect
      .poll(() => depot.sql("SELECT kind FROM folder_entries WHERE name = 's2.csv'"))
      .toEqual([{ kind: 'cut' }]);
    expect(await depot.submission('s2.csv')).toBeUndefined();
    await acme.append(table.subarray((await acme.stat('s2.csv')).size), 's2.csv');
    expect(await depot.submission('s2.csv')).toMatchObject({ md5: md5(table) });
  });

  it('a file that waits in vain for another name keeps its channel', async ({ expect }) => {
    await (await signIn()).put(articleZip('s3'), 's3');
    await expect.poll(() => depot.submission('s3')).toMatchObject({ channel: 'sftp' });
  });

  it('a file past the limit is refused with its name', async ({ expect }) => {
    await expect((await signIn()).put(Buffer.alloc(3_000_000), 's4.zip')).rejects.toThrow('s4.zip is larger than');
    expect(await depot.submission('s4.zip')).toBeUndefined();
  });

  it("a key opens only its owner's folder, and only until it is removed", async ({ expect }) => {
    const login = { privateKey: acmeKey.private };
    expect(await (await signIn('keyed', login)).list('/')).toEqual([]);
    await expect(signIn('north', login)).rejects.toThrow('authentication methods failed');
    const refusals = () => depot.process.log.filter(({ msg }) => msg.includes('not among the publicKeys'));
    await expect.poll(refusals).toMatchObject([{ repositoryId: 'north' }]);
    await expect(signIn('north', { password: PASSWORD })).rejects.toThrow('authentication methods failed');
    const operator = await ApiClient.signIn(depot, 'operator@example.org');
    const refused = await operator.call('PUT', '/publishers/keyed', { publicKeys: [acmeKey.private] });
    expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('the line of a .pub file')]);
    await operator.succeed('PUT', '/publishers/keyed', { publicKeys: [] });
    await expect.poll(() => signIn('keyed', login).catch(({ message }) => message)).toContain('methods failed');
  });

  it('the host key is private, and the log and the console give its fingerprint', async ({ expect }) => {
    let fingerprint;
    await signIn('acme', { password: PASSWORD, hostVerifier: (key) => Boolean((fingerprint = fingerprintOf(key))) });
    const doors = await (await ApiClient.signIn(depot, 'publisher@example.org')).get('/doors');
    expect(doors.sftp).toEqual({ port: depot.process.sftpPort, fingerprint });
    expect(depot.process.log.map(({ msg }) => msg).join()).toContain(fingerprint);
    expect((await stat(join(depot.env.DEPOT_DATA_DIR, 'keys/ssh-host.key'))).mode & 0o777).toBe(0o600);
  });
});

it('starts without SFTP when the default port is taken, but not when a chosen one is, and takes a given key', async () => {
  const first = depot.process;
  // If this cannot have the port, something else has it, which serves as well.
  const neighbour = createServer().listen(2222, '127.0.0.1');
  await once(neighbour, 'listening').catch(() => null);
  onTestFinished(() => void neighbour.close());
  const [keyFile, key] = [join(depot.folder, 'host_key'), sshKeyPair()];
  await writeFile(keyFile, key.private);
  const serve = (env) => depot.serve({ roles: 'intake', env }).catch(({ message }) => message);
  const [unset, chosen, keyed] = await Promise.all([
    serve({ DEPOT_SFTP_PORT: '' }),
    serve({ DEPOT_SFTP_PORT: String(first.sftpPort) }),
    serve({ DEPOT_SFTP_HOST_KEY: keyFile }),
  ]);
  expect(unset.log.map(({ msg }) => msg).join()).toContain('SFTP is off, since port 2222 is in use.');
  expect(chosen).toMatch(/ended with 1: .*the port is in use. Set DEPOT_SFTP_PORT/);
  expect(keyed.log.map(({ msg }) => msg).join()).toContain(
    fingerprintOf(ssh.utils.parseKey(key.public).getPublicSSH()),
  );
  expect(first.faults).toEqual([]);
});
