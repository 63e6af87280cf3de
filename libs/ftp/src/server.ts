import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { SecureContext } from 'node:tls';
import { unmapped } from './addresses.js';
import { Conversation } from './conversation.js';
import { Conversations } from './conversations.js';
import { createServerContext, Encryption } from './encryption.js';
import { withDefaults, type FtpServerOptions, type Settings } from './options.js';
import { PassivePorts } from './passive-ports.js';
import { formatReply } from './reply.js';

/** An FTP server with explicit TLS and passive mode, which commits an upload only when it is known to be whole. */
export class FtpServer {
  private readonly settings: Settings;
  private readonly secureContext: SecureContext;
  private readonly passivePorts: PassivePorts;
  private readonly conversations: Conversations<Conversation>;
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));

  constructor(options: FtpServerOptions) {
    this.settings = withDefaults(options);
    this.conversations = new Conversations(this.settings);
    this.secureContext = createServerContext(options.tls);
    this.passivePorts = new PassivePorts(options.passivePorts);
  }

  /** Returns the port. */
  async listen(): Promise<number> {
    await once(this.server.listen(this.settings.port, this.settings.host), 'listening');
    this.server.on('error', (error) => this.settings.onError(error));
    return (this.server.address() as AddressInfo).port;
  }

  /** Lets running transfers finish within the grace and cuts the rest. Resolves after every commit and suspension. */
  async close(graceSeconds: number): Promise<void> {
    this.server.close();
    await this.conversations.end(graceSeconds, (conversation) =>
      conversation.dismiss('The server is shutting down. Try again shortly.'),
    );
  }

  private accept(socket: Socket): void {
    if (!this.conversations.hasRoomFor(unmapped(socket.remoteAddress))) {
      socket.on('error', () => socket.destroy());
      socket.end(formatReply({ code: 421, text: 'Too many connections. Try again shortly.' }), () => socket.destroy());
      return;
    }
    this.conversations.start(
      new Conversation(socket, this.settings, new Encryption(this.secureContext), this.passivePorts),
    );
  }
}
