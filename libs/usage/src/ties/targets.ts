import { hash } from 'node:crypto';
import { maskedInText } from '@peer/weblog';
import { percentDecoded } from './percent-decoding.js';

/** `unknown` may be a full text, as where a script sends it. */
export type Format = 'pdf' | 'other' | 'unknown';

const NO_FULL_TEXT = /\.(?:xml|zip|txt|html?|css|js|json|jpe?g|png|gif|svg|ico|webp|woff2?|ttf|rss|rdf|bib|ris|md5)$/i;
/** The pages about an item in DSpace, EPrints, Invenio and PubMan, and those that search or list. A mapping fits them too. */
const PAGE =
  /(?:(?<!bitstream)\/handle\/[^/]+\/[^/]+|\/(?:items?|records?|eprint)\/[^/]+(?:\/full)?|^\/\d+(?=\/)|\/(?:(?:simple-)?search|browse|discover|statistics|login)(?:\.\w+)?)\/?$/i;
/** The names of parameters whose number is an item's, and not a page's, a size or a kind. */
const NAMES_AN_ITEM = /(?:id|opus|doc|document|item|file|record|eprint|nr)$/i;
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
  if (NO_FULL_TEXT.test(path) || PAGE.test(path)) return 'other';
  const values = target.slice(path.length + 1).split('&');
  return values.some((value) => /\.pdf$/i.test(value)) ? 'pdf' : 'unknown';
}

/** A mapping's identifier, as `identifiersIn` would give it. */
export function identifierOf(written: string): string {
  return percentDecoded(targetOfUrl(maskedInText(written))).replace(/^\/|\/$/g, '');
}

/** As the 1 in `/87/1/paper.pdf`, which counts the files of item 87. */
function isSequenceNumber(segments: string[], at: number): boolean {
  return /^\d$/.test(segments[at] ?? '') && /^\d+$/.test(segments[at - 1] ?? '');
}

function identifiersInParameter(parameter: string): string[] {
  const at = parameter.indexOf('=');
  const value = parameter.slice(at + 1);
  return at > 0 && /^\d+$/.test(value) && !NAMES_AN_ITEM.test(parameter.slice(0, at))
    ? [parameter]
    : [parameter, value];
}

/** What a mapping could call a target, the surest first: all of it, its path, and whole parts of either. */
export function identifiersIn(target: string): string[][] {
  const path = pathOf(target);
  const segments = path.split('/').filter(Boolean).slice(0, MOST_SEGMENTS);
  const runs = segments.flatMap((_, from) =>
    isSequenceNumber(segments, from)
      ? []
      : segments.slice(from).map((_, more) => segments.slice(from, from + more + 1)),
  );
  const parameters = target.slice(path.length + 1).split('&', MOST_PARAMETERS);
  const parts = [
    ...runs.map((run) => run.join('/')),
    /([^/]*)\.pdf$/i.exec(path)?.[1] ?? '',
    ...parameters.flatMap(identifiersInParameter),
  ];
  return [[target], [path], parts].map((texts) =>
    texts.map((text) => percentDecoded(text).replace(/^\/|\/$/g, '')).filter(Boolean),
  );
}
