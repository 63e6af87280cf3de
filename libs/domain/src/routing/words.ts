import { type Spelling, spellingOf } from './spelling.js';

/** What parts a word from the one before: a space or hyphen; a comma, bracket or the like; a semicolon. */
type Gap = 'space' | 'comma' | 'semicolon';

export interface Word extends Spelling {
  /** In its own case, without full stops and apostrophes. */
  written: string;
  gap: Gap;
  /** Its place in the text. */
  offset: number;
}

/** Scripts that are written without spaces: each sign counts as a word. */
const SIGN = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*`;
const LETTER = String.raw`(?:[a-zA-Z]|(?![a-zA-Zʼʻ\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{M}])`;
/** Apostrophes, accents that have slipped off their letter, and what is invisible. */
const SILENT = String.raw`['’‘ʼʻ´¨\x60\u00ad\u200b-\u200d\u2060]`;
const INITIALS = String.raw`\p{L}(?:\. ?\p{L}(?![\p{L}\p{M}'’]))+`;
const ELIDED_ARTICLE = String.raw`(?:[dlDL]|[dD]ell|DELL)(?=['’ʼ´]\p{L})`;
const WORD = new RegExp(
  `${SIGN}|${INITIALS}|${ELIDED_ARTICLE}|${LETTER}+(?:${SILENT}${LETTER}+)*|\\p{Nd}+|&(?:amp;)?`,
  'gu',
);
const UNWRITTEN = new RegExp(`${SILENT}|[. ]|amp;`, 'gu');
/** After a longer word than these, a full stop ends a sentence. */
const ABBREVIATION = /^(?:.{1,3}|univ|inst|natl|coll|hosp|dept|tech|acad|prof)$/i;

/** Where markup was stripped with no space left: `MedicineUniversity`, but not `McGill`. */
const GLUED = /(?<=\p{Ll}{3})(?=\p{Lu})/u;

function gapOf(between: string, before: Word | undefined): Gap {
  if (!before) return 'semicolon';
  if (between === ' ') return 'space';
  if (/[;；|]/.test(between)) return 'semicolon';
  if (/[,，、:/()（）[\]\n•·]|\s\p{Pd}+\s/u.test(between)) return 'comma';
  return between.includes('.') && !ABBREVIATION.test(before.written) ? 'comma' : 'space';
}

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  let end = 0;
  for (const { 0: found, index: offset } of text.matchAll(WORD)) {
    const written = found.replace(UNWRITTEN, '');
    const { plain, spelledOut, key } = spellingOf(written);
    words.push({ plain, spelledOut, key, written, offset, gap: gapOf(text.slice(end, offset), words.at(-1)) });
    end = offset + found.length;
  }
  return words;
}

/** A second reading of a text, with its glued words apart; null where it has none. */
export function unglued(words: Word[]): Word[] | null {
  if (!words.some(({ written }) => GLUED.test(written))) return null;
  return words.flatMap((word) => {
    let offset = word.offset;
    return word.written.split(GLUED).map((written, index) => {
      const part: Word = { ...spellingOf(written), written, offset, gap: index === 0 ? word.gap : 'comma' };
      offset += written.length;
      return part;
    });
  });
}

/** The words that a text must have to hold a name. */
export function wordsOfName(name: string): Word[] {
  const words = wordsOf(name);
  return words.length > 1 && words[0]?.plain === 'the' ? words.slice(1) : words;
}

/** Whether a part of the text, as commas and the like divide it, begins with this word or with "the" before it. */
export function beginsPart(words: Word[], index: number): boolean {
  if (words[index]?.gap !== 'space') return true;
  const before = words[index - 1];
  return before?.plain === 'the' && before.gap !== 'space';
}

/** Whether a part ends before this word. A postcode is no more of a name. */
export function endsPart(words: Word[], index: number): boolean {
  const next = words[index];
  return next?.gap !== 'space' || /^\d{4}/.test(next.plain);
}
