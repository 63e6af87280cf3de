import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Conversations, unmapped } from '@peer/ftp';
import type ssh from 'ssh2';
import { Conversation } from './conversation.js';
import { DEFAULT_LIMITS, type Settings, type SftpServerOptions } from './options.js';

/** An SSH server that offers SFTP and uploads by scp, and nothing else. */
export class SftpServer {
  private readonly settings: Settings;
  private readonly conversations: Conversations<Conversation>;
  private readonly server = createServer({ noDelay: true });

  constructor(options: SftpServerOptions) {
    this.settings = { ...DEFAULT_LIMITS, ...options };
    this.conversations = new Conversations(this.settings);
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
    await this.conversations.end(graceSeconds, (conversation) => conversation.dismiss());
  }

  private accept(socket: Socket, library: typeof ssh): void {
    if (!this.conversations.hasRoomFor(unmapped(socket.remoteAddress))) {
      socket.on('error', () => socket.destroy());
      // SSH allows lines of text before its greeting.
      socket.end('Too many connections. Try again shortly.\r\n', () => socket.destroy());
      return;
    }
    this.conversations.start(new Conversation(socket, this.settings, library));
  }
}
