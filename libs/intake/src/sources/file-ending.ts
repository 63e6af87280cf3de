/** Room for a ZIP's closing record with the longest comment. */
export const ENDING_BYTES = 66_000;

const ZIP_END = Buffer.from('PK\x05\x06', 'latin1');
const TAR_END = Buffer.alloc(1024);

/** The name of the first element, which is the one that must close last. */
function rootOf(head: string): string | undefined {
  return /<([\p{L}_][^\s/>]*)/u.exec(head.replace(/<!--[^]*?(?:-->|$)|<!DOCTYPE[^[>]*\[[^]*?(?:\]\s*>|$)/g, ''))?.[1];
}

/** Without its NULs, UTF-16 reads well enough. */
function textOf(bytes: Buffer): string {
  return bytes.toString('latin1').replaceAll('\0', '');
}

/** Whether a file stops before the end that its kind has, as it does while its writer stalls. */
export function stopsShort(fileName: string, head: Buffer, tail: Buffer): boolean {
  if (tail.length === 0) return true;
  const extension = /\.([^.]+)$/.exec(fileName.toLowerCase())?.[1] ?? '';
  if (extension === 'zip') {
    const at = tail.lastIndexOf(ZIP_END);
    return at < 0 || at + 22 > tail.length;
  }
  if (extension === 'tar') return !tail.subarray(-TAR_END.length).equals(TAR_END);
  if (extension === 'pdf') return !tail.subarray(-2048).includes('%%EOF');
  // A row cut within its last value would give an embargo of 1 month for one of 12.
  if (['csv', 'tsv'].includes(extension)) return !/[\r\n]$/.test(textOf(tail));
  if (['md5', 'md5sum'].includes(extension)) return !/[\da-f]{32}|[\w+/]{22}==|\n/i.test(textOf(tail));
  if (!['xml', 'nxml', 'tei'].includes(extension)) return false;
  const root = rootOf(textOf(head));
  return ![...textOf(tail).matchAll(/<\/([^\s<>]+)\s*>/g)].some(([, name]) => !root || name === root);
}
