import { type Folder, type FolderEntry, FolderError } from '@peer/ftp';
import type { Settings } from './options.js';
import { isForClient, Refusal } from './replies.js';

/** What the channels of one signed-in connection share: the folder, and the connection's limits. */
export class Visit {
  isEnding = false;
  earlyBytes = 0;
  private openFiles = 0;
  private running = 0;

  constructor(
    readonly folder: Folder,
    readonly settings: Settings,
    private readonly onActivity: () => void,
  ) {}

  get isWorking(): boolean {
    return this.running > 0;
  }

  get hasOpenFiles(): boolean {
    return this.openFiles > 0;
  }

  /** While the server is at work, the client does not count as idle. */
  async work<Result>(task: () => Promise<Result>): Promise<Result> {
    this.running++;
    try {
      return await task();
    } finally {
      this.running--;
      this.onActivity();
    }
  }

  /** Takes room for an open file, and returns the way to give it back. */
  reserve(weight = 1): () => void {
    const { maxOpenFiles } = this.settings;
    if (this.isEnding) throw new Refusal('The server is shutting down. Try again shortly.');
    if (this.openFiles > 0 && this.openFiles + weight > maxOpenFiles)
      throw new Refusal(`Too many files are open: at most ${maxOpenFiles} small ones. Close some first.`);
    this.openFiles += weight;
    return () => (this.openFiles -= weight);
  }

  async find(path: string): Promise<FolderEntry | null> {
    return path === '/' ? { name: '/', kind: 'directory', size: 0, modifiedAt: new Date() } : this.folder.stat(path);
  }

  async entry(path: string, kind?: FolderEntry['kind']): Promise<FolderEntry> {
    const entry = await this.find(path);
    if (!entry) throw new FolderError('not-found', `There is no ${path}.`);
    if (kind && entry.kind !== kind) throw new Refusal(`${path} is not a ${kind}.`);
    return entry;
  }

  /** The error as the client may see it. A fault of the server's is reported, and its text kept back. */
  shown(error: unknown): Error {
    if (isForClient(error)) return error;
    this.settings.onError(error);
    return new Refusal('The server could not do that. Try again later.');
  }
}
