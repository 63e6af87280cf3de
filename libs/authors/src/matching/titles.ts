import { decodeHTML } from 'entities';
import { foldedWords } from './folding.js';

const GREEK = Object.fromEntries(
  'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu πpi ρrho σsigma τtau φphi χchi ψpsi ωomega'
    .split(' ')
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);
const TEX_ACCENT = /\\(?:["'`^~=.]|[cvuH](?=\{))/g;
const TEX_STYLE = /\\(?:text[a-z]*|math[a-z]*|emph|it|bf|rm)(?![a-z])/g;
const FILLERS = new Set('a an the of in on for and to with by at from its'.split(' '));
/** What tells the papers of a series apart: Part II, vitamin D, 2008. */
const MARKER = /\d|^[b-z]$|^[ivx]+$|^(?:not|non|no|without)$/;

export interface Title {
  words: string[];
  letters: string;
  trigrams: Set<string>;
}

/** A title without its HTML or TeX markup, ready to be compared with many. */
export function readTitle(text: string): Title {
  const bare = decodeHTML(text.replace(/<\/?[a-z][\w:-]*(?:\s[^<>]*)?>/gi, ''))
    .replace(TEX_ACCENT, '')
    .replace(TEX_STYLE, '')
    .replace(/[{}$^_]|['’]/g, '');
  const words = foldedWords(bare).map((word) => word.replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter));
  const letters = words.join('');
  const trigrams = new Set<string>();
  for (let end = Math.min(3, letters.length); end <= letters.length; end += 1)
    trigrams.add(letters.slice(Math.max(0, end - 3), end));
  return { words, letters, trigrams };
}

/** From 0 to 1: Dice's coefficient of their trigrams. */
export function similarity(one: Title, other: Title): number {
  if (!one.letters || !other.letters) return 0;
  let shared = 0;
  for (const trigram of one.trigrams) if (other.trigrams.has(trigram)) shared += 1;
  return (2 * shared) / (one.trigrams.size + other.trigrams.size);
}

/** A slip, a plural, or the other side of the Atlantic: they differ in one place, and only by a letter or two. */
function isSpelling(one: string, other: string): boolean {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start += 1;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end += 1;
  const [ours = '', theirs = ''] = [one, other].map((word) => word.slice(start, word.length - end));
  // A prefix may turn the sense round: symmetric and asymmetric.
  if (start === 0 || shorter < 3) return false;
  if (one.length !== other.length) return Math.max(ours.length, theirs.length) <= (start >= 6 ? 2 : 1);
  // So may one letter for another: nitrate and nitrite.
  const isSwap = ours.length === 2 && ours === theirs.charAt(1) + theirs.charAt(0);
  return isSwap || ['sz', 'zs', 'sc', 'cs'].includes(ours + theirs);
}

function wordsOnlyIn(one: Title, other: Title): string[] {
  return one.words.filter(
    (word) =>
      !FILLERS.has(word) &&
      !other.words.some((theirs) => theirs === word || (!MARKER.test(word) && isSpelling(word, theirs))),
  );
}

/**
 * Whether they are one title, slightly changed. Similarity alone cannot say: "in mice" and "in rats" are two papers.
 * So a word may be added or respelt, but none exchanged for another.
 */
export function isSameTitle(one: Title, other: Title): boolean {
  if (one.letters === other.letters) return one.letters !== '';
  const [dropped, added] = [wordsOnlyIn(one, other), wordsOnlyIn(other, one)];
  if ([...dropped, ...added].some((word) => MARKER.test(word))) return false;
  const changes = dropped.length + added.length;
  return (dropped.length === 0 || added.length === 0) && similarity(one, other) >= (changes === 0 ? 0.7 : 0.85);
}
