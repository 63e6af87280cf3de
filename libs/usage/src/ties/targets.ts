import { hash } from 'node:crypto';
import { maskedInText } from '@peer/weblog';
import { percentDecoded } from './percent-decoding.js';

/** `unknown` may be a full text, as where a script sends it. */
export type Format = 'pdf' | 'other' | 'unknown';

const NO_FULL_TEXT = /\.(?:xml|zip|txt|html?|css|js|json|jpe?g|png|gif|svg|ico|webp|woff2?|ttf|rss|rdf|bib|ris|md5)$/i;
/** What repositories and links add to the address of a PDF. */
const INCIDENTAL = /^(?:sequence|isAllowed|download|forcedownload|utm_\w+|fbclid|)(?:=|$)/i;
const MOST_SEGMENTS = 12;
const MOST_PARAMETERS = 20;

/** A short stand-in, of the type uuid, for a text of any length. */
export function keyOf(...parts: string[]): string {
  return hash('sha256', parts.join('\n')).slice(0, 32);
}

/** A URL's path and query, less what cannot tell one file from another. */
export function targetOfUrl(url: string): string {
  const target = url.replace(/^https?:\/\/[^/?]*|#.*|;jsessionid=[^?]*/gi, '');
  const path = pathOf(target);
  if (path === target || !/\.pdf$/i.test(path)) return target;
  const query = target
    .slice(path.length + 1)
    .split('&')
    .filter((parameter) => !INCIDENTAL.test(parameter));
  return query.length > 0 ? `${path}?${query.join('&')}` : path;
}

export function targetOf(request: string): string {
  return targetOfUrl(request.replace(/^[A-Z]+ +| HTTP\/[\d.]+$/g, ''));
}

export function pathOf(target: string): string {
  const end = target.indexOf('?');
  return end < 0 ? target : target.slice(0, end);
}

/** The same however a client escapes the target. */
export function documentKey(repositoryId: string, target: string): string {
  return keyOf('url', repositoryId, percentDecoded(target));
}

export function formatOf(target: string): Format {
  const path = pathOf(target);
  if (/\.pdf$/i.test(path)) return 'pdf';
  if (NO_FULL_TEXT.test(path)) return 'other';
  const values = target.slice(path.length + 1).split('&');
  return values.some((value) => /\.pdf$/i.test(value)) ? 'pdf' : 'unknown';
}

/** A mapping's identifier, as `identifiersIn` would give it. */
export function identifierOf(written: string): string {
  return percentDecoded(targetOfUrl(maskedInText(written))).replace(/^\/|\/$/g, '');
}

/** What a mapping could call a target, the surest first: all of it, its path, and whole parts of either. */
export function identifiersIn(target: string): string[][] {
  const path = pathOf(target);
  const segments = path.split('/').filter(Boolean).slice(0, MOST_SEGMENTS);
  const runs = segments.flatMap((_, from) =>
    segments.slice(from).map((_, more) => segments.slice(from, from + more + 1)),
  );
  const parameters = target.slice(path.length + 1).split('&', MOST_PARAMETERS);
  const parts = [
    ...runs.map((run) => run.join('/')),
    segments.at(-1)?.replace(/\.pdf$/i, '') ?? '',
    ...parameters.flatMap((parameter) => [parameter, parameter.slice(parameter.indexOf('=') + 1)]),
  ];
  return [[target], [path], parts].map((texts) =>
    texts.map((text) => percentDecoded(text).replace(/^\/|\/$/g, '')).filter(Boolean),
  );
}
