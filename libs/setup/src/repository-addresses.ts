import { fingerprintOf } from '@peer/sftp';
import { parsed } from './values.js';

export const repositoryAddress = parsed(
  'an https://, ftps:// or sftp:// address with no user name or password in it',
  (written) => {
    const url = URL.canParse(written) ? new URL(written) : null;
    const isKnown = url && /^(https?|ftps|sftp):$/.test(url.protocol) && url.hostname;
    return isKnown && !url.username && !url.password && !/%[01][\da-f]/i.test(url.pathname) ? url.href : null;
  },
);

/** It travels in a header, byte for byte. */
export function headerValue(what: string): ReturnType<typeof parsed<string>> {
  return parsed(`${what}, in printable ASCII`, (written) => /^[ -~]{1,500}$/.exec(written.trim())?.[0]);
}

/** Kept as the fingerprint, whichever form was given. */
export const hostKey = parsed(
  'a fingerprint like SHA256:… as `ssh-keygen -l` prints it, or a public key like ssh-ed25519 AAAA…',
  (written) => {
    const key = /(?:^|\s)(?:ssh|ecdsa)-\S+ (AAAA[A-Za-z\d+/]{40,}=*)(?:\s|$)/.exec(written)?.[1];
    if (key) return fingerprintOf(Buffer.from(key, 'base64'));
    const digest = /(?:^|\s)SHA256:([A-Za-z\d+/]{43})=?(?:\s|$)/.exec(written)?.[1];
    return digest && `SHA256:${digest}`;
  },
);
