const [QUOTE, BACKSLASH, OPEN, CLOSE] = [0x22, 0x5c, 0x7b, 0x7d];
const LARGEST_OBJECT = 4 * 1024 * 1024;

/**
 * The outermost objects of a JSON text, one at a time: those of a list, or one on each line. It only finds their ends,
 * and leaves the parsing to `JSON.parse`. Throws a `SyntaxError` where the text is damaged.
 */
export async function* jsonObjects(chunks: AsyncIterable<Buffer>): AsyncGenerator<unknown> {
  const scanner = new Scanner();
  for await (const chunk of chunks) for (const text of scanner.objectsEndingIn(chunk)) yield JSON.parse(text);
  if (scanner.isUnfinished) throw new SyntaxError('It ends too early.');
}

class Scanner {
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private isInList = false;
  private begun = Buffer.alloc(0);

  get isUnfinished(): boolean {
    return this.depth > 0 || this.isInList;
  }

  objectsEndingIn(chunk: Buffer): string[] {
    const objects: string[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at += 1) {
      const byte = chunk[at];
      if (this.isInString) {
        this.isInString = this.isEscaped || byte !== QUOTE;
        this.isEscaped = !this.isEscaped && byte === BACKSLASH;
      } else if (byte === QUOTE) this.isInString = true;
      else if (byte === OPEN && this.depth++ === 0) start = at;
      else if (byte === CLOSE && --this.depth === 0) {
        objects.push(Buffer.concat([this.begun, chunk.subarray(start, at + 1)]).toString());
        this.begun = Buffer.alloc(0);
      } else if (this.depth === 0 && (byte === 0x5b || byte === 0x5d)) this.isInList = byte === 0x5b;
      else if (this.depth < 0) throw new SyntaxError('A brace closes nothing.');
    }
    if (this.depth > 0) this.begun = Buffer.concat([this.begun, chunk.subarray(start)]);
    if (this.begun.length > LARGEST_OBJECT) throw new SyntaxError('A record is larger than 4 MiB.');
    return objects;
  }
}
