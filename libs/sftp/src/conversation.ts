import type { Socket } from 'node:net';
import { type Folder, unmapped } from '@peer/ftp';
import type ssh from 'ssh2';
import { Line } from './line.js';
import type { Settings } from './options.js';
import { scpUploadOf, serveScp } from './scp-session.js';
import { serveSftp } from './sftp-session.js';
import { SignIn } from './sign-in.js';
import { Visit } from './visit.js';

const MAX_SESSIONS = 10;
const NO_SHELL = 'There is no shell here. Use SFTP, or scp without -O; scp -O can only upload.';
/** For the client to read the last words, and after an upload to rename it. */
const LINGER_MS = 250;

/** One SSH connection. Whatever has no listener here, such as forwarding or a terminal, is refused by ssh2. */
export class Conversation {
  readonly clientAddress: string;
  private client?: ssh.Connection;
  private signIn?: SignIn;
  private visit?: Visit;
  private timer: NodeJS.Timeout;
  private sessions = 0;
  private readonly lines = new Map<Line, Promise<void>>();

  constructor(
    private readonly socket: Socket,
    private readonly settings: Settings,
    private readonly library: typeof ssh,
  ) {
    this.clientAddress = unmapped(socket.remoteAddress);
    this.timer = setTimeout(() => this.hangUp(), settings.loginTimeoutSeconds * 1000);
  }

  /** Resolves when the connection has closed, and each of its uploads is committed or suspended. */
  async run(): Promise<void> {
    const { socket, settings, library } = this;
    const closed = new Promise((resolve) => socket.once('close', resolve));
    // A server for each socket, since ssh2 does not tell which socket a client has.
    new library.Server({ hostKeys: [settings.hostKey.privateKey], algorithms: { compress: ['none'] } }, (client) =>
      this.greet(client),
    ).injectSocket(socket);
    // ssh2 goes on buffering for a client that ignores flow control.
    socket.on('data', () => [...this.lines.keys()].some((line) => line.isFlooded) && socket.destroy());
    await closed;
    clearTimeout(this.timer);
    for (const line of this.lines.keys()) line.cut();
    await Promise.all(this.lines.values());
    if (this.signIn?.strangeKeyFor) await settings.onUnknownKey(this.signIn.strangeKeyFor, this.clientAddress);
  }

  /** Lets no more files be opened, and hangs up once the open ones are closed. */
  dismiss(): void {
    const { visit, socket } = this;
    if (!visit) return this.hangUp();
    visit.isEnding = true;
    let wasBusy = false;
    const watch = setInterval(() => {
      const isBusy = visit.isWorking || visit.hasOpenFiles;
      if (!isBusy && !wasBusy) this.hangUp();
      if (socket.destroyed) clearInterval(watch);
      wasBusy = isBusy;
    }, LINGER_MS).unref();
  }

  interrupt(): void {
    this.socket.destroy();
  }

  private hangUp(): void {
    for (const line of this.lines.keys()) line.cut();
    this.client?.end();
    this.socket.end();
    setTimeout(() => this.socket.destroy(), LINGER_MS).unref();
  }

  private greet(client: ssh.Connection): void {
    this.client = client;
    const signIn = new SignIn(this.settings, {
      address: this.clientAddress,
      parseKey: this.library.utils.parseKey,
      admit: (folder) => this.admit(folder),
      hangUp: () => this.hangUp(),
    });
    this.signIn = signIn;
    client.on('error', () => this.hangUp());
    client.on('authentication', (context) => {
      if (this.socket.writable) signIn.answer(context).catch((error: unknown) => this.fail(error));
    });
    client.on('session', (accept, reject) => {
      if (this.visit && Math.max(this.sessions, this.lines.size) < MAX_SESSIONS) this.host(accept(), this.visit);
      else reject();
    });
  }

  private admit(folder: Folder): void {
    if (this.visit || !this.socket.writable) return;
    const visit = new Visit(folder, this.settings, () => this.socket.destroyed || this.timer.refresh());
    this.visit = visit;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => visit.isWorking || this.hangUp(), this.settings.idleTimeoutSeconds * 1000);
  }

  private host(session: ssh.Session, visit: Visit): void {
    this.sessions++;
    session.once('close', () => this.sessions--);
    const start = (channel: ssh.ServerChannel | undefined, serve: (line: Line) => Promise<void> | void): void => {
      // ssh2 gives none for a second program in one session.
      if (!channel) return;
      const line = new Line(channel);
      session.once('close', () => line.cut());
      const served = Promise.resolve(line)
        .then(serve)
        .catch((error: unknown) => this.fail(error))
        .finally(() => this.lines.delete(line));
      this.lines.set(line, served);
    };
    session.on('subsystem', (accept, reject: (() => void) | undefined, { name }) =>
      name === 'sftp' ? start(accept(), (line) => serveSftp(line, visit)) : reject?.(),
    );
    session.on('shell', (accept) => start(accept(), (line) => line.finish(1, NO_SHELL)));
    session.on('exec', (accept, _, { command }) => {
      const upload = scpUploadOf(command);
      start(accept(), (line) => (upload ? serveScp(line, visit, upload) : line.finish(1, NO_SHELL)));
    });
  }

  private fail(error: unknown): void {
    // ssh2 throws when it is asked to answer a client that has gone.
    if (this.socket.writable) this.settings.onError(error);
    this.hangUp();
  }
}
