import { Refusal } from './replies.js';
import { Sink } from './sink.js';
import type { Visit } from './visit.js';

/** Clients read their source in multiples of this. */
const BLOCK_BYTES = 4096;
/** Shorter writes are lines or records, not a client's full buffer. */
const LEAST_BUFFER_BYTES = 1024;
/** A ZIP's last record may be followed by a comment of 64 KiB. */
const TAIL_BYTES = 66 * 1024;

export interface Opening {
  /** The bytes at the path that the client may continue. */
  keptSize: number;
  appends: boolean;
  announcedSize: number | null;
}

/** A file that is open for writing. It puts the writes in order, and commits only what has no sign of being cut. */
export class WrittenFile {
  private sink: Sink | null = null;
  private start = 0;
  private position = 0;
  /** Added to the offsets of a client that counts what it appends from 0. */
  private shift = 0;
  private readonly early = new Map<number, Buffer>();
  private readonly tail: Buffer[] = [];
  private tailBytes = 0;
  private longestWrite = 0;
  /** The latest write is as long as the longest before it. That of a whole file is nearly always a shorter rest. */
  private endsOnFullWrite = false;
  private announcedSize: number | null;
  private isAnnouncedAhead = true;
  private fault: Error | null = null;

  private constructor(
    private readonly visit: Visit,
    readonly path: string,
    private readonly opening: Opening,
  ) {
    this.announcedSize = opening.announcedSize;
  }

  /** Where bytes are kept, only the first write tells whether they are continued or replaced. */
  static async open(visit: Visit, path: string, opening: Opening): Promise<WrittenFile> {
    const file = new WrittenFile(visit, path, opening);
    if (opening.keptSize === 0) await file.begin(0);
    return file;
  }

  get size(): number {
    return this.sink ? this.position : this.opening.keptSize;
  }

  write(offset: number, bytes: Buffer): Promise<void> {
    return this.unlessSpoilt(async () => {
      if (bytes.length === 0) return;
      const { appends, keptSize } = this.opening;
      if (!this.sink && appends && offset === 0) this.shift = keptSize;
      const at = offset + this.shift;
      const sink = this.sink ?? (at <= keptSize ? await this.begin(at) : null);
      if (!sink || at > this.position) return this.keepEarly(at, bytes);
      if (at < this.position) throw this.rewritten();
      for (let next: Buffer | undefined = bytes; next; next = this.takeEarly(this.position)) {
        this.position += next.length;
        this.remember(next);
        await sink.write(next);
      }
    });
  }

  /** Clients set the size before they write, to reserve room, or afterwards, to drop what an earlier file had beyond. */
  resize(size: number): Promise<void> {
    return this.unlessSpoilt(async () => {
      if (!this.sink && size < this.opening.keptSize) await this.begin(size);
      if (size < this.position) throw this.rewritten();
      this.announcedSize = size;
      this.isAnnouncedAhead = size > this.position;
    });
  }

  async close(): Promise<void> {
    const fault = this.fault ?? this.incompleteness();
    if (!fault) return this.sink?.commit();
    await this.abandon();
    throw fault;
  }

  async abandon(): Promise<void> {
    for (const offset of this.early.keys()) this.takeEarly(offset);
    await this.sink?.suspend();
  }

  private async begin(offset: number): Promise<Sink> {
    this.sink = new Sink(await this.visit.folder.write(this.path, offset), this.visit);
    this.start = this.position = offset;
    return this.sink;
  }

  /** After one failed write the file has a hole, whatever the client goes on to do. */
  private async unlessSpoilt(change: () => Promise<void>): Promise<void> {
    if (this.fault) throw this.fault;
    try {
      await change();
    } catch (error) {
      throw (this.fault = this.visit.shown(error));
    }
  }

  private incompleteness(): Refusal | null {
    const cause = this.signOfCut();
    return cause ? new Refusal(`${this.path} is incomplete: ${cause}. Resume it or send it again.`) : null;
  }

  private signOfCut(): string | null {
    const { size, announcedSize, start } = this;
    if (this.early.size > 0) return `the bytes from ${size} on did not come`;
    if (size < (announcedSize ?? 0)) return `${size} of the ${announcedSize} bytes announced came`;
    if (start > 0 && size < this.opening.keptSize && (size === start || size !== announcedSize))
      return 'only a part in its middle was written';
    const endsOnBlock = this.endsOnFullWrite || (size > start && (size - start) % BLOCK_BYTES === 0);
    if (!endsOnBlock || (this.isAnnouncedAhead && size === announcedSize)) return null;
    const missing = this.visit.settings.missingEnd(this.path, Buffer.concat(this.tail));
    return missing && `it stops after ${size} bytes, without ${missing}`;
  }

  private rewritten(): Refusal {
    return new Refusal(`What has been written of ${this.path} cannot be changed. Send it again from the start.`);
  }

  private keepEarly(offset: number, bytes: Buffer): void {
    const { maxEarlyBytes } = this.visit.settings;
    if (this.early.has(offset)) throw this.rewritten();
    if (this.visit.earlyBytes + costOf(bytes) > maxEarlyBytes)
      throw new Refusal(`More than ${maxEarlyBytes} bytes came out of order. Send ${this.path} in one stream.`);
    this.visit.earlyBytes += costOf(bytes);
    this.early.set(offset, Buffer.from(bytes));
  }

  private takeEarly(offset: number): Buffer | undefined {
    const bytes = this.early.get(offset);
    this.early.delete(offset);
    if (bytes) this.visit.earlyBytes -= costOf(bytes);
    return bytes;
  }

  private remember(bytes: Buffer): void {
    this.endsOnFullWrite = bytes.length >= LEAST_BUFFER_BYTES && bytes.length === this.longestWrite;
    this.longestWrite = Math.max(this.longestWrite, bytes.length);
    this.tail.push(bytes);
    this.tailBytes += bytes.length;
    while (this.tailBytes - (this.tail[0]?.length ?? 0) >= TAIL_BYTES) this.tailBytes -= this.tail.shift()?.length ?? 0;
  }
}

/** A small buffer may keep a whole slab of Node's pool alive. */
function costOf(bytes: Buffer): number {
  return Math.max(bytes.length, Buffer.poolSize);
}
