import { open } from 'node:fs/promises';
import type { Limits } from '@peer/domain';

export interface Source {
  /** Where the bytes are. */
  path: string;
  /** The sender's name for the file, for messages. */
  fileName: string;
  limits: Limits;
  /** What to do about a file that unpacks to too much, where it holds no article. */
  whenTooLarge?: string;
}

/** Bytes that can be read from any place, like those of an open file. */
export interface ByteSource {
  size: number;
  read(target: Buffer, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
}

const WINDOW_BYTES = 32 * 1024;
const CHUNK_BYTES = 1024 * 1024;

/** An open file. It keeps its first bytes and those last read, since a ZIP is read in many small neighbouring steps. */
export class SourceFile {
  private window: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };
  head: Buffer = Buffer.alloc(0);

  private constructor(
    readonly source: Source,
    readonly size: number,
    private readonly handle: Pick<ByteSource, 'read'>,
  ) {}

  static async with<Result>(source: Source, use: (file: SourceFile) => Promise<Result>): Promise<Result> {
    const handle = await open(source.path);
    try {
      const file = new SourceFile(source, (await handle.stat()).size, handle);
      file.head = await file.readDisk(0, WINDOW_BYTES);
      return await use(file);
    } finally {
      await handle.close();
    }
  }

  /** For bytes that have no path. The caller closes them. */
  static async over(source: Source, bytes: ByteSource): Promise<SourceFile> {
    const file = new SourceFile(source, bytes.size, bytes);
    file.head = await file.readDisk(0, WINDOW_BYTES);
    return file;
  }

  /** Shorter than asked for where the file ends first. */
  async read(start: number, length: number): Promise<Buffer> {
    const end = Math.min(start + length, this.size);
    if (end <= this.head.length) return this.head.subarray(start, end);
    if (start < this.window.start || end > this.window.start + this.window.bytes.length) {
      this.window = { start, bytes: await this.readDisk(start, Math.max(length, WINDOW_BYTES)) };
    }
    return this.window.bytes.subarray(start - this.window.start, end - this.window.start);
  }

  async *chunks(start: number, length: number): AsyncGenerator<Buffer> {
    const end = Math.min(start + length, this.size);
    for (let position = start; position < end; position += CHUNK_BYTES) {
      yield await this.readDisk(position, Math.min(CHUNK_BYTES, end - position));
    }
  }

  private async readDisk(start: number, length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(Math.max(Math.min(length, this.size - start), 0));
    for (let filled = 0; filled < bytes.length;) {
      const { bytesRead } = await this.handle.read(bytes, filled, bytes.length - filled, start + filled);
      if (bytesRead === 0) throw new FileShrank(`${this.source.path} became shorter while it was being read.`);
      filled += bytesRead;
    }
    return bytes;
  }
}

export class FileShrank extends Error {}
