/** Four times what Apache takes in a request line or a header. */
export const LONGEST_LINE = 32 * 1024;
const PIECE_BYTES = 64 * 1024;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** Without a byte order mark, UTF-16 shows by the zero in each ASCII character. */
function wideEncodingOf(head: Buffer): string | null {
  const start = head.toString('hex', 0, 4);
  if (/^(?:fffe|(?:[2-7].00){2})/.test(start)) return 'utf-16le';
  return /^(?:feff|(?:00[2-7].){2})/.test(start) ? 'utf-16be' : null;
}

async function* pieces(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<string> {
  let decode: ((bytes: Buffer) => Buffer) | undefined;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    if (!decode) {
      const encoding = wideEncodingOf(chunk);
      const decoder = encoding && new TextDecoder(encoding);
      decode = decoder ? (bytes) => Buffer.from(decoder.decode(bytes, { stream: true })) : (bytes) => bytes;
    }
    const bytes = decode(chunk);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.toString('latin1', at, at + PIECE_BYTES);
  }
}

/** A server that crashed leaves zeros before its next line, and joined files have their marks anywhere. */
function withoutLitter(line: string): string {
  if (line.startsWith(BYTE_ORDER_MARK)) return line.slice(BYTE_ORDER_MARK.length);
  return line.charCodeAt(0) <= 32 ? line.replace(/^[\0\t ]+/, '') : line;
}

/**
 * A log's lines, with a character for each byte, so that any encoding passes through unchanged. A line that is longer
 * than `LONGEST_LINE` may lose a part, but stays too long.
 */
export async function* lineBatches(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<string[]> {
  let [open, afterReturn] = ['', false];
  for await (const piece of pieces(chunks)) {
    const text: string = open + (afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece);
    afterReturn = piece.endsWith('\r');
    const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
    open = withoutLitter(lines.pop() ?? '').slice(0, LONGEST_LINE + 1);
    if (lines.length > 0) yield lines.map(withoutLitter);
  }
  if (open) yield [open];
}
