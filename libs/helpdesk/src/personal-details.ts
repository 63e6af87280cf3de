export interface Asker {
  name: string | null;
  email: string | null;
}

export interface PersonalDetail {
  /** False for what may be harmless: "Will" is a name and a word, and an address may be an office's. */
  isCertain: boolean;
  what: string;
}

const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/gu;
const ADDRESS = /[\p{L}\p{N}._%+-]{1,64}@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+/u;
/** What else people put under their name. An ISSN, a DOI and a date must not pass for one. */
const SIGNATURE =
  /(?<![\w/.-])(?:\+|(?:tel|phone|fax|mobile)\W{1,3})\d(?:[ ()./-]{0,2}\d){6,14}|\b000\d(?:-\d{4}){2}-\d{3}[\dX]/i;

/** Without accents and invisible characters. Where a script has no spaces, each sign counts as a word. */
function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  return plain.replace(UNSPACED_SCRIPT, ' $& ').match(/[\p{L}\p{N}]+/gu) ?? [];
}

function lowerWordsOf(text: string): string[] {
  return wordsOf(text).map((word) => word.toLowerCase());
}

function holdsRun(words: string[], run: string[]): boolean {
  return run.length > 0 && ` ${words.join(' ')} `.includes(` ${run.join(' ')} `);
}

function holdsWholeName(text: string, name: string): boolean {
  const [words, parts] = [lowerWordsOf(text), lowerWordsOf(name)];
  if (parts.length === 1) return wordsOf(text).some((word) => /^\P{Ll}/u.test(word) && word.toLowerCase() === parts[0]);
  // Any two of its words side by side: "Roe, Ann" and "Ann Roe" both name Dr Ann B. Roe.
  const long = parts.filter((part) => part.length > 1);
  const isPair = (word: string, next = ''): boolean => word !== next && long.includes(word) && long.includes(next);
  return holdsRun(words, parts) || words.some((word, place) => isPair(word, words[place + 1]));
}

/** What in a text could tell who asked, the surest first. */
export function personalDetailIn(text: string, { name, email }: Asker): PersonalDetail | null {
  const words = lowerWordsOf(text);
  const spelledOut = (address: string[]): string[] => address.filter((word) => word !== 'at' && word !== 'dot');
  if (email && holdsRun(spelledOut(words), spelledOut(lowerWordsOf(email))))
    return { isCertain: true, what: "the asker's address" };
  if (name && holdsWholeName(text, name)) return { isCertain: true, what: "the asker's name" };
  const address = ADDRESS.exec(text)?.[0];
  if (address) return { isCertain: false, what: `the address ${address}` };
  const number = SIGNATURE.exec(text)?.[0];
  if (number) return { isCertain: false, what: `"${number}", which may be a person's number` };
  const parts = `${name ?? ''} ${email?.split('@')[0] ?? ''}`.match(/[\p{L}\p{M}]{2,}/gu) ?? [];
  const part = parts.find((one) => holdsRun(words, lowerWordsOf(one)));
  return part ? { isCertain: false, what: `"${part}", which is part of the asker's name or address` } : null;
}
