import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { posix } from 'node:path';
import { PassThrough } from 'node:stream';
import { fingerprintOf } from '@peer/sftp';
import SftpClient from 'ssh2-sftp-client';
import type { Destination } from '../transport.js';
import { faultOf, FolderFault, placeOf, type RemoteFolder } from './remote-folder.js';

type KeyTypes = NonNullable<NonNullable<SftpClient.ConnectOptions['algorithms']>['serverHostKey']>;
type Answering = (answers: string[]) => void;

/** A server shows one key for each connection, and the fingerprint does not tell of which type the pinned one is. */
const KEY_TYPES: KeyTypes[] = [
  ['ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
];
const STATUS = { noSuchFile: 2, denied: 3, failure: 4, unsupported: 8 };
const IGNORED = (): void => undefined;

function statusOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}

export class SftpFolder implements RemoteFolder {
  private readonly client = new SftpClient('depot', { error: IGNORED, end: IGNORED, close: IGNORED });
  /** The library leaves some calls unsettled when the connection ends. */
  private readonly ended: Promise<never>;

  constructor(
    private readonly socket: Socket,
    private readonly path: string,
  ) {
    this.ended = once(socket, 'close').then(() => Promise.reject(new Error('the connection closed')));
    this.ended.catch(IGNORED);
  }

  async signIn(options: SftpClient.ConnectOptions): Promise<void> {
    const { password } = options;
    // Some servers take a password only as the answer to a prompt.
    this.client.on('keyboard-interactive', (_name, _text, _language, prompts: unknown[], answer: Answering) =>
      answer(prompts.map(() => password ?? '')),
    );
    await Promise.race([
      this.client.connect({ ...options, tryKeyboard: Boolean(password), sock: this.socket }),
      this.ended,
    ]);
    const found = await this.answered(this.client.stat(this.path || '.')).catch((fault: FolderFault) => {
      throw statusOf(fault.cause) === 'ENOENT' || fault.kind === 'denied'
        ? new FolderFault('no-folder', fault.message)
        : fault;
    });
    if (!found.isDirectory) throw new FolderFault('no-folder', `${this.path} is no folder`);
  }

  /** Null where there is no such file. */
  stat(name: string): Promise<SftpClient.FileStats | null> {
    const asking = this.client.stat(this.at(name)).catch((error: unknown) => {
      if (statusOf(error) === 'ENOENT') return null;
      throw error;
    });
    return this.answered(asking);
  }

  async sizeOf(name: string): Promise<number | null> {
    return (await this.stat(name))?.size ?? null;
  }

  list(folder: string): Promise<SftpClient.FileInfo[]> {
    return this.answered(this.client.list(this.at(folder)));
  }

  /** For a file that may not fit in memory. */
  async *chunksOf(name: string): AsyncGenerator<Buffer> {
    const reading = this.client.createReadStream(this.at(name), { highWaterMark: 256 * 1024 });
    const chunks = reading.on('error', IGNORED).pipe(new PassThrough());
    const end = (error?: unknown): unknown =>
      chunks.destroy(error instanceof Error ? error : new Error('the connection closed'));
    reading.on('error', end);
    this.socket.on('close', end);
    try {
      if (this.socket.destroyed) end();
      yield* chunks;
    } catch (error) {
      throw refusalOf(error);
    } finally {
      this.socket.off('close', end);
      reading.destroy();
    }
  }

  async read(name: string): Promise<Buffer> {
    // An empty file comes as an empty list.
    return Buffer.from((await this.answered(this.client.get(this.at(name)))) as Buffer);
  }

  async write(name: string, bytes: Buffer): Promise<void> {
    await this.answered(this.client.put(bytes, this.at(name), { writeStreamOptions: { mode: 0o664 } }));
  }

  async rename(from: string, to: string): Promise<void> {
    await this.answered(this.client.rename(this.at(from), this.at(to)));
  }

  async remove(name: string): Promise<void> {
    await this.answered(this.client.delete(this.at(name)));
  }

  close(): void {
    this.socket.destroy();
  }

  private at(name: string): string {
    return posix.join(this.path, name);
  }

  private answered<Result>(call: Promise<Result>): Promise<Result> {
    return Promise.race([call, this.ended]).catch((error: unknown) => Promise.reject(refusalOf(error)));
  }
}

function refusalOf(error: unknown): FolderFault {
  const status = statusOf(error);
  const isDenied = [STATUS.noSuchFile, STATUS.denied, STATUS.unsupported].includes(status as number);
  // A full disk has no status of its own.
  const kind = isDenied ? 'denied' : status === STATUS.failure ? 'busy' : 'broken';
  return Object.assign(new FolderFault(kind, faultOf(error).message), { cause: error });
}

function signInFault(error: unknown): FolderFault {
  const { kind, message } = faultOf(error);
  if (kind === 'no-folder') return faultOf(error);
  return new FolderFault(/authentication|privateKey|subsystem/i.test(message) ? 'login' : 'unreachable', message);
}

/** No password or signature is sent unless the server has shown the pinned key. */
export async function openSftp(
  destination: Pick<Destination, 'url' | 'username' | 'password' | 'privateKey' | 'hostKey' | 'timeoutSeconds'>,
  signal: AbortSignal,
): Promise<SftpFolder> {
  const { url, username, password, privateKey, hostKey, timeoutSeconds } = destination;
  const { host, port, path } = placeOf(url, 22);
  const strangers: string[] = [];
  const hostVerifier = (key: Buffer): boolean => {
    const fingerprint = fingerprintOf(key);
    if (fingerprint !== hostKey) strangers.push(fingerprint);
    return fingerprint === hostKey;
  };
  const login = {
    username: username ?? '',
    password: password ?? undefined,
    privateKey,
  };
  for (const serverHostKey of KEY_TYPES) {
    const socket = connect({ host, port, signal, noDelay: true });
    socket.setTimeout(timeoutSeconds * 1000, () => socket.destroy(new Error('time ran out'))).on('error', IGNORED);
    const folder = new SftpFolder(socket, path);
    const shown = strangers.length;
    try {
      await once(socket, 'connect');
      await folder.signIn({ ...login, hostVerifier, algorithms: { serverHostKey }, readyTimeout: 0 });
      return folder;
    } catch (error) {
      folder.close();
      if (strangers.length === shown && !/no matching host key/i.test(faultOf(error).message)) throw signInFault(error);
    }
  }
  throw new FolderFault('host-key', `it shows ${strangers.join(' and ') || 'no key of a known type'}`);
}
