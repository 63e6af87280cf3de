import { Injectable } from '@nestjs/common';
import { isLoopback } from '@peer/domain';
import { LoginGuard } from '@peer/intake';
import { Log } from '@peer/pipeline';
import { type Publisher, readTerms, Store } from '@peer/store';
import type { Request } from 'express';
import { WebOptions } from '../web-options.js';
import { SwordError } from './sword-error.js';

const CHALLENGE = { 'WWW-Authenticate': 'Basic realm="PEER Depot", charset="UTF-8"' };

function credentialsIn(header = ''): [user: string, password: string] | null {
  const bytes = Buffer.from(/^Basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64');
  // Older clients write Latin-1.
  const text = bytes.toString(bytes.toString().includes('\uFFFD') ? 'latin1' : 'utf8');
  const colon = text.indexOf(':');
  return colon > 0 ? [text.slice(0, colon), text.slice(colon + 1)] : null;
}

/** Lets a publisher in by the login of its drop box. */
@Injectable()
export class PublisherLogins {
  private readonly guard = new LoginGuard();

  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
    private readonly log: Log,
  ) {}

  async of(request: Request): Promise<Publisher> {
    // Before the challenge, which would have the password sent in the clear. A public address is TLS, or consent.
    if (!request.secure && !isLoopback(request.hostname) && !this.options.publicUrl)
      throw new SwordError(
        'forbidden',
        "SWORD needs HTTPS. Ask the operator for the depot's address: DEPOT_PUBLIC_URL is not set.",
      );
    const credentials = credentialsIn(request.headers.authorization);
    if (!credentials) throw new SwordError('unauthorized', "Log in with the publisher's name and password.", CHALLENGE);
    const [[user, password], { ip = '' }] = [credentials, request];
    const publisher = (await readTerms(this.store.manager)).publishers.get(user);
    const verdict = await this.guard.check(user, password, publisher?.passwordHash ?? undefined, ip);
    if (verdict.outcome === 'throttled') {
      const seconds = String(verdict.retryAfterSeconds);
      throw new SwordError('throttled', `Too many failed logins. Try again in ${seconds} seconds.`, {
        'Retry-After': seconds,
      });
    }
    if (verdict.outcome === 'accepted' && publisher) return publisher;
    // An unknown name is not logged: it is sometimes a password typed in the wrong place.
    this.log.warn(`A SWORD login from ${ip} was refused: ${publisher ? 'wrong password' : 'unknown user'}.`, {
      publisherId: publisher?.id,
    });
    throw new SwordError('unauthorized', 'The user name or the password is wrong.', CHALLENGE);
  }
}
