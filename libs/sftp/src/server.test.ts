import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import ssh from 'ssh2';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MemoryFolder } from '../../../test/clients/rig/memory-folder.js';
import { sshKeyPair } from '../../../test/support/ssh-keys.js';
import { makeHostKey, readHostKey, SftpServer } from './index.js';

const PASSWORD = 'open sesame';
const hostKey = await readHostKey(makeHostKey());
const [known, stranger] = [sshKeyPair(), sshKeyPair()];

async function start(options = {}) {
  const [folder, errors, credentials] = [new MemoryFolder(), [], []];
  const server = new SftpServer({
    ...{ host: '127.0.0.1', port: 0, hostKey },
    publicKeysOf: async () => [known.public],
    logIn: async (_, credential) => {
      credentials.push(credential);
      const isRight = credential.holdsKey || credential.password === PASSWORD;
      return isRight ? { outcome: 'accepted', folder } : { outcome: 'refused' };
    },
    missingEnd: (_, tail) => (tail.at(-1) === 10 ? null : 'a line break'),
    onUnknownKey: async () => undefined,
    onError: (error) => errors.push(error),
    ...options,
  });
  const port = await server.listen();
  onTestFinished(() => server.close(0));
  async function signIn(login = { password: PASSWORD }) {
    const client = new ssh.Client().on('error', () => undefined);
    await once(client.connect({ host: '127.0.0.1', port, username: 'acme', ...login }), 'ready');
    return client;
  }
  async function session() {
    const client = await signIn();
    const sftp = await promisify(client.sftp).call(client);
    const ask = (method, ...given) => promisify(sftp[method]).call(sftp, ...given);
    const write = (handle, offset, bytes) => ask('write', handle, Buffer.from(bytes), 0, bytes.length, offset);
    return { client, ask, write };
  }
  return { server, port, folder, errors, credentials, signIn, session };
}

describe('signing in', () => {
  const answering = (answer) => ({
    authHandler: [{ type: 'keyboard-interactive', username: 'acme', prompt: (...asked) => asked.at(-1)(answer) }],
  });

  it('takes a password as an answer, and a known key, and counts no unknown key as a guess', async () => {
    const { signIn, credentials } = await start();
    await signIn(answering([PASSWORD]));
    await signIn({ privateKey: known.private });
    await expect(signIn({ privateKey: stranger.private })).rejects.toThrow('authentication methods failed');
    expect(credentials).toEqual([{ password: PASSWORD }, { holdsKey: true }]);
  });

  it('refuses a known key with the signature of another', async () => {
    const { signIn, credentials } = await start();
    const key = ssh.utils.parseKey(stranger.private);
    key.getPublicSSH = () => ssh.utils.parseKey(known.public).getPublicSSH();
    await expect(signIn({ authHandler: [{ type: 'publickey', username: 'acme', key }] })).rejects.toThrow('failed');
    expect(credentials).toEqual([{ holdsKey: false }]);
  });
});

