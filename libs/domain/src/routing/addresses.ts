import { normalDomain } from './organisation-ids.js';

/** Also `{ann, bob}@york.ac.uk`. The bounds keep a long text without an address from taking quadratic time. */
const ADDRESS = /(?:\{[^{}]{0,200}\}|[^\s@,;:<>()[\]]{0,64})@([\p{L}\p{N}][\p{L}\p{N}.-]{0,252}(?<![.-]))/gu;

export function withoutAddresses(text: string): string {
  return text.includes('@') ? text.replace(ADDRESS, '[e-mail]') : text;
}

/** The domains of the e-mail addresses in a text. */
export function addressDomains(text: string): string[] {
  if (!text.includes('@')) return [];
  return [...text.matchAll(ADDRESS)].flatMap(([, domain = '']) => normalDomain(domain) ?? []);
}
