export class Malformed extends Error {
  override readonly name = 'Malformed';
}

/** Reads SSH's data types (RFC 4251, section 5), one after the other. */
export class Fields {
  private position = 0;

  constructor(private readonly source: Buffer) {}

  get isUsedUp(): boolean {
    return this.position === this.source.length;
  }

  byte(): number {
    return this.take(1).readUInt8();
  }

  uint32(): number {
    return this.take(4).readUInt32BE();
  }

  uint64(): number {
    return Number(this.take(8).readBigUInt64BE());
  }

  bytes(): Buffer {
    return this.take(this.uint32());
  }

  text(): string {
    return this.bytes().toString();
  }

  private take(length: number): Buffer {
    if (this.position + length > this.source.length) throw new Malformed('The request ends too early.');
    return this.source.subarray(this.position, (this.position += length));
  }
}

/** A number is written as 32 bits and a bigint as 64. Text and bytes get their length before them. */
export type Field = number | bigint | string | Buffer;

export function encode(field: Field): Buffer[] {
  if (typeof field === 'string') return encode(Buffer.from(field));
  if (typeof field === 'object') return [...encode(field.length), field];
  const bytes = Buffer.allocUnsafe(typeof field === 'number' ? 4 : 8);
  if (typeof field === 'number') bytes.writeUInt32BE(field);
  else bytes.writeBigUInt64BE(field);
  return [bytes];
}
