import { type Challenge, solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';

/** The headers with which a public form may be sent once. */
export async function spamProof(depot: { fetch(path: string): Promise<Response> }): Promise<{ 'X-Altcha': string }> {
  const challenge = (await (await depot.fetch('/api/v1/challenge')).json()) as Challenge;
  const solution = await solveChallenge({ challenge, deriveKey });
  return { 'X-Altcha': btoa(JSON.stringify({ challenge, solution })) };
}
