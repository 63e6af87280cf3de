import { createHash, generateKeyPairSync } from 'node:crypto';

export interface HostKey {
  privateKey: string;
  fingerprint: string;
}

/** As SSH clients show it: `SHA256:…`. */
export function fingerprintOf(publicKey: Buffer): string {
  return `SHA256:${createHash('sha256').update(publicKey).digest('base64').replace(/=+$/, '')}`;
}

/** ECDSA, because the older Java and .NET libraries in publishers' systems know no Ed25519. */
export function makeHostKey(): string {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return privateKey.export({ type: 'sec1', format: 'pem' }).toString();
}

export async function readHostKey(privateKey: string): Promise<HostKey> {
  const { default: ssh } = await import('ssh2');
  const key = ssh.utils.parseKey(privateKey) as ReturnType<typeof ssh.utils.parseKey> | undefined;
  if (!key || key instanceof Error || !key.isPrivateKey())
    throw new Error('it holds no private SSH key without a passphrase');
  return { privateKey, fingerprint: fingerprintOf(key.getPublicSSH()) };
}
