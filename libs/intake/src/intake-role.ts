import { Inject, Injectable } from '@nestjs/common';
import { secondsAfter } from '@peer/domain';
import { FtpServer, type Login } from '@peer/ftp';
import { Jobs, Log, messageOf, type Role } from '@peer/pipeline';
import { type Credential, SftpServer } from '@peer/sftp';
import { errorCode, type Publisher, readTerms, rows, Store } from '@peer/store';
import { ownCertificate, readCertificate } from './certificate.js';
import { announceDoors, type Doors } from './doors.js';
import { missingEnd } from './file-endings.js';
import { hostKeyOf } from './host-key.js';
import { LoginGuard } from './login-guard.js';
import { endOneWait } from './overdue-entries.js';
import { PublisherFolder } from './publisher-folder.js';
import { RepositoryDoor } from './repository-door.js';
import { RESUME_PATIENCE_SECONDS, Uploads } from './uploads.js';

export interface IntakeOptions {
  host: string;
  ftpPort: number;
  passivePorts: { first: number; last: number };
  publicAddress: string | null;
  /** For the link in receipt files. */
  publicUrl?: string | null;
  tlsFiles: { certificate: string; key: string } | null;
  /** Null when it is switched off. */
  sftp: { port: number; isPortChosen: boolean; hostKeyFile: string | null } | null;
}

export const INTAKE_OPTIONS = Symbol('IntakeOptions');

const TIDY_MS = 1000;
const CLEAR_SPOOLS_MS = 3600_000;

/** The doors through which publishers' files come in, and at which repositories pick theirs up. */
@Injectable()
export class IntakeRole implements Role {
  ftpPort = 0;
  sftpDoor: Doors['sftp'] = null;
  private ftp?: FtpServer;
  private sftp?: SftpServer;
  private timer?: NodeJS.Timeout;
  private tidying: Promise<void> | null = null;
  private spoolsClearedAt = 0;
  private readonly guard = new LoginGuard();

  constructor(
    @Inject(INTAKE_OPTIONS) private readonly options: IntakeOptions,
    private readonly store: Store,
    private readonly uploads: Uploads,
    private readonly jobs: Jobs,
    private readonly log: Log,
    private readonly repositories: RepositoryDoor,
  ) {}

  async start(): Promise<void> {
    const { host, ftpPort, passivePorts, publicAddress, tlsFiles } = this.options;
    this.ftp = new FtpServer({
      host,
      port: ftpPort,
      passivePorts,
      publicAddress: publicAddress ?? undefined,
      tls: await (tlsFiles
        ? readCertificate(tlsFiles.certificate, tlsFiles.key)
        : ownCertificate(this.store.dataDirectory, publicAddress)),
      allowsPlain: async (user) => (await this.publisherNamed(user))?.allowPlainFtp ?? false,
      logIn: (user, password, address) => this.logIn('ftp', user, { password }, address),
      onError: (error) => this.log.fault('serving an FTP client', error),
    });
    this.ftpPort = await this.ftp.listen();
    this.timer = setInterval(() => {
      this.tidying ??= this.tidy()
        .catch((error) => this.log.fault('tidying the drop boxes', error))
        .finally(() => (this.tidying = null));
    }, TIDY_MS);
  }

  /** After `start`. */
  async startSftp(): Promise<void> {
    const { host, sftp, publicAddress } = this.options;
    const { dataDirectory } = this.store;
    if (sftp) {
      const hostKey = await hostKeyOf(dataDirectory, sftp.hostKeyFile);
      this.sftp = new SftpServer({
        host,
        port: sftp.port,
        hostKey,
        missingEnd,
        publicKeysOf: async (user) =>
          ((await this.publisherNamed(user)) ?? (await this.repositories.accountNamed(user, 'sftp')))?.publicKeys ?? [],
        logIn: (user, credential, address) => this.logIn('sftp', user, credential, address),
        onUnknownKey: (user, address) => this.noteUnknownKey(user, address),
        onError: (error) => this.log.fault('serving an SFTP client', error),
      });
      try {
        this.sftpDoor = { port: await this.sftp.listen(), fingerprint: hostKey.fingerprint };
      } catch (error) {
        // A depot that never asked for SFTP must not be stopped by a neighbour on the default port.
        if (sftp.isPortChosen || errorCode(error) !== 'EADDRINUSE') throw error;
        this.log.warn(`SFTP is off, since port ${sftp.port} is in use. Set DEPOT_SFTP_PORT to a free port, or to off.`);
      }
    }
    await announceDoors(dataDirectory, { publicAddress, ftpPort: this.ftpPort, sftp: this.sftpDoor }).catch((error) =>
      this.log.warn(`The console may not show where clients connect: ${messageOf(error)}`),
    );
  }

  async stop(graceSeconds: number): Promise<void> {
    clearInterval(this.timer);
    await Promise.all([this.ftp?.close(graceSeconds), this.sftp?.close(graceSeconds), this.tidying]);
  }

  private async publisherNamed(user: string): Promise<Publisher | undefined> {
    return (await readTerms(this.store.manager)).publishers.get(user);
  }

  private async logIn(channel: 'ftp' | 'sftp', user: string, credential: Credential, address: string): Promise<Login> {
    const publisher = await this.publisherNamed(user);
    const collector = publisher ? undefined : await this.repositories.accountNamed(user, channel);
    const account = publisher ?? collector;
    const verdict = await ('password' in credential
      ? this.guard.check(user, credential.password, account?.passwordHash, address)
      : this.guard.checkProof(user, credential.holdsKey && account !== undefined, address));
    if (verdict.outcome === 'throttled') return verdict;
    if (verdict.outcome === 'accepted') {
      const folder =
        collector?.folder ??
        new PublisherFolder(user, channel, this.store, this.uploads, this.jobs, this.options.publicUrl);
      return { outcome: 'accepted', folder };
    }
    const why = account ? `wrong ${'password' in credential ? 'password' : 'signature'}` : 'unknown user';
    // An unknown name is not logged: it is sometimes a password typed in the wrong place.
    this.log.warn(`An ${channel.toUpperCase()} login from ${address} was refused: ${why}.`, {
      publisherId: publisher?.id,
      repositoryId: collector?.id,
    });
    return { outcome: 'refused' };
  }

  private async noteUnknownKey(user: string, address: string): Promise<void> {
    const publisher = await this.publisherNamed(user);
    const collector = publisher ? undefined : await this.repositories.accountNamed(user, 'sftp');
    if (!publisher && !collector) return;
    const why = 'its key is not among the publicKeys, or it signs with SHA-1';
    this.log.warn(`An SFTP login from ${address} was refused: ${why}.`, {
      publisherId: publisher?.id,
      repositoryId: collector?.id,
    });
  }

  private async tidy(): Promise<void> {
    const now = new Date();
    const [overdue] = await rows<{ any: boolean | null }>(
      this.store.manager,
      'SELECT min(due_at) <= $1 AS any FROM folder_entries',
      [now],
    );
    for (let more = overdue?.any; more;) {
      const tasks = await this.store.transaction(endOneWait);
      this.jobs.add(tasks ?? []);
      more = tasks !== null;
    }
    if (now.getTime() - this.spoolsClearedAt < CLEAR_SPOOLS_MS) return;
    this.spoolsClearedAt = now.getTime();
    await this.store.files.removeSpoolsOlderThan(secondsAfter(now, -RESUME_PATIENCE_SECONDS - 60));
  }
}
