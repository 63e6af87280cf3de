import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { nullIfMissing, syncDirectory } from './durable-files.js';
import { Spool, type StoredFile } from './spool.js';

/** The folders of the store. Each holds the files whose hash begins with its name. */
export const SHELVES = Array.from({ length: 256 }, (_, number) => number.toString(16).padStart(2, '0'));

async function isNewer(path: string, moment: Date): Promise<boolean> {
  const found = await stat(path).catch(nullIfMissing);
  return found !== null && found.mtime > moment;
}

/** Files by their SHA-256. A file is there whole or not at all: write, fsync, rename. */
export class FileStore {
  private constructor(
    private readonly filesDirectory: string,
    private readonly spoolDirectory: string,
  ) {}

  static async open(dataDirectory: string): Promise<FileStore> {
    const [files, spool] = [join(dataDirectory, 'files'), join(dataDirectory, 'spool')];
    const make = (path: string): Promise<unknown> => mkdir(path, { recursive: true, mode: 0o700 });
    if (!(await stat(spool).catch(nullIfMissing))) {
      await Promise.all(SHELVES.map((shelf) => make(join(files, shelf))));
      await syncDirectory(files);
      await make(spool);
      await syncDirectory(dataDirectory);
    }
    return new FileStore(files, spool);
  }

  pathOf(sha256: string): string {
    return join(this.filesDirectory, sha256.slice(0, 2), sha256);
  }

  spoolPathOf(name: string): string {
    return join(this.spoolDirectory, name);
  }

  async startSpool(): Promise<Spool> {
    const name = randomUUID();
    return new Spool(name, await open(this.spoolPathOf(name), 'wx', 0o600));
  }

  /** When this returns, the file survives a power cut. */
  async keep(spool: Spool): Promise<StoredFile> {
    const file = await spool.finish();
    const path = this.pathOf(file.sha256);
    await rename(this.spoolPathOf(spool.name), path);
    await syncDirectory(dirname(path));
    return file;
  }

  async discard(spool: Spool): Promise<void> {
    await spool.close();
    await this.removeSpool(spool.name);
  }

  removeSpool(name: string): Promise<void> {
    return rm(this.spoolPathOf(name), { force: true });
  }

  async put(source: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<StoredFile> {
    const spool = await this.startSpool();
    try {
      for await (const chunk of source) await spool.write([chunk]);
      return await this.keep(spool);
    } catch (error) {
      await this.discard(spool);
      throw error;
    }
  }

  /** The whole file, checked against its hash, so that a damaged one is never passed on. */
  async read(sha256: string): Promise<Buffer> {
    const bytes = await readFile(this.pathOf(sha256));
    if (createHash('sha256').update(bytes).digest('hex') !== sha256) {
      throw new Error(`The stored file ${this.pathOf(sha256)} is damaged. Put it back from a backup.`);
    }
    return bytes;
  }

  async wasWrittenSince(sha256: string, moment: Date): Promise<boolean> {
    return isNewer(this.pathOf(sha256), moment);
  }

  /** Says whether it is gone. It is judged once it is out of the way, since `keep` may replace it at any moment. */
  async removeUnlessWrittenSince(sha256: string, moment: Date): Promise<boolean> {
    const [path, aside] = [this.pathOf(sha256), this.asideOf(sha256)];
    await rename(path, aside).catch(nullIfMissing);
    if (await isNewer(aside, moment)) return this.undoHalfRemoval(sha256).then(() => false);
    await rm(aside, { force: true });
    return true;
  }

  /** Puts back a file that a removal has left aside. */
  async undoHalfRemoval(sha256: string): Promise<void> {
    const [path, aside] = [this.pathOf(sha256), this.asideOf(sha256)];
    // It may take the place of a newer copy, and so must count as new.
    if ((await utimes(aside, new Date(), new Date()).catch(nullIfMissing)) === null) return;
    await rename(aside, path);
    await syncDirectory(dirname(path));
  }

  private asideOf(sha256: string): string {
    return `${this.pathOf(sha256)}.removing`;
  }

  /** Clears away what killed processes and abandoned uploads left. */
  async removeSpoolsOlderThan(moment: Date): Promise<void> {
    for (const name of await readdir(this.spoolDirectory)) {
      const found = await stat(this.spoolPathOf(name)).catch(nullIfMissing);
      if (found && found.mtime < moment) await this.removeSpool(name);
    }
  }
}
