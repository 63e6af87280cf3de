import { createHash, randomBytes } from 'node:crypto';

export function digestOfToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** For a link that proves an e-mail address. The token goes into the mail, and its digest into the row. */
export function newMailedToken(): { token: string; digest: string } {
  const token = randomBytes(24).toString('base64url');
  return { token, digest: digestOfToken(token) };
}
