import { folderOf, foldersAbove, stemOf } from './entry-names.js';
import { append } from './pdf-index.js';
import { isSideFolder } from './side-files.js';

/** An article that is in an archive, or may be. */
export interface Owner {
  /** The entries that hold its metadata and its full text. */
  files: string[];
  /** Its DOI and other ids, after which a file may be named. */
  ids: string[];
  /** The entries that its metadata lists as supplementary. */
  listed?: string[];
}

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
const stepsOf = (name: string): string[] => name.split('/').slice(0, -1);

/** The deepest folder that holds all of them. */
function homeOf([first = '', ...others]: string[]): string {
  return foldersAbove(first).find((folder) => others.every((name) => name.startsWith(folder))) ?? '';
}

/** Each way in which a step of the path begins with whole words: `a1-s2.csv` begins with `a1`, and `a10.csv` does not. */
function beginningsOf(name: string): string[] {
  return name.split('/').flatMap((step) =>
    keyOf(step)
      .split('-')
      .map((_, place, words) => words.slice(0, place + 1).join('-')),
  );
}

function namesOf({ files, ids }: Owner): string[] {
  const spellings = ids.flatMap((id) => [id, id.slice(id.indexOf('/') + 1), id.replaceAll('/', '_slsh_')]);
  return [...files.map(stemOf), ...spellings].map(keyOf);
}

/**
 * Tells whose a file is: the article's in whose own folder it lies, or after which it is named, or that lists it, or the only
 * one's. Where the signs disagree it is nobody's. `strays` are PDFs that no metadata describes, each of which may be another article.
 */
export function fileOwners(owners: Owner[], strays: string[]): (name: string) => Owner | undefined {
  const [byName, below] = [new Map<string, Owner[]>(), new Map<string, Owner[]>()];
  const listers = new Map<string, Owner[]>();
  for (const owner of owners) {
    for (const name of owner.listed ?? []) append(listers, name, owner);
    for (const name of namesOf(owner)) append(byName, name, owner);
    for (const folder of owner.files.flatMap(foldersAbove)) append(below, folder, owner);
  }
  const homes = new Map(owners.map((owner) => [homeOf(owner.files), owner]));
  const strayNames = new Set(strays.map((name) => keyOf(stemOf(name))).filter((name) => !byName.has(name)));
  const strayFolders = new Set(strays.map(folderOf).filter((folder) => !below.has(folder)));
  const only = owners.length === 1 ? owners[0] : undefined;

  return (name) => {
    const [beginnings, folders] = [beginningsOf(name), foldersAbove(name).reverse()];
    if (beginnings.some((one) => strayNames.has(one)) || folders.some((one) => strayFolders.has(one))) return undefined;
    const housing = folders.flatMap((folder) => (below.get(folder)?.length === 1 && homes.get(folder)) || []);
    const namesakes = beginnings.map((one) => byName.get(one) ?? []);
    const [owner, rival] = new Set([
      ...housing,
      ...namesakes.filter((all) => all.length === 1).flat(),
      ...(listers.get(name) ?? []),
    ]);
    if (owner) return rival ? undefined : owner;
    const isNear = stepsOf(name).every((step, depth) => below.has(folders[depth + 1] ?? '') || isSideFolder(step));
    return isNear ? only : undefined;
  };
}
