import type { Affiliation } from '../record.js';
import { withoutAddresses } from './addresses.js';
import { wordsOfName } from './words.js';

const LONGEST_NAME = 150;
const UNIVERSITY =
  /\buni[vw]er[sz]|\buniv\b|hochschule|pol[iy]t[eé]ch?ni|institute? of (?:science and )?technology|yliopisto|egyetem|ün[iİ]vers[iİ]te/i;
const OTHER_BODY =
  /college|hosp(?:ital|\b)|h[oô]pital|[ck]lini|a[ck]adem|in?stitu|cent(?:re|er|ro)|zentrum|laborato|school|[eé]cole|council|foundation|museum|observato|agency|ministry|survey|\b(?:inc|ltd|gmbh|corporation|company)\b/i;
const SUBDIVISION = /^(?:the )?(?:d[eé]part[ae]?ment|dipartimento|dept|division|faculty|section|unit|chair)\b/i;
/** `University Hospital` names nobody. */
const GENERAL =
  /^(?:the )?(?:(?:university|medical|general|research|hospital|cent(?:re|er)|college|school|institute|of|medicine)\b ?)+$/i;

/** A guess at the body that an affiliation names: its university, else what the markup says, else its last institute. */
export function organisationOf({ text, institution = '' }: Affiliation): string | null {
  const partsOf = (line: string): string[] =>
    withoutAddresses(line)
      .split(/,(?! ?(?:inc|ltd)\b)|[;()]|\s\p{Pd}\s/iu)
      .map((part) => part.trim().replace(/^(?:and|the) |\.$/gi, ''))
      .filter((part) => part && part.length <= LONGEST_NAME && !GENERAL.test(part));
  const [marked, parts] = [partsOf(institution), partsOf(text)];
  const bodies = [...marked, ...parts].filter((part) => !SUBDIVISION.test(part));
  return (
    bodies.find((part) => UNIVERSITY.test(part)) ??
    marked.find((part) => !SUBDIVISION.test(part)) ??
    bodies.findLast((part) => OTHER_BODY.test(part)) ??
    null
  );
}

/** The same for the spellings of one name. */
export function organisationKey(name: string): string {
  return wordsOfName(name)
    .map(({ key }) => key)
    .join(' ');
}
