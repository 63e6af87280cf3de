import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { unmapped } from '@peer/ftp';
import type ssh from 'ssh2';
import { Conversation } from './conversation.js';
import { DEFAULT_LIMITS, type Settings, type SftpServerOptions } from './options.js';

/** An SSH server that offers SFTP and uploads by scp, and nothing else. */
export class SftpServer {
  private readonly settings: Settings;
  private readonly conversations = new Map<Conversation, Promise<void>>();
  private readonly server = createServer({ noDelay: true });

  constructor(options: SftpServerOptions) {
    this.settings = { ...DEFAULT_LIMITS, ...options };
  }

  /** Returns the port. */
  async listen(): Promise<number> {
    // Loaded late, so that commands which only check a set-up start without it.
    const { default: library } = await import('ssh2');
    this.server.on('connection', (socket) => this.accept(socket, library));
    await once(this.server.listen(this.settings.port, this.settings.host), 'listening');
    this.server.on('error', (error) => this.settings.onError(error));
    return (this.server.address() as AddressInfo).port;
  }

  /** Lets running transfers finish within the grace and cuts the rest. Resolves after every commit and suspension. */
  async close(graceSeconds: number): Promise<void> {
    this.server.close();
    const conversations = [...this.conversations.keys()];
    for (const conversation of conversations) conversation.dismiss();
    const grace = setTimeout(() => {
      for (const conversation of conversations) conversation.interrupt();
    }, graceSeconds * 1000);
    await Promise.all(this.conversations.values());
    clearTimeout(grace);
  }

  private accept(socket: Socket, library: typeof ssh): void {
    if (!this.hasRoomFor(unmapped(socket.remoteAddress))) {
      socket.on('error', () => socket.destroy());
      // SSH allows lines of text before its greeting.
      socket.end('Too many connections. Try again shortly.\r\n', () => socket.destroy());
      return;
    }
    const conversation = new Conversation(socket, this.settings, library);
    const ended = conversation
      .run()
      .catch((error: unknown) => this.settings.onError(error))
      .finally(() => this.conversations.delete(conversation));
    this.conversations.set(conversation, ended);
  }

  private hasRoomFor(address: string): boolean {
    const { maxConnections, maxConnectionsPerAddress } = this.settings;
    const fromThere = [...this.conversations.keys()].filter(({ clientAddress }) => clientAddress === address);
    return this.conversations.size < maxConnections && fromThere.length < maxConnectionsPerAddress;
  }
}
