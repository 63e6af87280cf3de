import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/web/pbkdf2';
import { useEffect } from 'react';
import { answer, api } from '../api/client';
import { Problem } from '../api/problem';

/** The depot takes a challenge for an hour. */
const FRESH_MS = 45 * 60_000;

let ahead: { proof: Promise<string | null>; at: number } | undefined;

async function prove(): Promise<string> {
  if (!window.isSecureContext) throw new Problem(0, 'This form works only at an address that begins with https.');
  const challenge = await answer(api.GET('/api/v1/challenge'));
  const solution = await solveChallenge({ challenge, deriveKey });
  if (!solution) throw new Problem(0, 'The check against spam took too long. Send the form again.');
  return btoa(JSON.stringify({ challenge, solution }));
}

async function takeProof(): Promise<{ 'X-Altcha': string }> {
  const taken = ahead && Date.now() - ahead.at < FRESH_MS ? ahead.proof : null;
  ahead = undefined;
  return { 'X-Altcha': (await taken) ?? (await prove()) };
}

/**
 * Solves an ALTCHA challenge while the visitor types, so there is nothing to tick or to read. Each call of what it
 * returns gives the headers for one request.
 */
export function useSpamProof(): typeof takeProof {
  useEffect(() => {
    // A failure here is met again, and shown, when the form is sent.
    ahead ??= { proof: prove().catch(() => null), at: Date.now() };
  }, []);
  return takeProof;
}
