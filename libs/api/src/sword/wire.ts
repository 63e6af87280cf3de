import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { finished } from 'node:stream';
import type { Markup } from '@peer/sword';
import type { Request, Response } from 'express';

export interface Reply {
  status: number;
  type: string;
  document: Markup;
  headers?: Record<string, string>;
}

/** Requests whose clients keep their bodies back until they are asked for them. */
const waiting = new WeakSet<IncomingMessage>();

/** Node.js would answer `Expect: 100-continue` at once, and so have gigabytes sent that a header already refuses. */
export function deferContinue(server: Server): void {
  server.on('checkContinue', (request: IncomingMessage, response: ServerResponse) => {
    if (request.url?.startsWith('/sword/')) waiting.add(request);
    else response.writeContinue();
    server.emit('request', request, response);
  });
}

export function askForBody(request: Request, response: Response): void {
  if (waiting.delete(request)) response.writeContinue();
}

/**
 * Many clients send their whole body before they read anything, even to learn that they must log in. The answer goes
 * out at once, but is ended, which may close the connection, only when that body has been drained.
 */
export function send(request: Request, response: Response, { status, type, document, headers = {} }: Reply): void {
  const bytes = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${document.source}\n`);
  response.writeHead(status, { ...headers, 'Content-Type': type, 'Content-Length': bytes.length });
  if (request.complete || waiting.has(request)) return void response.end(bytes);
  response.write(bytes);
  finished(request.unpipe().resume(), () => response.end());
}
