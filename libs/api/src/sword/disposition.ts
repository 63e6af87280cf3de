const PARAMETER = /(?:^|[;\s])filename(\*?)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/gi;

/** Node.js reads a header as Latin-1, and most clients write a name in UTF-8. */
function asWritten(header: string): string {
  const text = Buffer.from(header, 'latin1').toString();
  return text.includes('\uFFFD') ? header : text;
}

/** RFC 8187: `UTF-8''na%C3%AFve.zip`. */
function decoded(value: string): string | undefined {
  const [, charset, encoded] = /^(utf-8|iso-8859-1)'[\w-]*'(.+)$/i.exec(value) ?? [];
  const bytes = encoded?.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return bytes && (charset?.toLowerCase() === 'utf-8' ? asWritten(bytes) : bytes);
}

/**
 * The file's name in a Content-Disposition header, without any folder. Strict parsers refuse what SWORD 1.3 clients
 * send: no `attachment;` before it, and blanks without quotes.
 */
export function fileNameIn(header: string): string | null {
  const given = [...header.matchAll(PARAMETER)].map(([, star, quoted, bare = '']) => ({
    isEncoded: star === '*',
    value: quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim(),
  }));
  const [encoded, plain] = [true, false].map((kind) => given.find(({ isEncoded }) => isEncoded === kind)?.value);
  const path = decoded(encoded ?? '') ?? asWritten(plain ?? '');
  return path.split(/[\\/]/).at(-1)?.trim() || null;
}
