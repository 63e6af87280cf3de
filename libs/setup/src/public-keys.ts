import { normalPublicKey } from '@peer/sftp';
import { listOf, parsed } from './values.js';

export const publicKeys = listOf(
  parsed(
    'the line of a .pub file, like "ssh-ed25519 AAAA…", with no options before it: Ed25519, ECDSA, or RSA of 2048 bits or more',
    normalPublicKey,
  ),
);
