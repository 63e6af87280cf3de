const SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1');
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
const LENGTH_BYTES = 4;
const NULL_LENGTH = -1;
const MOST_BYTES_OF_A_CHARACTER = 3;

/** The signature, no flags and no extension. */
export const COPY_START = Buffer.concat([SIGNATURE, Buffer.alloc(8)]);
export const COPY_END = Buffer.from([0xff, 0xff]);

/** Rows in PostgreSQL's binary COPY format, which spares the server the parsing of text. */
export class BinaryRows {
  private bytes = Buffer.alloc(0);
  private numbers = new DataView(this.bytes.buffer);
  private end = 0;

  row(columns: number): this {
    const at = this.claim(2);
    this.numbers.setInt16(at, columns);
    return this;
  }

  boolean(value: boolean): this {
    const at = this.cell(1);
    this.numbers.setInt8(at, Number(value));
    return this;
  }

  smallint(value: number): this {
    const at = this.cell(2);
    this.numbers.setInt16(at, value);
    return this;
  }

  integer(value: number): this {
    const at = this.cell(4);
    this.numbers.setInt32(at, value);
    return this;
  }

  bigint(value: number | null): this {
    if (value === null) return this.nothing();
    const at = this.cell(8);
    this.numbers.setInt32(at, Math.floor(value / 2 ** 32));
    this.numbers.setUint32(at + 4, value >>> 0);
    return this;
  }

  /** From milliseconds since 1970, in whole seconds: finer times would not be exact. */
  timestamp(time: number): this {
    return this.bigint((time - POSTGRES_EPOCH_MS) * 1000);
  }

  uuid(hex: string): this {
    const at = this.cell(16);
    this.bytes.write(hex, at, 'hex');
    return this;
  }

  text(value: string | null): this {
    if (value === null) return this.nothing();
    const at = this.cell(value.length * MOST_BYTES_OF_A_CHARACTER);
    const length = this.bytes.write(value, at);
    this.numbers.setInt32(at - LENGTH_BYTES, length);
    this.end = at + length;
    return this;
  }

  /** Cells that were written and taken before. */
  repeat(cells: Buffer): this {
    const at = this.claim(cells.length);
    this.bytes.set(cells, at);
    return this;
  }

  /** What has been written since the last call. */
  take(): Buffer {
    const written = Buffer.from(this.bytes.subarray(0, this.end));
    this.end = 0;
    return written;
  }

  private nothing(): this {
    const at = this.claim(LENGTH_BYTES);
    this.numbers.setInt32(at, NULL_LENGTH);
    return this;
  }

  /** Writes a cell's length, and says where its value goes. */
  private cell(length: number): number {
    const at = this.claim(LENGTH_BYTES + length);
    this.numbers.setInt32(at, length);
    return at + LENGTH_BYTES;
  }

  /** This may replace `bytes` and `numbers`, so they are read only after it. */
  private claim(length: number): number {
    const at = this.end;
    this.end += length;
    if (this.end > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], 2 * this.end);
      this.numbers = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    }
    return at;
  }
}
