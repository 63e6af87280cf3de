import { distributionDate } from './dates.js';
import type { ArticleRecord, IsoDate } from './record.js';

export interface EmbargoEnd {
  day: IsoDate;
  /** How it was found, as the beginning of a sentence. */
  sum: string;
}

/** Creative Commons' licences and its public-domain marks: under all of them, anyone may pass the article on. */
const OPEN_LICENCE =
  /^https?:\/\/(www\.)?creativecommons\.org\/(licenses\/by(-nc)?(-nd|-sa)?|publicdomain\/(zero|mark))(\/|$)/i;

export function hasOpenLicence({ licence }: ArticleRecord): boolean {
  return OPEN_LICENCE.test(licence?.url ?? '');
}

/** Never before the article is published, and never without a stated start: that may have been unreadable. */
function licenceStart(record: ArticleRecord, published: string): EmbargoEnd | null {
  const startsOn = record.licence?.startsOn;
  if (!startsOn || !hasOpenLicence(record)) return null;
  const [start, publication] = [distributionDate(startsOn, 0), distributionDate(published, 0)];
  return {
    day: start > publication ? start : publication,
    sum: `Published ${published}, under an open licence from ${startsOn}`,
  };
}

/** The day on which an article is free, or null while that is not known. */
export function embargoEnd(record: ArticleRecord, months: number | null, licenceLifts: boolean): EmbargoEnd | null {
  const { publicationDate: published, embargoEndsOn: stated, doubts = [] } = record;
  if (!published || doubts.length > 0) return null;
  const after = (count: number): EmbargoEnd => ({
    day: distributionDate(published, count),
    sum: `Published ${published}, plus ${count} ${count === 1 ? 'month' : 'months'}`,
  });
  const counted = months === null ? null : after(months);
  const lifted = licenceLifts ? licenceStart(record, published) : null;
  const own = lifted && (!counted || lifted.day < counted.day) ? lifted : counted;
  if (!stated) return own;
  const least = own ?? after(0);
  return stated > least.day
    ? { day: stated, sum: `Published ${published}, and received with the embargo's end` }
    : least;
}
