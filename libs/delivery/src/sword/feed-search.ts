import { unescape } from 'node:querystring';
import { DAY_MS, type DeliveryOutcome, metsSpelling } from '@peer/domain';
import { readFeed, type Receipt, sameOrigin } from '@peer/sword';
import type { Destination, Search, Sought } from '../transport.js';
import { verdictOf } from './item-decision.js';
import { canBePolled, receiptLinks } from './receipt-links.js';
import { isServing, type Speaker, textOfReply } from './speaker.js';

const MAX_PAGES = 1000;
/** DSpace lists a whole collection on one page. */
const MAX_PAGE_BYTES = 16 * 1024 * 1024;
/** A server may write its local time as UTC. */
const CLOCK_SLACK_MS = DAY_MS;
const OWN_FILE = /^(content|part|enclosure|edit-media|.*\/(originalDeposit|derivedResource))$/;

/** The names of the packages that an entry holds. A DOI or an article's title could come from anyone's deposit. */
function packageNamesIn({ title, links }: Receipt): string[] {
  const files = links
    .filter(({ rel }) => OWN_FILE.test(rel))
    .map(({ href }) => new URL(href).pathname.split('/').at(-1) ?? '');
  return [title ?? '', ...files, ...files.map((name) => unescape(name))].map((name) => name.replace(/\.pdf$/, '.zip'));
}

/** Null for an entry that was rejected: it may be that of an earlier attempt. */
function outcomeOfEntry(
  speaker: Speaker,
  destination: Destination,
  entry: Receipt,
  name: string,
): DeliveryOutcome | null {
  const { decision, words } = verdictOf(entry, entry.states, destination.treatment);
  if (decision === 'rejected') return null;
  const links = receiptLinks(entry, null);
  const message = `The depot has found ${name} in the feed of ${destination.name}.`;
  if (decision === 'accepted' || words === null || speaker.version === 2) return { kind: 'accepted', links, message };
  const pollable = canBePolled(links.location, destination.url);
  const next = pollable ? 'The depot will keep asking.' : 'Ask its manager for the decision.';
  const reason = pollable ? 'awaiting-treatment' : 'cannot-poll';
  return { kind: 'sent', links, pollable, reason, message: `${message} It shows no decision yet. ${next}` };
}

/** Pages through the collection's feed for packages that may have arrived. That one is missing there proves nothing. */
export async function searchFeed(
  speaker: Speaker,
  destination: Destination,
  sought: Sought[],
  signal?: AbortSignal,
): Promise<Search> {
  const wanted = new Map(
    sought.map(({ packageName, notBefore }) => [packageName, notBefore.getTime() - CLOCK_SLACK_MS]),
  );
  const byPdfName = new Map(sought.map(({ packageName }) => [metsSpelling(packageName), packageName]));
  const found: Search['found'] = new Map();
  const seen = new Set<string>();
  let url: string | null = destination.url;
  while (
    url &&
    sameOrigin(url, destination.url) &&
    !seen.has(url) &&
    seen.size < MAX_PAGES &&
    found.size < wanted.size
  ) {
    seen.add(url);
    const reply = await speaker.get(destination, url, { maxBodyBytes: MAX_PAGE_BYTES });
    if (signal?.aborted || !isServing(reply)) return { found, wasCutShort: true };
    const text = reply.status === 200 ? textOfReply(reply) : '';
    const page = readFeed(text, reply.url);
    if (!page) {
      const isBrokenOff = /<(\w+:)?feed\s/.test(text.slice(0, 2000)) && !/feed>\s*$/.test(text.slice(-200));
      return { found, wasCutShort: reply.body.length < MAX_PAGE_BYTES && (seen.size > 1 || isBrokenOff) };
    }
    for (const entry of page.entries) {
      const name = packageNamesIn(entry)
        .map((one) => (wanted.has(one) ? one : (byPdfName.get(one) ?? one)))
        .find((one) => wanted.has(one) && !found.has(one));
      if (!name || (entry.updated && entry.updated.getTime() < (wanted.get(name) ?? 0))) continue;
      const outcome = outcomeOfEntry(speaker, destination, entry, name);
      if (outcome) found.set(name, outcome);
    }
    url = page.next;
  }
  return { found, wasCutShort: false };
}
