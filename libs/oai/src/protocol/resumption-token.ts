import type { Selection } from './catalogue.js';
import { OaiError } from './oai-error.js';
import { SET_SPEC } from './request.js';

/**
 * A token is the rest of the selection itself, so it never expires and any process can answer it. A record that changes
 * moves to the end of the list, and so shifts no other past a harvester.
 */
export function tokenFor({ first, last, set }: Selection): string {
  return Buffer.from(`${first} ${last} ${set ?? ''}`).toString('base64url');
}

export function readToken(token: string): Selection {
  const [, first, last, set] = /^(\d{1,16}) (\d{1,16}) (.*)$/.exec(Buffer.from(token, 'base64url').toString()) ?? [];
  const selection = { first: Number(first), last: Number(last), set: set || null };
  if (!first || tokenFor(selection) !== token || (set && !SET_SPEC.test(set)))
    throw new OaiError('badResumptionToken', 'This repository did not give out that token. Start the list again.');
  return selection;
}
