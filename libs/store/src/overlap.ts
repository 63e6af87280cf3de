import { realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** With links followed as far as the path exists. */
async function truePath(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await truePath(dirname(path)), basename(path)),
  );
}

/** Whether two paths are the same, or one lies within the other. */
export async function overlap(one: string, other: string): Promise<boolean> {
  const [first, second] = [join(await truePath(resolve(one)), sep), join(await truePath(resolve(other)), sep)];
  return first.startsWith(second) || second.startsWith(first);
}
