import { Problem } from './problem.js';

/** A Content-MD5 header as lower-case hex. HTTP wants base64, and most SWORD clients send hex. */
export function statedMd5(header: string | undefined): string | null {
  if (header === undefined) return null;
  if (/^[\da-f]{32}$/i.test(header)) return header.toLowerCase();
  if (/^[\w+/]{22}(==)?$/.test(header)) return Buffer.from(header, 'base64').toString('hex');
  throw new Problem(400, 'Content-MD5 must be an MD5 sum in hex or base64.');
}
