import { isLoopback } from '@peer/domain';
import { parse } from 'cookie';
import type { CookieOptions, Request } from 'express';
import { Problem } from '../routing/problem.js';
import type { WebOptions } from '../web-options.js';

export const SESSION_COOKIE = 'depot_session';
export const SESSION_SECONDS = 12 * 3600;

export function sessionOf({ headers }: Request): string | undefined {
  return parse(headers.cookie ?? '')[SESSION_COOKIE];
}

/** The cookie travels unencrypted only on loopback, or where DEPOT_PUBLIC_URL consents to that. */
export function cookieOptions(request: Request, { publicUrl }: WebOptions): CookieOptions {
  const { secure: isTls, headers } = request;
  const origin = headers.origin ?? publicUrl ?? '';
  const secure = isTls || origin.startsWith('https:');
  if (!secure && !isLoopback(request.hostname) && !publicUrl?.startsWith('http:')) {
    throw new Problem(
      400,
      'Signing in needs HTTPS. Put a reverse proxy before the depot or, on a trusted network, set DEPOT_PUBLIC_URL to this http: address.',
    );
  }
  return { httpOnly: true, sameSite: 'lax', secure, path: '/', maxAge: SESSION_SECONDS * 1000 };
}
