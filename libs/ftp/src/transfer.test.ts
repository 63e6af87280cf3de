import { once } from 'node:events';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { encrypt, openSocket, RawClient } from '../../../test/clients/rig/raw-client.js';
import { startServer } from '../../../test/clients/rig/test-server.js';
import type { FtpServerOptions, Upload } from './index.js';

describe.each(['plain', 'secure'] as const)('a %s transfer', (kind) => {
  async function start(options?: Partial<FtpServerOptions>) {
    const started = await startServer(options);
    const client = await RawClient[kind](started.port);
    const begin = async (command: string): Promise<Socket> => {
      const socket = await client.begin(command);
      return kind === 'plain' ? socket : encrypt({ socket });
    };
    const alterUploads = (alter: (upload: Upload) => Partial<Upload>) => {
      const write = started.folder.write.bind(started.folder);
      started.folder.write = (...given) => write(...given).then((upload) => ({ ...upload, ...alter(upload) }));
    };
    return { ...started, client, begin, alterUploads };
  }

  it('stores, restarts, appends and retrieves, and changes no byte in ASCII mode', async () => {
    const { client, begin } = await start();
    for (const [before, command, content] of [
      ['TYPE A', 'STOR a.txt', 'one\r\nxx'],
      ['REST 5', 'STOR a.txt', 'two\n'],
      ['NOOP', 'APPE a.txt', 'three'],
    ] as const) {
      await client.send(before);
      (await begin(command)).end(content);
      expect(await client.code()).toBe(226);
    }
    expect(await text(await begin('RETR a.txt'))).toBe('one\r\ntwo\nthree');
    expect([await client.code(), ...(await client.codes('REST 9'))]).toEqual([226, 350]);
    expect(await text(await begin('RETR a.txt'))).toBe('three');
  });

  it('answers NOOP while it runs, and other commands after it', async () => {
    const { client, begin } = await start();
    const data = await begin('STOR a.zip');
    expect(await client.codes('NOOP')).toEqual([200]);
    client.socket.write('SIZE a.zip\r\n');
    data.end('whole');
    expect([await client.code(), await client.reply()]).toEqual([226, '213 5']);
  });

  it('is suspended by ABOR, though the data then ends properly', async () => {
    const { client, folder, begin } = await start();
    const data = await begin('STOR a.zip');
    client.socket.write('ABOR\r\n', () => data.end('half'));
    expect([await client.code(), await client.code(), ...(await client.codes('NOOP'))]).toEqual([426, 226, 200]);
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('is suspended by an ABOR that was sent along with it', async () => {
    const { client, folder } = await start();
    await client.passivePort();
    client.socket.write('STOR a.zip\r\nABOR\r\n');
    expect([await client.code(), await client.code(), await client.code()]).toEqual([150, 426, 226]);
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('is suspended when the control connection goes as the data ends', async () => {
    const { client, folder, begin } = await start();
    (await begin('STOR a.zip')).end('half');
    client.socket.destroy();
    await expect.poll(() => folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('is suspended when it stalls', async () => {
    const { client, folder, begin } = await start({ stallTimeoutSeconds: 0.3 });
    (await begin('STOR a.zip')).write('half');
    expect(await client.code()).toBe(426);
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('is suspended when no data connection comes', async () => {
    const { client, folder } = await start({ connectTimeoutSeconds: 0.05 });
    expect([...(await client.codes('STOR a.zip', 'EPSV', 'STOR a.zip')), await client.code()]).toEqual([
      425, 229, 150, 425,
    ]);
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it("passes on the folder's refusals", async () => {
    const { client, folder, begin, errors } = await start();
    expect(await client.codes('EPSV', 'REST 9', 'STOR a.zip', 'EPSV', 'RETR b.zip')).toEqual([229, 350, 554, 229, 550]);
    folder.maxFileBytes = 3;
    (await begin('STOR a.zip')).write(Buffer.alloc(2_000_000));
    expect(await client.reply()).toBe('552 /a.zip is too large.');
    expect([folder.outcomes, errors]).toEqual([['suspend /a.zip'], []]);
  });

  it('that is refused at once does not reset a data connection that comes with the command', async () => {
    const { client } = await start();
    const port = await client.passivePort();
    const refusal = client.send('STOR /');
    const data = await openSocket(port);
    expect(await refusal).toMatch(/^55/);
    await client.send('NOOP');
    expect(data.errored).toBeNull();
  });

  it('that is refused midway gets its reply first, and is cut off if it goes on', async () => {
    const { client, folder, begin } = await start();
    folder.maxFileBytes = 3;
    const data = await begin('STOR a.zip');
    data.write('too much');
    expect(await client.code()).toBe(552);
    expect(await new Promise((resolve) => data.write(Buffer.alloc(8_000_000), resolve))).toBeFalsy();
    await new Promise((resolve) => data.resume().once('close', resolve));
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('is not acknowledged when the commit fails, and is not suspended as well', async () => {
    const { client, folder, begin, errors, alterUploads } = await start();
    alterUploads(() => ({ commit: () => Promise.reject(new Error('secret detail')) }));
    (await begin('STOR a.zip')).end('whole');
    expect(await client.reply()).toBe('451 The server failed to do that. Try again later.');
    expect([folder.outcomes, errors]).toEqual([[], [new Error('secret detail')]]);
  });

  it('is suspended when its stream fails before the data connection comes', async () => {
    const { client, folder, alterUploads } = await start();
    alterUploads(({ stream }) => ({ stream: stream.destroy(new Error('disk')) }));
    expect([...(await client.codes('EPSV', 'STOR a.zip')), await client.code()]).toEqual([229, 150, 451]);
    expect(folder.outcomes).toEqual(['suspend /a.zip']);
  });

  it('fails when the file cannot be read to its end', async () => {
    const { client, folder, begin, errors } = await start();
    const source = new Readable({ read: () => undefined });
    folder.read = async () => source;
    source.push('half');
    await once(await begin('RETR a.zip'), 'data');
    source.destroy(new Error('disk'));
    expect([await client.code(), errors]).toEqual([451, [new Error('disk')]]);
  });

  it('closes the file when the client drops a download', async () => {
    const { client, folder, begin } = await start();
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(65_536)) });
    folder.read = async () => endless;
    const data = await begin('RETR a.zip');
    await once(data, 'data');
    data.destroy();
    expect([await client.code(), endless.destroyed]).toEqual([426, true]);
  });

  it('may finish while the server closes, unlike one that outlasts the grace', async () => {
    const { server, port, client, folder, begin } = await start();
    const [idle, slow] = [await RawClient[kind](port), await RawClient[kind](port)];
    const data = await begin('STOR quick.zip');
    await slow.begin('STOR slow.zip');
    const closed = server.close(1);
    expect([await idle.code(), await idle.reply()]).toEqual([421, 'closed']);
    data.end('whole');
    await closed;
    expect(folder.outcomes).toEqual(['commit /quick.zip', 'suspend /slow.zip']);
    expect([await client.code(), await client.code(), await slow.code(), await slow.code()]).toEqual([
      226, 421, 426, 421,
    ]);
  });
});

describe('an upload in the clear', () => {
  it.each([0, 4, 100_000])('is suspended by a reset right behind %i bytes', async (size) => {
    const { port, folder } = await startServer();
    const client = await RawClient.plain(port);
    const data = await client.begin('STOR a.zip');
    data.write(Buffer.alloc(size));
    data.resetAndDestroy();
    expect([await client.code(), folder.outcomes]).toEqual([426, ['suspend /a.zip']]);
  });

  it.each([
    [6, 426],
    [5, 226],
    [4, 226],
  ])('of 5 bytes, after ALLO %i, gets %i', async (announced, code) => {
    const client = await RawClient.plain((await startServer()).port);
    await client.send(`ALLO ${announced}`);
    (await client.begin('STOR a.zip')).end('12345');
    expect(await client.code()).toBe(code);
  });

  it('may be sent whole before its command', async () => {
    const { port, folder } = await startServer();
    const client = await RawClient.plain(port);
    (await openSocket(await client.passivePort())).end('early');
    expect([...(await client.codes('NOOP', 'STOR a.zip')), await client.code()]).toEqual([200, 150, 226]);
    expect(String(folder.files.get('/a.zip'))).toBe('early');
  });
});
