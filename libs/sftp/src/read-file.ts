import type { Readable } from 'node:stream';
import type { Folder } from '@peer/ftp';

/** Clients ask for many parts at once, and not quite in order. Opening the file anew for each would be costly. */
export const LOOK_BACK_BYTES = 4 * 1024 * 1024;

/** A file that is open for reading at any offset. */
export class ReadFile {
  private stream?: Readable;
  private source?: AsyncIterator<Buffer, unknown>;
  /** The bytes from `start` to `end`. */
  private chunks: Buffer[] = [];
  private start = 0;
  private end = 0;

  private constructor(
    private readonly folder: Folder,
    readonly path: string,
  ) {}

  static async open(folder: Folder, path: string): Promise<ReadFile> {
    const file = new ReadFile(folder, path);
    await file.openAt(0);
    return file;
  }

  /** Empty at the end of the file. */
  async read(offset: number, length: number): Promise<Buffer> {
    if (offset < this.start) await this.openAt(offset);
    while (this.end < offset + length) {
      const next = await this.source?.next();
      if (!next || next.done) break;
      this.chunks.push(next.value);
      this.end += next.value.length;
      while (this.chunks[0] && this.start + this.chunks[0].length < Math.min(offset, this.end) - LOOK_BACK_BYTES)
        this.start += this.chunks.shift()?.length ?? 0;
    }
    let from = offset - this.start;
    const parts: Buffer[] = [];
    for (const chunk of this.chunks) {
      if (from < chunk.length && from + length > 0) parts.push(chunk.subarray(Math.max(from, 0), from + length));
      from -= chunk.length;
    }
    return Buffer.concat(parts);
  }

  close(): void {
    this.stream?.destroy();
  }

  private async openAt(offset: number): Promise<void> {
    const stream = await this.folder.read(this.path, offset);
    this.close();
    // The iterator reports a failure at the next read.
    this.stream = stream.on('error', () => undefined);
    this.source = stream[Symbol.asyncIterator]();
    this.chunks = [];
    this.start = this.end = offset;
  }
}
