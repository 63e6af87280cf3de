import { type Cipher, createCipheriv, randomBytes, randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { describeLimit, type Limits, Refusal } from '@peer/domain';
import type { FileStore } from '@peer/store';

const BLOCK_BYTES = 16;

/**
 * An upload while it arrives. A ZIP can be read only when it is whole, and a raw log must not reach the disk. So it is
 * encrypted with a key that only this object has.
 */
export class VeiledFile {
  size = 0;
  private readonly key = randomBytes(32);

  private constructor(
    readonly fileName: string,
    private readonly limits: Limits,
    private readonly handle: FileHandle,
  ) {}

  static async start(files: FileStore, fileName: string, limits: Limits): Promise<VeiledFile> {
    const path = files.spoolPathOf(randomUUID());
    const handle = await open(path, 'wx+', 0o600);
    // Without a name, it ends with the process.
    await rm(path);
    return new VeiledFile(fileName, limits, handle);
  }

  async append(chunk: Buffer): Promise<void> {
    if (this.size + chunk.length > this.limits.uploadBytes) {
      const limit = describeLimit(this.limits, 'uploadBytes');
      throw new Refusal('too-large', `${this.fileName} is larger than the limit of ${limit}. Compress it, or part it.`);
    }
    await this.handle.writeFile(this.cipherAt(this.size).update(chunk));
    this.size += chunk.length;
  }

  async read(target: Buffer, offset: number, length: number, position: number): Promise<{ bytesRead: number }> {
    const { bytesRead } = await this.handle.read(target, offset, length, position);
    this.cipherAt(position)
      .update(target.subarray(offset, offset + bytesRead))
      .copy(target, offset);
    return { bytesRead };
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  /** In counter mode, any place can be reached, and encrypting is the same as decrypting. */
  private cipherAt(position: number): Cipher {
    const counter = Buffer.alloc(BLOCK_BYTES);
    counter.writeBigUInt64BE(BigInt(Math.floor(position / BLOCK_BYTES)), 8);
    const cipher = createCipheriv('aes-256-ctr', this.key, counter);
    cipher.update(Buffer.alloc(position % BLOCK_BYTES));
    return cipher;
  }
}
