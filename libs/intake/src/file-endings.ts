interface Ending {
  name: string;
  isIn(tail: Buffer): boolean;
}

const ZIP_END = { signature: 'PK\x05\x06', bytes: 22 };
const TAR_END_BYTES = 1024;

/** An archive within the archive has such a record too, so it must be the last thing but for padding. */
function endsZip(tail: Buffer): boolean {
  const at = tail.lastIndexOf(ZIP_END.signature, undefined, 'latin1');
  if (at < 0 || at + ZIP_END.bytes > tail.length) return false;
  const end = at + ZIP_END.bytes + tail.readUInt16LE(at + ZIP_END.bytes - 2);
  return end <= tail.length && tail.subarray(end).every((byte) => byte === 0);
}

/** In UTF-16 a zero byte may follow. */
const lastText = (tail: Buffer): string => tail.subarray(-1024).toString('latin1').replaceAll('\0', '');

const LINES: Ending = { name: 'a line break at its end', isIn: (tail) => /[\r\n]$/.test(lastText(tail)) };
const XML: Ending = { name: 'a closing tag', isIn: (tail) => /(^|>)\s*$/.test(lastText(tail)) };
const ENDINGS: Record<string, Ending | null> = {
  zip: { name: 'the end of a ZIP', isIn: endsZip },
  tar: { name: 'the end of a tar archive', isIn: (tail) => tail.subarray(-TAR_END_BYTES).every((byte) => byte === 0) },
  pdf: { name: 'the end of a PDF', isIn: (tail) => tail.includes('%%EOF') },
  ...{ xml: XML, nxml: XML, tei: XML, csv: LINES, tsv: LINES, log: LINES, md5: LINES, md5sum: LINES },
  // Only unpacking shows a cut, and always does.
  ...{ gz: null, tgz: null },
};

/** What a whole file of this name ends with, if these last bytes lack it. A temporary ending of the name is passed over. */
export function missingEnd(path: string, tail: Buffer): string | null {
  const extensions = (path.split('/').at(-1) ?? '').toLowerCase().split(/[.~]/).slice(1);
  const ending = ENDINGS[extensions.findLast((extension) => Object.hasOwn(ENDINGS, extension)) ?? ''];
  return ending && !ending.isIn(tail) ? ending.name : null;
}
