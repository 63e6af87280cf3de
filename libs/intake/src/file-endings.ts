interface Ending {
  name: string;
  isIn(tail: Buffer, head?: Buffer): boolean;
}

/** Room for a ZIP's closing record with the longest comment. */
export const ENDING_BYTES = 66_000;

const ZIP_END = { signature: 'PK\x05\x06', bytes: 22 };
const TAR_END_BYTES = 1024;

/** An archive within the archive has such a record too, so it must be the last thing but for padding. */
function endsZip(tail: Buffer): boolean {
  const at = tail.lastIndexOf(ZIP_END.signature, undefined, 'latin1');
  if (at < 0 || at + ZIP_END.bytes > tail.length) return false;
  const end = at + ZIP_END.bytes + tail.readUInt16LE(at + ZIP_END.bytes - 2);
  return end <= tail.length && tail.subarray(end).every((byte) => byte === 0);
}

/** Without its NULs, UTF-16 reads well enough. */
const textOf = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\0', '');

/** The name of the first element, which is the one that must close last. */
function rootOf(head: string): string | undefined {
  return /<([\p{L}_][^\s/>]*)/u.exec(head.replace(/<!--[^]*?(?:-->|$)|<!DOCTYPE[^[>]*\[[^]*?(?:\]\s*>|$)/g, ''))?.[1];
}

function endsXml(tail: Buffer, head?: Buffer): boolean {
  if (!head) return /(^|>)$/.test(textOf(tail).trimEnd());
  const root = rootOf(textOf(head));
  return [...textOf(tail).matchAll(/<\/([^\s<>]+)\s*>/g)].some(([, name]) => !root || name === root);
}

/** Many programs write a single sum without a line break. */
function endsSums(tail: Buffer): boolean {
  const text = textOf(tail);
  return text.includes('\n') ? LINES.isIn(tail) : /[\da-f]{32}|[\w+/]{22}==/i.test(text);
}

const LINES: Ending = { name: 'a line break at its end', isIn: (tail) => /[\r\n]$/.test(textOf(tail)) };
const SUMS: Ending = { ...LINES, isIn: endsSums };
const XML: Ending = { name: 'a closing tag', isIn: endsXml };
const ENDINGS: Record<string, Ending | null> = {
  zip: { name: 'the end of a ZIP', isIn: endsZip },
  tar: { name: 'the end of a tar archive', isIn: (tail) => tail.subarray(-TAR_END_BYTES).every((byte) => byte === 0) },
  pdf: { name: 'the end of a PDF', isIn: (tail) => tail.includes('%%EOF') },
  ...{ xml: XML, nxml: XML, tei: XML, csv: LINES, tsv: LINES, log: LINES, md5: SUMS, md5sum: SUMS },
  // Only unpacking shows a cut, and always does.
  ...{ gz: null, tgz: null },
};

/** A temporary ending of the name is passed over. */
function endingOf(path: string): Ending | null {
  const extensions = (path.split('/').at(-1) ?? '').toLowerCase().split(/[.~]/).slice(1);
  return ENDINGS[extensions.findLast((extension) => Object.hasOwn(ENDINGS, extension)) ?? ''] ?? null;
}

/** What a whole file of this name ends with, if these last bytes lack it. Its first bytes tell more about XML. */
export function missingEnd(path: string, tail: Buffer, head?: Buffer): string | null {
  const ending = endingOf(path);
  return ending && !ending.isIn(tail, head) ? ending.name : null;
}

/** Any other kind of file fails to be read when it is cut. */
export function isTableName(path: string): boolean {
  return endingOf(path) === LINES;
}
