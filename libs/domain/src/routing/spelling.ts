/** A word without case and accents. */
export interface Spelling {
  /** `ü` as `u`. */
  plain: string;
  /** `ü` as `ue`. */
  spelledOut: string;
  /** Shared by all spellings of a word, and by a few other words: for looking up, not for deciding. */
  key: string;
}

const PLAIN_LETTERS: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', þ: 'th', ς: 'σ' },
  ...{ ø: 'o', ł: 'l', ı: 'i', đ: 'd', ð: 'd', ħ: 'h' },
};
const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
const SAME_WORDS = new Map(
  Object.entries({
    ...{ '&': 'and', und: 'and', et: 'and', saint: 'st', sankt: 'st', sainte: 'ste', mount: 'mt' },
    ...{ centre: 'center', ctr: 'center', inst: 'institute', natl: 'national', coll: 'college', hosp: 'hospital' },
  }),
);
/** Stands for the word in any language. */
const UNIV = 'univ';
const UNIVERSITY = /^univer[sz]i(?:ty|t[ae]t?|taet|teit|dade?|tatea|ta)$/;

function withoutAccents(word: string): string {
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœþςøłıđðħ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

function spelled(word: string): Spelling {
  const lower = word.toLowerCase();
  const isAscii = /^[ -~]*$/.test(lower);
  const bare = isAscii ? lower : withoutAccents(lower);
  const plain = SAME_WORDS.get(bare) ?? bare;
  const spelledOut = isAscii
    ? plain
    : withoutAccents(lower.normalize('NFC').replace(/[äöüøå]/g, (letter) => SPELLED_OUT[letter] ?? letter));
  return { plain, spelledOut, key: UNIVERSITY.test(plain) ? UNIV : plain.replace(/(a)[ae]+|([ou])e+/g, '$1$2') };
}

/** Most words of most affiliations are the same few thousand. */
const remembered = new Map<string, Spelling>();
const [MOST_REMEMBERED, LONGEST_REMEMBERED] = [5000, 30];

export function spellingOf(word: string): Spelling {
  const known = remembered.get(word);
  if (known) return known;
  const spelling = spelled(word);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (word.length <= LONGEST_REMEMBERED) remembered.set(word, spelling);
  return spelling;
}

/** München is Munchen and Muenchen, but Hue is not Hu. */
export function isSameWord(one: Spelling, other: Spelling): boolean {
  if (one.key !== other.key) return false;
  return one.plain === other.plain || one.spelledOut === other.spelledOut || one.plain === UNIV || other.plain === UNIV;
}
