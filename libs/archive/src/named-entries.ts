import { posix } from 'node:path';
import { folderOf } from './entry-names.js';
import { append, plainPath } from './pdf-index.js';

/**
 * Finds the entries to which a metadata file refers, by path, file name or URL, with or without the extension. Of several
 * with one file name, only the one at that path is meant, else the only one in or below the metadata's folder.
 */
export function entryFinder(names: string[]): (references: string[], metadataName: string) => string[] {
  const byBase = new Map<string, string[]>();
  for (const name of names) {
    const { base, name: stem } = posix.parse(plainPath(name));
    for (const key of [base, stem]) append(byBase, key, name);
  }
  const byPath = new Map(names.map((name) => [plainPath(name), name]));
  return (references, metadataName) =>
    references.flatMap((reference) => {
      const [path, folder] = [plainPath(reference.replace(/^(https?:[^?#]*).*/i, '$1')), folderOf(metadataName)];
      const exact = byPath.get(posix.join(plainPath(folder), path));
      if (exact) return exact;
      const namesakes = byBase.get(posix.basename(path)) ?? [];
      const near = namesakes.length === 1 ? namesakes : namesakes.filter((name) => name.startsWith(folder));
      return near.length === 1 ? near : [];
    });
}
