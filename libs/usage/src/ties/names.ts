import { bareDoi, outgoingStem } from '@peer/domain';
import { percentDecoded } from './percent-decoding.js';

const PREFIX = /PEER_(?:stage2|author)_/gi;
const EXTENSION = /\.(?:pdf|xml|zip)(?![a-z\d])/gi;

/** A file's name holds escapes, and a URL escapes them again. */
function spelled(stem: string): string {
  return percentDecoded(percentDecoded(stem))
    .toLowerCase()
    .replace(/_sla?sh_/g, '/')
    .replaceAll(' ', '');
}

/**
 * What stands for the article in the last PEER file name of a text: in lower case, and with a slash wherever the
 * spelling shows one.
 */
export function nameIn(text: string): string | null {
  const prefix = [...text.matchAll(PREFIX)].at(-1);
  if (!prefix) return null;
  const [rest = ''] = text.slice(prefix.index + prefix[0].length).split(/[?&#]|;jsessionid/i);
  const [extension] = rest.matchAll(EXTENSION);
  return spelled(extension ? rest.slice(0, extension.index) : (rest.split('/')[0] ?? '')) || null;
}

/** A mapping's PEER file name or DOI. */
export function nameGivenAs(text: string): string | null {
  const doi = bareDoi(text);
  if (doi) return spelled(doi);
  return /^PEER_/i.test(text) ? nameIn(text.replace(/[/?&#]/g, encodeURIComponent)) : null;
}

/** All that `nameIn` gives for a package's name, as repositories spell it. Two articles may share the looser ones. */
export function spellingsOf(packageName: string): string[] {
  const stem = packageName.replace(PREFIX, '').replace(/\.zip$/, '');
  const exact = [spelled(stem), spelled(stem.replaceAll('%', '_'))];
  return [...new Set([...exact, ...exact.map((name) => name.replaceAll('/', '_'))])];
}

export function packageNameOf(doi: string | null, publisherId: string, publisherArticleId: string | null): string {
  return `${outgoingStem({ pathway: 'publisher', doi, publisherId, publisherArticleId })}.zip`;
}
