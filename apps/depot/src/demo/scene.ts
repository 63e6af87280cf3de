import { randomBytes } from 'node:crypto';
import { chmod, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { ownCertificateFile } from '@peer/intake';
import { type Behaviour, Sandbox } from '@peer/sandbox';
import { readSetupFile } from '@peer/setup';
import { Client } from 'basic-ftp';
import { stringify } from 'yaml';
import { DepotLog } from '../depot-log.js';
import { readEnvironment } from '../environment.js';
import { ROLE_NAMES } from '../role-names.js';
import { type RunningDepot, startDepot } from '../running-depot.js';
import type { Arrival } from './arrival.js';
import { JOURNALS, type PublisherId, PUBLISHERS, REPOSITORIES, type RepositoryId, USERS } from './cast.js';

export const HOST = '127.0.0.1';

const newPassword = (): string => randomBytes(8).toString('hex');

/** A depot and two repositories that live in a temporary folder, on free ports of this machine. */
export class Scene {
  readonly passwords = { publisher: newPassword(), user: newPassword(), repository: newPassword() };
  readonly sandboxes = new Map<string, Sandbox>();
  readonly setupFile: string;
  readonly dataDirectory: string;
  private readonly clients = new Map<PublisherId, Client>();
  private running?: RunningDepot;

  private constructor(readonly folder: string) {
    this.setupFile = join(folder, 'setup.yaml');
    this.dataDirectory = join(folder, 'data');
  }

  static async prepare(): Promise<Scene> {
    const folder = await mkdtemp(join(tmpdir(), 'peer-depot-demo-'));
    // Under root, the embedded database runs as another user, who must be able to pass through.
    await chmod(folder, 0o711);
    return new Scene(folder);
  }

  async start(): Promise<RunningDepot> {
    for (const [id, name] of Object.entries(REPOSITORIES)) {
      this.sandboxes.set(id, await Sandbox.start({ name, username: 'depot', password: this.passwords.repository }));
    }
    await writeFile(this.setupFile, stringify(this.setup()), { mode: 0o600 });
    // Of the caller's variables only the ports count: the demo must never touch a real depot's database.
    const { DEPOT_HTTP_PORT = '0', DEPOT_FTP_PORT = '0', DEPOT_SFTP_PORT = '0', DEPOT_FTP_PASSIVE_PORTS } = process.env;
    const environment = readEnvironment({
      DEPOT_DATA_DIR: this.dataDirectory,
      DEPOT_HTTP_PORT,
      DEPOT_FTP_PORT,
      DEPOT_SFTP_PORT,
      DEPOT_FTP_PASSIVE_PORTS,
    });
    const log = await DepotLog.open('error', process.stderr);
    this.running = await startDepot(environment, ROLE_NAMES, await readSetupFile(this.setupFile, {}), log);
    return this.running;
  }

  /** Over FTPS, one after the other. */
  async drop(arrivals: Arrival[]): Promise<void> {
    for (const { publisher, file, checksum } of arrivals) {
      const client = this.clients.get(publisher) ?? (await this.signIn(publisher));
      for (const { name, content } of checksum ? [checksum, file] : [file])
        await client.uploadFrom(Readable.from([content]), name);
    }
  }

  /** A repository that is not named behaves well. */
  behave(behaviours: Partial<Record<RepositoryId, Behaviour>>): void {
    for (const [id, sandbox] of this.sandboxes)
      sandbox.behaviour = behaviours[id as RepositoryId] ?? { kind: 'normal' };
  }

  signOut(): void {
    for (const client of this.clients.values()) client.close();
    this.clients.clear();
  }

  async clear(): Promise<void> {
    this.signOut();
    await this.running?.stop();
    await Promise.all([...this.sandboxes.values()].map((sandbox) => sandbox.close()));
    await rm(this.folder, { recursive: true, force: true });
  }

  private async signIn(publisher: PublisherId): Promise<Client> {
    const client = new Client();
    this.clients.set(publisher, client);
    await client.access({
      host: HOST,
      port: this.running?.ftpPort ?? 0,
      user: publisher,
      password: this.passwords.publisher,
      secure: true,
      secureOptions: { ca: await readFile(ownCertificateFile(this.dataDirectory)), host: HOST },
    });
    return client;
  }

  private setup(): object {
    const { publisher, user, repository } = this.passwords;
    return {
      publishers: Object.entries(PUBLISHERS).map(([id, name]) => ({ id, name, password: publisher })),
      journals: JOURNALS.map(({ title, issn, publisher, pathway, embargoMonths, subject }) => ({
        title,
        issns: [issn],
        publisher,
        pathway,
        embargoMonths,
        subject,
      })),
      repositories: Object.entries(REPOSITORIES).map(([id, name]) => ({
        id,
        name,
        url: this.sandboxes.get(id)?.depositUrl,
        username: 'depot',
        password: repository,
      })),
      users: USERS.map((account) => ({ ...account, password: user })),
      policy: { checksumGraceSeconds: 3 },
    };
  }
}
