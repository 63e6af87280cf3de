import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { DataConnection } from './data-connection.js';
import type { Upload } from './folder.js';
import type { PassiveListener } from './passive-listener.js';
import { CommandFailure, type Reply } from './reply.js';
import type { Session } from './session.js';

/** In the clear, a killed client's data ends like a finished one's. Only its control connection's end, close behind, tells. */
const PLAIN_SETTLING_MS = 25;

/** One use of the data connection, from the 150 reply to the last one. */
export class Transfer {
  private constructor(
    private readonly session: Session,
    private readonly passive: PassiveListener,
    readonly offset: number,
    private readonly announcedSize: number,
  ) {}

  /** Uses up what PASV, REST and ALLO have set, whether or not the work succeeds. */
  static async run(session: Session, work: (transfer: Transfer) => Promise<void>): Promise<Reply> {
    const { passive, restartOffset, announcedSize } = session;
    session.restartOffset = session.announcedSize = 0;
    if (!passive) throw new CommandFailure(425, 'Send PASV or EPSV first.');
    session.passive = null;
    session.spentPassive?.close();
    session.spentPassive = passive;
    try {
      if (!session.protectsData && !(await session.settings.allowsPlain(session.user ?? ''))) {
        throw new CommandFailure(521, 'Data connections must be encrypted. Turn that on in your client (PROT P).');
      }
      session.interruption.signal.addEventListener('abort', () => session.isTransferring && passive.close());
      await work(new Transfer(session, passive, restartOffset, announcedSize));
      return { code: 226, text: 'Transfer complete.' };
    } catch (error) {
      // After a refusal the client drops the connection. A reset would hide the reason from it, and closing the port
      // resets a connection that has yet to be accepted, which takes one turn of the event loop.
      if (session.isTransferring) passive.closeSoon();
      else await setImmediate().then(() => passive.freePort());
      throw error;
    } finally {
      session.isTransferring = false;
    }
  }

  async send(source: Readable): Promise<void> {
    // The source may fail while the client is still connecting.
    const read = finished(source, { writable: false });
    read.catch(() => undefined);
    try {
      const connection = await this.connect();
      const sent = connection.send(source);
      const isSent = await Promise.race([sent, read.then(() => sent)]).catch((error: unknown) => {
        connection.reset();
        throw error;
      });
      if (!isSent) throw new CommandFailure(426, 'The data connection closed before the end.');
    } finally {
      source.destroy();
    }
  }

  /** Commits the upload if it is known to be whole, and suspends it in every other case. */
  async receive(path: string, upload: Upload, start: number | 'append'): Promise<void> {
    try {
      const size = await this.fill(path, upload);
      if (!this.session.protectsData) await this.checkPlainEnd(path, start === 'append' ? Infinity : start + size);
      // One turn of the event loop reads an ABOR or a disconnection that has already arrived.
      await setImmediate();
      if (this.session.interruption.signal.aborted) throw cutOff(path, 'the transfer was aborted');
    } catch (error) {
      await upload.suspend().catch((failure: unknown) => this.session.settings.onError(failure));
      throw error;
    }
    await upload.commit();
  }

  /** Returns the number of bytes received. However it ends, the upload's stream has by then finished or failed. */
  private async fill(path: string, { stream }: Upload): Promise<number> {
    const stored = finished(stream, { readable: false });
    stored.catch(() => this.passive.freePort());
    try {
      const connection = await this.connect();
      let size = 0;
      connection.incoming.on('data', (chunk: Buffer) => (size += chunk.length)).pipe(stream, { end: false });
      await Promise.race([finished(connection.incoming), stored]);
      if (!connection.endedCleanly) throw cutOff(path, this.causeOfCut());
      connection.finish();
      return size;
    } finally {
      stream.end();
      await stored;
    }
  }

  private causeOfCut(): string {
    if (this.session.interruption.signal.aborted) return 'the transfer was aborted';
    return `the data connection stalled or ${this.session.protectsData ? 'ended without TLS close_notify' : 'was reset'}`;
  }

  /** ALLO may reserve more than is needed, so it counts only here, where nothing better marks the end. */
  private async checkPlainEnd(path: string, size: number): Promise<void> {
    if (size < this.announcedSize) throw cutOff(path, `${size} of the ${this.announcedSize} bytes announced came`);
    await setTimeout(PLAIN_SETTLING_MS);
  }

  private async connect(): Promise<DataConnection> {
    const { session } = this;
    session.isTransferring = true;
    session.control.reply({ code: 150, text: 'Opening the data connection.' });
    const { signal } = session.interruption;
    const connection = signal.aborted ? null : await this.passive.connection;
    if (signal.aborted) throw new CommandFailure(426, 'The transfer was aborted.');
    if (!connection)
      throw new CommandFailure(425, 'No data connection came. Check that the passive ports are reachable.');
    return connection;
  }
}

function cutOff(path: string, cause: string): CommandFailure {
  return new CommandFailure(426, `${path} is incomplete: ${cause}. Resume it or send it again.`);
}
