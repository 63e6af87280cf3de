import { readFile, writeFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { DAY_MS } from '@peer/domain';
import { messageOf } from '@peer/pipeline';
import { readOrCreate } from '@peer/store';

export interface Tls {
  key: string;
  cert: string;
}

const TEN_YEARS_MS = 3650 * DAY_MS;

export async function readCertificate(certificateFile: string, keyFile: string): Promise<Tls> {
  try {
    const tls = { cert: await readFile(certificateFile, 'utf8'), key: await readFile(keyFile, 'utf8') };
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new Error(
      `DEPOT_TLS_CERT (${certificateFile}) and DEPOT_TLS_KEY (${keyFile}) are no usable pair: ${messageOf(error)}`,
      { cause: error },
    );
  }
}

export async function makeCertificate(names: string[]): Promise<Tls> {
  const { generate } = await import('selfsigned');
  const altNames = [...new Set(names)].map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  const made = await generate([{ name: 'commonName', value: 'PEER Depot' }], {
    keyType: 'ec',
    curve: 'P-256',
    algorithm: 'sha256',
    notAfterDate: new Date(Date.now() + TEN_YEARS_MS),
    extensions: [{ name: 'subjectAltName', altNames }],
  });
  return { key: made.private, cert: made.cert };
}

export function ownCertificateFile(dataDirectory: string): string {
  return join(dataDirectory, 'certificate.pem');
}

/** The depot's self-signed certificate, made once. Its public half is put where an operator can hand it to publishers. */
export async function ownCertificate(dataDirectory: string, publicAddress: string | null): Promise<Tls> {
  const names = [...(publicAddress ? [publicAddress] : []), hostname(), 'localhost', '127.0.0.1', '::1'];
  const tls = JSON.parse(
    await readOrCreate(join(dataDirectory, 'keys', 'tls.json'), async () =>
      JSON.stringify(await makeCertificate(names)),
    ),
  ) as Tls;
  const file = ownCertificateFile(dataDirectory);
  if ((await readFile(file, 'utf8').catch(() => '')) !== tls.cert) await writeFile(file, tls.cert);
  return tls;
}