describe('an upload', () => {
  it('is put in order, and acknowledged after its commit', async () => {
    const { session, folder } = await start();
    const { ask, write } = await session();
    const file = await ask('open', '../a.zip', 'w');
    await Promise.all([write(file, 6, 'ghi'), write(file, 3, 'def'), write(file, 0, 'abc')]);
    await ask('fchmod', file, 0o600);
    expect(await ask('fstat', file)).toMatchObject({ size: 9 });
    await ask('close', file);
    expect([folder.outcomes, String(folder.files.get('/a.zip'))]).toEqual([['commit /a.zip'], 'abcdefghi']);
  });

  it.each([
    ['a gap', {}, { 0: 'abc', 4: 'e' }, 'the bytes from 3 on did not come'],
    ['less than was announced', { size: 9 }, { 0: 'abc' }, '3 of the 9 bytes announced came'],
    ['bytes written twice', {}, { 0: 'abc', 1: 'x' }, 'cannot be changed'],
    ['too much out of order', {}, { 1: 'x'.repeat(20_000) }, 'More than 10000 bytes came out of order'],
    ['a full block and no end', {}, { 0: 'x'.repeat(8192) }, 'stops after 8192 bytes, without a line break'],
    [
      'a full write of an odd size and no end',
      {},
      { 0: 'x'.repeat(3000), 3000: 'x'.repeat(3000) },
      'stops after 6000 bytes',
    ],
    ['more than the folder takes', {}, { 0: 'x'.repeat(9001) }, 'too large'],
  ])('is not committed with %s', async (_, attributes, writes, message) => {
    const { session, folder } = await start({ maxEarlyBytes: 10_000 });
    folder.maxFileBytes = 9000;
    const { ask, write } = await session();
    const file = await ask('open', 'a.csv', 'w', attributes);
    for (const [offset, bytes] of Object.entries(writes)) await write(file, Number(offset), bytes).catch(() => null);
    await expect(ask('close', file)).rejects.toThrow(message);
    expect(folder.outcomes).toEqual(['suspend /a.csv']);
  });

  it('is committed without its end when the last write is a shorter rest', async () => {
    const { session, folder } = await start();
    const { ask, write } = await session();
    const file = await ask('open', 'a.csv', 'w');
    for (const [offset, length] of [
      [0, 3000],
      [3000, 3000],
      [6000, 2999],
    ])
      await write(file, offset, 'x'.repeat(length));
    await ask('close', file);
    expect(folder.outcomes).toEqual(['commit /a.csv']);
  });

  it.each([
    ['a', 0, 'def', 'abcdef'],
    ['a', 3, 'def', 'abcdef'],
    ['r+', 2, 'CDE', 'abCDE'],
    ['r+', 0, 'x', 'x'],
  ])('opened with %s and written at %i continues or replaces what is there', async (flags, offset, bytes, result) => {
    const { session, folder } = await start();
    folder.files.set('/a', Buffer.from('abc'));
    const { ask, write } = await session();
    await ask('close', await ask('open', 'a', flags));
    const file = await ask('open', 'a', flags);
    await write(file, offset, bytes);
    await ask('close', file);
    expect([folder.outcomes, String(folder.files.get('/a'))]).toEqual([['commit /a'], result]);
  });

  it('is suspended short of its last write when the connection ends', async () => {
    const { session, folder } = await start();
    const { client, ask, write } = await session();
    const file = await ask('open', 'a', 'w');
    await Promise.all([write(file, 0, 'abc'), write(file, 3, 'def')]);
    client.destroy();
    await expect.poll(() => folder.outcomes).toEqual(['suspend /a']);
    expect(String(folder.files.get('/a'))).toBe('abc');
  });

  it('is not read ahead of a disk that stalls', async () => {
    const { session, folder } = await start();
    const stream = new Writable({ write: () => undefined });
    folder.write = async () => ({ stream, suspend: async () => undefined });
    const [{ ask, write }, other] = [await session(), await session()];
    const file = await ask('open', 'a', 'w');
    const block = Buffer.alloc(30_000);
    const writes = Promise.allSettled(Array.from({ length: 400 }, (_, at) => write(file, at * block.length, block)));
    await expect.poll(() => stream.writableLength).toBeGreaterThan(0);
    await other.ask('stat', '/');
    expect(stream.writableLength).toBeLessThan(100_000);
    stream.destroy(new Error('The disk /srv/7 is gone.'));
    await writes;
    await expect(ask('close', file)).rejects.toThrow('The server could not do that.');
  });

  it('by scp is not committed when the client has padded it', async () => {
    const { signIn, folder } = await start();
    const client = await signIn();
    const channel = await promisify(client.exec).call(client, 'scp -t -- .');
    channel.end('C0644 3 whole\nabc\0C0644 3 padded\na\0\0\x01scp: read error\n');
    expect(await text(channel)).toContain('/padded is incomplete');
    expect(folder.outcomes).toEqual(['commit /whole', 'suspend /padded']);
  });

  it.each([
    ['abc', 'commit /a'],
    ['ab', 'suspend /a'],
  ])('by scp that ends after %j of three bytes, with no closing word, leads to %s', async (bytes, outcome) => {
    const { signIn, folder } = await start();
    const client = await signIn();
    const channel = await promisify(client.exec).call(client, "scp -t '/a'");
    await text(channel.end(`C0644 3 a\n${bytes}`));
    expect(folder.outcomes).toEqual([outcome]);
  });
});

it('reads a file at any offset', async () => {
  const { session, folder } = await start();
  const content = randomBytes(100_000);
  folder.files.set('/a', content);
  const { ask } = await session();
  const file = await ask('open', 'a', 'r');
  for (const offset of [90_000, 0, 99_990, 200_000]) {
    const buffer = Buffer.alloc(100);
    const length = await ask('read', file, buffer, 0, 100, offset);
    expect(buffer.subarray(0, length)).toEqual(content.subarray(offset, offset + 100));
  }
});

describe('a connection', () => {
  it('gets no command, link or forwarding, and only so many open files', async () => {
    const { session, port, errors } = await start({ maxOpenFiles: 1 });
    const { client, ask } = await session();
    const channel = await promisify(client.exec).call(client, 'md5sum a');
    expect(await text(channel.resume().stderr)).toContain('There is no shell here.');
    await expect(promisify(client.forwardOut).call(client, '127.0.0.1', 1, '127.0.0.1', port)).rejects.toThrow('open');
    await expect(promisify(client.forwardIn).call(client, '127.0.0.1', 0)).rejects.toThrow('Unable to bind');
    await expect(ask('symlink', 'a', 'b')).rejects.toThrow('does not do that');
    await expect(ask('open', 'a\nb', 'w')).rejects.toThrow('control characters');
    await ask('open', 'a', 'w');
    await expect(ask('open', 'b', 'w')).rejects.toThrow('Too many files are open');
    expect(errors).toEqual([]);
  });

  it('is closed when it idles or does not sign in', async () => {
    await once(await (await start({ idleTimeoutSeconds: 0.3 })).signIn(), 'close');
    const { port } = await start({ loginTimeoutSeconds: 0.2 });
    expect(await text(connect(port, '127.0.0.1'))).toMatch(/^SSH-2.0/);
  });

  it('is turned away when its address has too many', async () => {
    const { signIn, port } = await start({ maxConnectionsPerAddress: 1 });
    await signIn();
    expect(await text(connect(port, '127.0.0.1'))).toContain('Too many connections.');
  });

  it('may finish its upload, and begin no other, when the server stops', async () => {
    const { server, session, folder } = await start();
    const { ask, write } = await session();
    const file = await ask('open', 'a', 'w');
    const closed = server.close(20);
    await expect(ask('open', 'b', 'w')).rejects.toThrow('shutting down');
    await write(file, 0, 'abc');
    await ask('close', file);
    await closed;
    expect(folder.outcomes).toEqual(['commit /a']);
  });
});
