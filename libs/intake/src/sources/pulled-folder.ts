import { faultOf, openSftp, type SftpFolder } from '@peer/delivery';
import type { PullSettings, Secrets } from '@peer/store';
import { FileChanged, type Found, type Place, type SeenFile, SourceFault } from './place.js';

const TIMEOUT_SECONDS = 60;

function stampOf({ size, modifyTime }: { size: number; modifyTime: number }): string {
  return `${size}:${modifyTime}`;
}

function signInFault(error: unknown, { url, username }: PullSettings): SourceFault {
  const { kind, message } = faultOf(error);
  if (kind === 'host-key') {
    const advice = 'Ask the publisher whether its key has changed, and only then change pull.hostKey.';
    return new SourceFault('bad-host-key', `${url} does not show the pinned key: ${message}. ${advice}`);
  }
  if (kind === 'login')
    return new SourceFault(
      'source-login-refused',
      `${url} refuses the login of ${username}. Check its password or key.`,
    );
  if (kind === 'no-folder') return new SourceFault('source-unreadable', `${url} is no readable folder (${message}).`);
  return new SourceFault('source-unreachable', `${url} cannot be reached (${message}).`);
}

/** A folder on a publisher's own SFTP server. Nothing there is ever changed. */
export class PulledFolder implements Place {
  private constructor(
    private readonly remote: SftpFolder,
    private readonly url: string,
  ) {}

  /** `signal` closes it. */
  static async open(settings: PullSettings, secrets: Secrets, signal: AbortSignal): Promise<PulledFolder> {
    const { url, username, hostKey } = settings;
    const [password = null, privateKey] = [settings.encryptedPassword, settings.encryptedPrivateKey].map((sealed) => {
      const secret = sealed === null ? undefined : secrets.decrypt(sealed);
      if (secret !== null) return secret;
      throw new SourceFault(
        'unreadable-password',
        `The password or key for ${url} cannot be decrypted. Give it again.`,
      );
    });
    const login = { url, username, hostKey, password, privateKey, timeoutSeconds: TIMEOUT_SECONDS };
    const remote = await openSftp(login, signal).catch((error) => Promise.reject(signInFault(error, settings)));
    return new PulledFolder(remote, url);
  }

  shown(path: string): string {
    return this.url.replace(/\/$/, '') + path;
  }

  async list(folder: string): Promise<Found[]> {
    const listed = await this.remote
      .list(`.${folder}`)
      .catch((error) => Promise.reject(this.fault(error, folder, 'source-unreadable')));
    return listed.map(({ name, type, ...file }) =>
      type === '-'
        ? { name, kind: 'file', size: file.size, stamp: stampOf(file) }
        : { name, kind: type === 'd' ? 'folder' : 'other' },
    );
  }

  async *read({ path, size, stamp }: SeenFile): AsyncGenerator<Buffer> {
    let length = 0;
    try {
      for await (const chunk of this.remote.chunksOf(`.${path}`)) {
        length += chunk.length;
        if (length > size) break;
        yield chunk;
      }
      const now = await this.remote.stat(`.${path}`);
      if (length === size && now && stampOf(now) === stamp) return;
    } catch (error) {
      const isGone = (await this.remote.stat(`.${path}`).catch(() => undefined)) === null;
      if (!isGone) throw this.fault(error, path, 'source-file-skipped');
    }
    throw new FileChanged();
  }

  private fault(error: unknown, path: string, reason: 'source-unreadable' | 'source-file-skipped'): SourceFault {
    const { kind, message } = faultOf(error);
    return new SourceFault(
      kind === 'broken' ? 'source-unreachable' : reason,
      `${this.shown(path)} cannot be read (${message}).`,
    );
  }
}
