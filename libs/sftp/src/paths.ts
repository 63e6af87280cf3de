import { posix } from 'node:path';
import { FolderError } from '@peer/ftp';

const MAX_PATH_BYTES = 1024;

/** The normalised absolute path that a client means. The root is the home directory, and its own parent. */
export function resolvePath(name: string): string {
  if (/\p{Cc}/u.test(name)) throw new FolderError('denied', 'A name may not hold control characters.');
  const path = posix.resolve('/', name.replace(/^~(?=\/|$)/, ''));
  if (Buffer.byteLength(path) > MAX_PATH_BYTES)
    throw new FolderError('denied', `A path may be at most ${MAX_PATH_BYTES} bytes long.`);
  return path;
}

export function pathBelowRoot(name: string): string {
  const path = resolvePath(name);
  if (path === '/') throw new FolderError('denied', 'That is the root directory. Name something in it.');
  return path;
}
