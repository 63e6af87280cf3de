import type { ServerChannel } from 'ssh2';

/** Twice what flow control lets a client send ahead. */
const FLOOD_BYTES = 8 * 1024 * 1024;

/** An SSH channel that is read only on demand, so that a fast client waits for a slow disk. */
export class Line {
  private unread: Buffer = Buffer.alloc(0);
  private hasEnded = false;
  private isCut = false;
  private wake?: () => void;

  constructor(private readonly channel: ServerChannel) {
    channel.on('readable', () => this.wake?.()).on('error', () => this.cut());
    channel.stderr.on('error', () => this.cut());
    channel.on('end', () => {
      this.hasEnded = true;
      this.wake?.();
    });
  }

  get isFlooded(): boolean {
    return this.channel.readableLength > FLOOD_BYTES;
  }

  /** Nothing more is read, not even what has arrived. */
  cut(): void {
    this.isCut = true;
    this.wake?.();
  }

  /** At least one byte, or null at the end. */
  async some(most: number): Promise<Buffer | null> {
    while (!this.isCut && this.unread.length === 0) {
      const chunk = this.channel.read() as Buffer | null;
      if (chunk) this.unread = chunk;
      else if (this.hasEnded) return null;
      else await this.change();
    }
    if (this.isCut) return null;
    const taken = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(taken.length);
    return taken;
  }

  /** In a buffer of their own, so that keeping them keeps nothing else. Null if the channel ends first. */
  async exactly(length: number): Promise<Buffer | null> {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const part = await this.some(length - filled);
      if (!part) return null;
      filled += part.copy(bytes, filled);
    }
    return bytes;
  }

  /** Waits while the client takes no more. */
  async send(bytes: Buffer | string): Promise<void> {
    if (this.isCut) return;
    const progress = { isSent: false };
    this.channel.write(bytes, () => {
      progress.isSent = true;
      this.wake?.();
    });
    const isOver = (): boolean => progress.isSent || this.isCut;
    while (!isOver()) await this.change();
  }

  finish(exitStatus: number, complaint?: string): void {
    if (this.isCut) return;
    if (complaint) this.channel.stderr.write(`${complaint}\n`);
    this.channel.exit(exitStatus);
    this.channel.end();
  }

  private change(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }
}
