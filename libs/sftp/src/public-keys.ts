import { Fields, Malformed } from './fields.js';

const LEAST_RSA_BYTES = 2048 / 8;
const POINT_BYTES: Record<string, number> = { nistp256: 65, nistp384: 97, nistp521: 133 };

function isUsable(type: string, key: Fields): boolean {
  if (key.text() !== type) return false;
  if (type === 'ssh-ed25519') return key.bytes().length === 32;
  if (type === 'ssh-rsa') return key.bytes().length > 0 && key.bytes().length > LEAST_RSA_BYTES;
  const curve = key.text();
  return type === `ecdsa-sha2-${curve}` && key.bytes().length === POINT_BYTES[curve];
}

/**
 * The line of a `.pub` file with single spaces, or null if it is no key that a client can sign in with. Options as in
 * `authorized_keys` give null too: they would not be obeyed.
 */
export function normalPublicKey(line: string): string | null {
  const [, type = '', encoded = '', comment] = /^(\S+)[ \t]+([\w+/]+=*)(?:[ \t]+(\P{Cc}+))?$/u.exec(line.trim()) ?? [];
  const key = new Fields(Buffer.from(encoded, 'base64'));
  try {
    return isUsable(type, key) && key.isUsedUp ? [type, encoded, comment].filter(Boolean).join(' ') : null;
  } catch (error) {
    if (error instanceof Malformed) return null;
    throw error;
  }
}

export function blobOf(normalKey: string): Buffer {
  return Buffer.from(normalKey.split(' ')[1] ?? '', 'base64');
}
