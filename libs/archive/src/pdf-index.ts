import { posix } from 'node:path';
import { folderOf, stemOf } from './entry-names.js';
import { isSideFile } from './side-files.js';

export interface PdfEntry {
  index: number;
  name: string;
  size: number;
  crc32?: number;
}

/** A name as metadata gives it (a path, a URL, perhaps without its extension), as a path in lower case. */
export function plainPath(reference: string): string {
  const path = reference
    .trim()
    .replace(/^file:\/*/i, '')
    .replace(/(?<=\.pdf)[?#].*/i, '')
    .replaceAll('\\', '/');
  const decoded = path.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
  return decoded.normalize('NFC').toLowerCase();
}

function pathIn(reference: string): string {
  return `${plainPath(reference).replace(/\.pdf$/, '')}.pdf`;
}

function withoutPunctuation(text: string): string {
  return text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-');
}

/** The keys under which a PDF can be found. */
export const KEYS = {
  path: (reference: string, folder = ''): string => `path ${posix.join(folder.toLowerCase(), pathIn(reference))}`,
  base: (reference: string): string => `base ${posix.basename(pathIn(reference))}`,
  /** A name in an unknown legacy encoding is right only in its ASCII letters. */
  ascii: (reference: string): string => `ascii ${posix.basename(pathIn(reference)).replace(/[^ -~]+/g, '?')}`,
  stem: (id: string): string => `stem ${withoutPunctuation(id)}`,
  folder: (id: string): string => `folder ${withoutPunctuation(id)}`,
};

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key) ?? [];
  if (list.at(-1) !== value) list.push(value);
  lists.set(key, list);
}

/** A lookup for each article, rather than a scan, keeps an archive of thousands quick. */
export class PdfIndex {
  readonly all: PdfEntry[] = [];
  /** Those not named like a figure or a supplement. */
  readonly likely = new Set<PdfEntry>();
  private readonly lists = new Map<string, PdfEntry[]>();

  add(pdf: PdfEntry): void {
    const { name } = pdf;
    this.all.push(pdf);
    const keys = [KEYS.path(name), KEYS.base(name), KEYS.ascii(name), KEYS.stem(stemOf(pathIn(name)))];
    if (!isSideFile(name)) {
      this.likely.add(pdf);
      if (folderOf(name)) keys.push(KEYS.folder(posix.basename(folderOf(name))));
    }
    for (const key of keys) append(this.lists, key, pdf);
  }

  find(keys: string[]): PdfEntry[] {
    return [...new Set(keys.flatMap((key) => this.lists.get(key) ?? []))];
  }
}
