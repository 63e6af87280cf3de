interface Settings {
  maxConnections: number;
  maxConnectionsPerAddress: number;
  onError(error: unknown): void;
}

interface Conversation {
  readonly clientAddress: string;
  run(): Promise<void>;
  interrupt(): void;
}

/** The clients that a server is talking to. */
export class Conversations<One extends Conversation> {
  private readonly running = new Map<One, Promise<void>>();

  constructor(private readonly settings: Settings) {}

  hasRoomFor(address: string): boolean {
    const { maxConnections, maxConnectionsPerAddress } = this.settings;
    const fromThere = [...this.running.keys()].filter(({ clientAddress }) => clientAddress === address);
    return this.running.size < maxConnections && fromThere.length < maxConnectionsPerAddress;
  }

  start(conversation: One): void {
    const ended = conversation
      .run()
      .catch((error: unknown) => this.settings.onError(error))
      .finally(() => this.running.delete(conversation));
    this.running.set(conversation, ended);
  }

  /** Dismisses each, interrupts those that outlast the grace, and resolves when all have ended. */
  async end(graceSeconds: number, dismiss: (conversation: One) => void): Promise<void> {
    const conversations = [...this.running.keys()];
    for (const conversation of conversations) dismiss(conversation);
    const grace = setTimeout(() => {
      for (const conversation of conversations) conversation.interrupt();
    }, graceSeconds * 1000);
    await Promise.all(this.running.values());
    clearTimeout(grace);
  }
}
