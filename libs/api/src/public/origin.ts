import { isIPv6 } from 'node:net';
import type { Request } from 'express';
import type { WebOptions } from '../web-options.js';

/** What a link in a mail begins with. Never the request's Host header, which its sender chooses. */
export function originOf({ socket }: Request, { publicUrl }: WebOptions): string {
  const host = (socket.localAddress ?? 'localhost').replace(/^::ffff:(?=\d+\.)/, '');
  return publicUrl ?? `http://${isIPv6(host) ? `[${host}]` : host}:${socket.localPort}`;
}
