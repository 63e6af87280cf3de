import { randomInt } from 'node:crypto';
import { createChallenge, verifySolution } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { z } from 'zod';

export const CHALLENGE_LIFE_MS = 3600_000;

/** About half a million rounds: a second or so on a phone, spent while its owner types. */
const ROUNDS_A_TRY = 1000;
const TRIES = [250, 750] as const;

export const challengeDocument = z.object({
  parameters: z.object({
    algorithm: z.string(),
    nonce: z.string(),
    salt: z.string(),
    cost: z.int(),
    keyLength: z.int(),
    keyPrefix: z.string(),
    expiresAt: z.int().optional(),
  }),
  signature: z.string().optional(),
});

const payload = z.object({
  challenge: challengeDocument,
  solution: z.object({ counter: z.int(), derivedKey: z.string() }),
});

/** An ALTCHA challenge. It is signed, so nothing is stored until it comes back solved. */
export function newChallenge(secret: string): Promise<z.output<typeof challengeDocument>> {
  return createChallenge({
    algorithm: 'PBKDF2/SHA-256',
    cost: ROUNDS_A_TRY,
    counter: randomInt(...TRIES),
    deriveKey,
    expiresAt: new Date(Date.now() + CHALLENGE_LIFE_MS),
    hmacSignatureSecret: secret,
  });
}

function decoded(proof: string): unknown {
  try {
    return JSON.parse(Buffer.from(proof, 'base64').toString());
  } catch {
    return null;
  }
}

/** The nonce of the challenge that `proof` solves. Null unless it is ours, solved and still young. */
export async function solvedNonce(proof: string, secret: string): Promise<string | null> {
  const { data } = payload.safeParse(decoded(proof));
  if (!data) return null;
  const { verified } = await verifySolution({ ...data, deriveKey, hmacSignatureSecret: secret });
  return verified ? data.challenge.parameters.nonce : null;
}
