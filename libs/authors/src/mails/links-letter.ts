import { DAY_SECONDS, type DeliveryState, secondsAfter } from '@peer/domain';
import { oneLine, paragraphs } from '@peer/pipeline';

/** The article at one repository. */
export interface Copy {
  repository: string;
  state: DeliveryState;
  url: string | null;
  identifier: string | null;
  arrivedAt: Date | null;
}

const isThere = ({ state }: Copy): boolean => state === 'accepted' || state === 'live';
const isAwaited = ({ state }: Copy): boolean => ['pending', 'sending', 'sent', 'unconfirmed'].includes(state);

/** When all have answered, or the others have had their time since the first one took it. Never without a copy. */
export function linksAreDue(copies: Copy[], patienceDays: number, now: Date): boolean {
  const arrivals = copies.filter(isThere).map(({ arrivedAt }) => (arrivedAt ?? now).getTime());
  if (arrivals.length === 0) return false;
  return !copies.some(isAwaited) || secondsAfter(new Date(Math.min(...arrivals)), patienceDays * DAY_SECONDS) <= now;
}

function lineOf({ repository, url, identifier }: Copy): string {
  const address = url && /^https?:\/\/\S+$/i.test(url) ? url : null;
  const where = address ?? (identifier ? `It has the id ${identifier} there.` : 'It has given no link.');
  return `${oneLine(repository)}\n${oneLine(where)}`;
}

/** Its title is the publisher's: nothing that was typed into the form is in it. */
export function linksLetter(title: string | null, copies: Copy[], trackingLink: string | null): string {
  const named = (some: Copy[]): string => some.map(({ repository }) => oneLine(repository)).join(', ');
  const awaited = copies.filter(isAwaited);
  const lacking = copies.filter(({ state }) => state === 'rejected' || state === 'failed');
  return paragraphs(
    `Thank you for depositing your manuscript of "${oneLine(title)}". It is now in these repositories:`,
    ...copies.filter(isThere).map(lineOf),
    copies.some(({ state, url }) => state === 'accepted' && url) &&
      'A link may take some days to work, because some repositories look at each deposit first.',
    awaited.length > 0 && `No answer has come yet from ${named(awaited)}. The depot goes on trying.`,
    lacking.length > 0 && `It could not be placed in ${named(lacking)}. The depot's operators know.`,
    trackingLink && `This is the last mail about it. How it stands later is shown at\n${trackingLink}`,
  );
}
