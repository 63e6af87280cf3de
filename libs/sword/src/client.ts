import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import type { Reply } from './reply.js';
import { roundTrip, type Call, type Hooks } from './round-trip.js';
import { sameOrigin } from './web-url.js';

export interface Collection {
  url: string;
  username: string | null;
  password: string | null;
  /** For a whole exchange, from looking up the host to the answer's last byte. */
  timeoutSeconds: number;
  /** PEM certificates that are trusted instead of the public authorities. */
  ca?: string;
  /** The user for whom the depot acts in a mediated deposit. */
  onBehalfOf?: string;
}

export interface Deposit {
  fileName: string;
  bytes: Buffer;
  /** In hex. */
  md5: string;
  packaging: string;
  /** By default 1, for SWORD 1.3. */
  version?: 1 | 2;
  md5Encoding?: 'hex' | 'base64';
  /** Asks for a dry run. Some servers make a real record of one, so only for those that offer it. */
  noOp?: boolean;
}

export interface Fetching {
  headers?: Record<string, string>;
  maxBodyBytes?: number;
  maxRedirects?: number;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** What follows `Basic` in the Authorization header. */
export function basicToken(username: string, password: string | null): string {
  return Buffer.from(`${username}:${password ?? ''}`).toString('base64');
}

/** The one form that every server reads is bare and unquoted, so nothing that would need quotes may be left. */
function bareFileName(fileName: string): string {
  return fileName.replace(/[^\w.~%-]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

function headersOfVersion({ onBehalfOf }: Collection, deposit: Deposit): Call['headers'] {
  const fileName = `filename=${bareFileName(deposit.fileName)}`;
  if (deposit.version === 2) {
    return {
      'Content-Disposition': `attachment; ${fileName}`,
      Packaging: deposit.packaging,
      'In-Progress': 'false',
      ...(onBehalfOf && { 'On-Behalf-Of': onBehalfOf }),
    };
  }
  return {
    'Content-Disposition': fileName,
    'X-Packaging': deposit.packaging,
    ...(onBehalfOf && { 'X-On-Behalf-Of': onBehalfOf }),
    ...(deposit.noOp && { 'X-No-Op': 'true' }),
  };
}

export class SwordClient {
  // No connection is used twice. A kept one may be closed by the server just as a package is written to it, and
  // nothing then tells that from a server that stored the package and died. The agents still resume TLS sessions.
  private readonly agents = { http: new HttpAgent({ keepAlive: false }), https: new HttpsAgent({ keepAlive: false }) };

  deposit(collection: Collection, deposit: Deposit, hooks: Hooks = {}): Promise<Reply> {
    const call = this.callTo(collection);
    return roundTrip({
      ...call,
      signal: hooks.signal,
      onStatus: hooks.onStatus?.bind(hooks),
      method: 'POST',
      body: deposit.bytes,
      headers: {
        ...call.headers,
        'Content-Type': 'application/zip',
        'Content-Length': deposit.bytes.length,
        'Content-MD5': Buffer.from(deposit.md5, 'hex').toString(deposit.md5Encoding ?? 'hex'),
        ...headersOfVersion(collection, deposit),
      },
    });
  }

  /** Fetches from the collection's origin, and from nowhere else: a redirect that leaves it is the reply. */
  async get(collection: Collection, url: string, fetching: Fetching = {}): Promise<Reply> {
    const { headers, maxBodyBytes, maxRedirects = MAX_REDIRECTS } = fetching;
    if (!sameOrigin(url, collection.url)) {
      return { answered: false, progress: 'connecting', cause: 'unusable', detail: 'the address is on another origin' };
    }
    const call = { ...this.callTo(collection), maxBodyBytes };
    Object.assign(call.headers, headers);
    let reply = await roundTrip({ ...call, url });
    for (let hops = 0; hops < maxRedirects; hops++) {
      const next = reply.answered && REDIRECTS.includes(reply.status) ? reply.location : null;
      if (!next || !sameOrigin(next, collection.url)) break;
      reply = await roundTrip({ ...call, url: next });
    }
    return reply;
  }

  /** Breaks off whatever is under way. */
  close(): void {
    this.agents.http.destroy();
    this.agents.https.destroy();
  }

  private callTo({ url, username, password, timeoutSeconds, ca }: Collection): Call {
    const headers = {
      'User-Agent': 'peer-depot',
      Accept: 'application/atom+xml, application/xml;q=0.9, */*;q=0.1',
      'Accept-Encoding': 'identity',
      // We hang up ourselves. Told to close, a server that refuses early would reset the connection over its answer.
      Connection: 'keep-alive',
      ...(username !== null && { Authorization: `Basic ${basicToken(username, password)}` }),
    };
    return {
      method: 'GET',
      url,
      headers,
      ca,
      agents: this.agents,
      deadline: performance.now() + timeoutSeconds * 1000,
    };
  }
}
