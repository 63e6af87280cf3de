import { expect, it } from 'vitest';
import { sshKeyPair } from '../../../test/support/ssh-keys.js';
import { normalPublicKey } from './public-keys.js';

const pair = sshKeyPair();
const line = pair.public.trim();

it.each([
  ['Ed25519', line],
  ['ECDSA', sshKeyPair('ecdsa', { bits: 384 }).public.trim()],
  ['RSA', sshKeyPair('rsa', { bits: 2048 }).public.trim()],
])('takes an %s key, with its comment', (_, key) => {
  expect(normalPublicKey(`\uFEFF ${key.replace(' ', '\t ')}  Zoë at work\r\n`)).toBe(`${key} Zoë at work`);
});

it.each([
  ['a private key', pair.private],
  ['options', `from="10.0.0.1" ${line}`],
  ['a cut key', line.slice(0, -8)],
  ['another type than the key has', line.replace('ssh-ed25519', 'ssh-rsa')],
  ['two keys', `${line} one\n${line} two`],
  ['a short RSA key', sshKeyPair('rsa', { bits: 1024 }).public],
  ['nothing', ''],
])('refuses %s', (_, written) => {
  expect(normalPublicKey(written)).toBeNull();
});
