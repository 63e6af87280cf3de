import { resolve } from 'node:path';
import type { IntakeOptions } from '@peer/intake';
import { WrongCall } from './wrong-call.js';

export interface Environment extends IntakeOptions {
  dataDirectory: string;
  databaseUrl: string | null;
  redisUrl: string | null;
  httpPort: number;
  /** The console's address as users reach it, for links and cookies. */
  publicUrl: string | null;
  /** Reverse proxies in front of the HTTP port, whose X-Forwarded headers are believed. */
  proxies: number;
  smtpUrl: string | null;
  mailFrom: string | null;
  shutdownSeconds: number;
  logLevel: string;
}

export const VARIABLES_HELP = `
Variables:
  DEPOT_DATA_DIR            files, keys and the embedded database (./depot-data)
  DATABASE_URL              an existing PostgreSQL, in place of the embedded one
  REDIS_URL                 Redis or Valkey for the queues, in place of PostgreSQL
  DEPOT_HOST                the address to listen on (127.0.0.1)
  DEPOT_HTTP_PORT           console, API, health and metrics (8080)
  DEPOT_PUBLIC_URL          the console's address as users reach it
  DEPOT_PROXIES             how many reverse proxies stand before it (0)
  SMTP_URL                  where mail goes (.eml files in the data folder)
  DEPOT_MAIL_FROM           the sender of that mail
  DEPOT_FTP_PORT            FTP with explicit TLS (2121)
  DEPOT_FTP_PASSIVE_PORTS   ports for FTP data (30000-30099)
  DEPOT_FTP_PUBLIC_ADDRESS  the address that FTP clients reach, behind NAT
  DEPOT_TLS_CERT, DEPOT_TLS_KEY  PEM files for FTP (a self-signed pair is made)
  DEPOT_SFTP_PORT           SFTP and scp, or off (2222)
  DEPOT_SFTP_HOST_KEY       a private SSH key's file (one is made)
  DEPOT_SHUTDOWN_SECONDS    time for running work to finish on SIGTERM (20)
  DEPOT_LOG_LEVEL           debug, info, warn or error (info)`;

function port(text: string): number | null {
  return /^\d{1,5}$/.test(text) && Number(text) <= 65_535 ? Number(text) : null;
}

function portRange(text: string): Environment['passivePorts'] | null {
  const [first, last = first, surplus] = text.split('-').map((part) => port(part.trim()));
  return first && last && first <= last && surplus === undefined ? { first, last } : null;
}

/** Reads the variables. A message never repeats a value, since a URL holds a password. */
export function readEnvironment(env: NodeJS.ProcessEnv = process.env): Environment {
  const given = (name: string): string | null => env[name]?.trim() || null;
  const read = <Value>(name: string, otherwise: Value, what: string, parse: (text: string) => Value | null): Value => {
    const text = given(name);
    if (text === null) return otherwise;
    const value = parse(text);
    if (value === null) throw new WrongCall(`${name} must be ${what}.`);
    return value;
  };
  const matching = (pattern: RegExp) => (text: string) => (pattern.test(text) ? text : null);
  const [certificate, key] = [given('DEPOT_TLS_CERT'), given('DEPOT_TLS_KEY')];
  if (Boolean(certificate) !== Boolean(key))
    throw new WrongCall('Set both DEPOT_TLS_CERT and DEPOT_TLS_KEY, or neither.');
  return {
    dataDirectory: resolve(given('DEPOT_DATA_DIR') ?? 'depot-data'),
    databaseUrl: read(
      'DATABASE_URL',
      null,
      'like postgres://user:password@host:5432/database',
      matching(/^postgres(ql)?:\/\//),
    ),
    redisUrl: read('REDIS_URL', null, 'like redis://host:6379', matching(/^rediss?:\/\//)),
    host: given('DEPOT_HOST') ?? '127.0.0.1',
    httpPort: read('DEPOT_HTTP_PORT', 8080, 'a port number', port),
    publicUrl: read('DEPOT_PUBLIC_URL', null, 'like https://depot.example.org, with no path', (text) =>
      matching(/^https?:\/\/[^\s/@?#]+\/?$/)(text) && URL.canParse(text) ? new URL(text).origin : null,
    ),
    proxies: read('DEPOT_PROXIES', 0, 'the number of reverse proxies', (text) =>
      /^\d$/.test(text) ? Number(text) : null,
    ),
    smtpUrl: read('SMTP_URL', null, 'like smtp://user:password@host:587', (text) =>
      URL.canParse(text) ? matching(/^smtps?:\/\/./)(text) : null,
    ),
    mailFrom: read('DEPOT_MAIL_FROM', null, 'an e-mail address', matching(/^\P{Cc}+@\P{Cc}+$/u)),
    ftpPort: read('DEPOT_FTP_PORT', 2121, 'a port number', port),
    passivePorts: read(
      'DEPOT_FTP_PASSIVE_PORTS',
      { first: 30_000, last: 30_099 },
      'a range of ports like 30000-30099',
      portRange,
    ),
    publicAddress: read('DEPOT_FTP_PUBLIC_ADDRESS', null, 'an IPv4 address or a host name', matching(/^[\w.-]+$/)),
    tlsFiles: certificate && key ? { certificate, key } : null,
    sftp:
      given('DEPOT_SFTP_PORT')?.toLowerCase() === 'off'
        ? null
        : {
            port: read('DEPOT_SFTP_PORT', 2222, 'a port number, or off', port),
            isPortChosen: given('DEPOT_SFTP_PORT') !== null,
            hostKeyFile: given('DEPOT_SFTP_HOST_KEY'),
          },
    shutdownSeconds: read('DEPOT_SHUTDOWN_SECONDS', 20, 'a number of seconds', (text) =>
      /^\d{1,5}(\.\d+)?$/.test(text) ? Number(text) : null,
    ),
    logLevel: read('DEPOT_LOG_LEVEL', 'info', 'debug, info, warn or error', (text) =>
      matching(/^(debug|info|warn|error)$/)(text.toLowerCase()),
    ),
  };
}
