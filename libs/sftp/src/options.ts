import type { Login } from '@peer/ftp';
import type { HostKey } from './host-key.js';

/** A password, or whether the client has proved to hold one of the user's keys. */
export type Credential = { password: string } | { holdsKey: boolean };

export interface Limits {
  /** From connecting to a successful login. */
  loginTimeoutSeconds: number;
  /** Without a request or a byte of a file. */
  idleTimeoutSeconds: number;
  maxConnections: number;
  maxConnectionsPerAddress: number;
  /** On one connection, which is then closed. */
  maxFailedLogins: number;
  /** On one connection. A large download counts as several. */
  maxOpenFiles: number;
  /** What one connection may have written beyond a gap, which waits in memory until the gap is filled. */
  maxEarlyBytes: number;
}

export interface SftpServerOptions extends Partial<Limits> {
  host: string;
  /** 0 takes any free port. */
  port: number;
  hostKey: HostKey;
  /** As `normalPublicKey` gives them. None for an unknown user. */
  publicKeysOf(user: string): Promise<string[]>;
  logIn(user: string, credential: Credential, clientAddress: string): Promise<Login>;
  /** A client has offered keys that are not the user's, and left without trying anything else. */
  onUnknownKey(user: string, clientAddress: string): Promise<void>;
  /**
   * SFTP has no word for "I gave up": an interrupted client closes its file like a finished one. When an upload ends
   * on a full block, as an interrupted one does, this is given its last bytes, and names what a whole file has there
   * and they lack. Null lets the upload count.
   */
  missingEnd(path: string, tail: Buffer): string | null;
  /** Faults on the server's side. What a client does wrong is only answered. */
  onError(error: unknown): void;
}

export type Settings = SftpServerOptions & Limits;

export const DEFAULT_LIMITS: Limits = {
  loginTimeoutSeconds: 60,
  idleTimeoutSeconds: 600,
  maxConnections: 500,
  maxConnectionsPerAddress: 50,
  maxFailedLogins: 3,
  maxOpenFiles: 128,
  maxEarlyBytes: 16 * 1024 * 1024,
};
