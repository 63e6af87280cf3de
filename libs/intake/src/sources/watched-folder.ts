import { randomBytes } from 'node:crypto';
import { type BigIntStats, constants } from 'node:fs';
import { link, lstat, open, readdir, realpath, rename, rm, unlink, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode, nullIfMissing, overlap } from '@peer/store';
import { FileChanged, type Found, type Place, type SeenFile, SourceFault } from './place.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is no folder',
  EACCES: "the depot's user has no permission",
  EPERM: "the depot's user has no permission",
  EROFS: 'the file system is read-only',
};

const ALLOW_WRITING = 'Let the depot write in the folder, or set watchFolder.removeAfterSeconds to null.';

function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? (error as Error).message;
}

/** The part of a stamp that a rename leaves alone. */
function contentStamp({ size, mtimeNs }: BigIntStats): string {
  return `${size}:${mtimeNs}:`;
}

/** A writer can set the time of modification, but not that of the change. */
function stampOf(found: BigIntStats): string {
  return `${contentStamp(found)}${found.ctimeNs}`;
}

function unreadableFolder(path: string, error: unknown): SourceFault {
  return new SourceFault('source-unreadable', `The watched folder ${path} cannot be read: ${causeOf(error)}.`);
}

/** Read by listing, since a network file system tells of no change. */
export class WatchedFolder implements Place {
  private constructor(private readonly root: string) {}

  static async open(path: string, dataDirectory: string): Promise<WatchedFolder> {
    const root = await realpath(path).catch((error) => Promise.reject(unreadableFolder(path, error)));
    // A link may have been turned since the set-up was checked.
    if (await overlap(root, dataDirectory))
      throw new SourceFault('source-unreadable', `${path} overlaps the depot's data folder, and is not watched.`);
    return new WatchedFolder(root);
  }

  shown(path: string): string {
    return join(this.root, path).replace(/(?<=.)\/$/, '');
  }

  async list(folder: string): Promise<Found[]> {
    const all: Found[] = [];
    try {
      for (const name of await readdir(this.shown(folder))) {
        const found = await lstat(join(this.shown(folder), name), { bigint: true }).catch(nullIfMissing);
        if (found?.isFile()) all.push({ name, kind: 'file', size: Number(found.size), stamp: stampOf(found) });
        // A name that is not UTF-8 cannot be found again, and is to be reported.
        else if (found || name.includes('\uFFFD')) all.push({ name, kind: found?.isDirectory() ? 'folder' : 'other' });
      }
    } catch (error) {
      if (folder === '/' || errorCode(error) !== 'ENOENT') throw unreadableFolder(this.shown(folder), error);
    }
    return all;
  }

  async *read({ path, stamp }: SeenFile): AsyncGenerator<Buffer> {
    const full = this.shown(path);
    try {
      // A link or a pipe may have taken its place, or that of a folder above it.
      const handle = await open(full, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
      try {
        const isAsSeen = async (): Promise<boolean> => stampOf(await handle.stat({ bigint: true })) === stamp;
        if (!(await isAsSeen()) || (await realpath(full)) !== full) throw new FileChanged();
        yield* handle.createReadStream({ autoClose: false, highWaterMark: 1024 * 1024 });
        if (!(await isAsSeen())) throw new FileChanged();
      } finally {
        await handle.close();
      }
    } catch (error) {
      if (error instanceof FileChanged || ['ENOENT', 'ELOOP'].includes(errorCode(error) ?? '')) throw new FileChanged();
      throw new SourceFault('source-file-skipped', `${full} cannot be read: ${causeOf(error)}.`);
    }
  }

  /** Puts a file of the depot's own in place, or with null takes it away. A link of that name is replaced, not followed. */
  async put(path: string, content: Buffer | null): Promise<void> {
    const full = this.shown(path);
    const draft = join(dirname(full), `.${randomBytes(8).toString('hex')}`);
    try {
      if ((await realpath(dirname(full))) !== dirname(full)) return;
      if (!content) return await unlink(full);
      await writeFile(draft, content, { flag: 'wx', flush: true });
      await rename(draft, full);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      // Its folder has gone, or the file's own name leaves no room for another ending.
      if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return;
      throw new SourceFault('source-not-cleared', `${full} cannot be written: ${causeOf(error)}. ${ALLOW_WRITING}`);
    }
  }

  /**
   * One that has changed stays. It is moved aside first, because a new file may take its name at any moment. The name
   * aside is an ordinary one, so that what a crash leaves there is taken like any other file.
   */
  async remove({ path, stamp }: SeenFile): Promise<void> {
    const full = this.shown(path);
    const aside = join(dirname(full), `${randomBytes(4).toString('hex')}-${basename(full).slice(-60)}`);
    try {
      if ((await realpath(full)) !== full || stampOf(await lstat(full, { bigint: true })) !== stamp) return;
      await rename(full, aside);
      if (!stamp.startsWith(contentStamp(await lstat(aside, { bigint: true })))) await link(aside, full);
      await unlink(aside);
    } catch (error) {
      if (['ENOENT', 'EEXIST'].includes(errorCode(error) ?? '')) return;
      throw new SourceFault(
        'source-not-cleared',
        `${full} was taken, but cannot be removed: ${causeOf(error)}. ${ALLOW_WRITING}`,
      );
    }
  }
}
