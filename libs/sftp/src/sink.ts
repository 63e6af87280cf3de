import { finished } from 'node:stream/promises';
import type { Upload } from '@peer/ftp';
import type { Visit } from './visit.js';

/** Feeds an upload in order, and ends it one way or the other. */
export class Sink {
  /**
   * The latest bytes are passed on only when more follow, or at the commit. So a cut upload is always shorter than
   * its source, and a client that resumes never takes it for complete.
   */
  private held: Buffer | null = null;
  private readonly stored: Promise<void>;

  constructor(
    private readonly upload: Upload,
    private readonly visit: Visit,
  ) {
    this.stored = finished(upload.stream, { readable: false });
    this.stored.catch(() => undefined);
  }

  async write(bytes: Buffer): Promise<void> {
    const { stream } = this.upload;
    const { held } = this;
    this.held = bytes;
    if (held && !stream.errored && !stream.write(held)) await this.drained();
    if (stream.errored) throw stream.errored;
  }

  async commit(): Promise<void> {
    const { stream } = this.upload;
    if (this.held && !stream.errored) stream.write(this.held);
    stream.end();
    try {
      await this.stored;
    } catch (error) {
      await this.suspend();
      throw error;
    }
    await this.upload.commit();
  }

  async suspend(): Promise<void> {
    this.upload.stream.end();
    await this.stored.catch(() => undefined);
    await this.upload.suspend().catch((error: unknown) => this.visit.settings.onError(error));
  }

  private drained(): Promise<void> {
    const { stream } = this.upload;
    return new Promise((resolve) => {
      const done = (): void => {
        stream.off('drain', done).off('error', done);
        resolve();
      };
      stream.on('drain', done).on('error', done);
    });
  }
}
