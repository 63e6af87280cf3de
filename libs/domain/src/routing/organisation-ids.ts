import { bareDoi } from '../identifiers.js';

const ROR =
  /^(?:ror:\s*)?(?:(?:https?:\/\/)?(?:www\.|api\.)?ror\.org\/(?:(?:v\d\/)?organizations\/)?)?(0[a-z\d]{6}\d\d)\/?$/;
const FUNDER_REGISTRY = '10.13039/';
const DOMAIN = /^(?:[a-z\d](?:[a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]*$/;

/** `https://ror.org/04m01e293` from any usual spelling. */
export function normalRor(text: string): string | null {
  const id = ROR.exec(text.trim().toLowerCase())?.[1];
  return id ? `https://ror.org/${id}` : null;
}

/** A ROR id, or a DOI of the funder registry, which may be given by its number alone. Null for a name. */
export function normalFunderId(text: string): string | null {
  const written = text.trim();
  if (/^[1-9]\d{8,11}$/.test(written)) return FUNDER_REGISTRY + written;
  return normalRor(written) ?? bareDoi(written.replace(/\/$/, ''))?.toLowerCase() ?? null;
}

/** A domain in lower-case ASCII. `@york.ac.uk` and `*.york.ac.uk` mean the same. */
export function normalDomain(text: string): string | null {
  const written = text.trim().replace(/^(?:\*?@|\*?\.)|\.$/g, '');
  if (written.length <= 253 && DOMAIN.test(written)) return written;
  if (written.length > 253 || !/^[\p{L}\p{M}\p{N}.-]+$/u.test(written) || !URL.canParse(`http://${written}`))
    return null;
  const { hostname } = new URL(`http://${written}`);
  return DOMAIN.test(hostname) ? hostname : null;
}

/** `cs.york.ac.uk`, `york.ac.uk`, `ac.uk`. */
export function domainAndParents(domain: string): string[] {
  const labels = domain.split('.');
  return labels.slice(0, -1).map((_, index) => labels.slice(index).join('.'));
}
