import { isSameWord } from './spelling.js';
import { beginsPart, endsPart, unglued, type Word, wordsOf, wordsOfName } from './words.js';

/** A name in a text. */
export interface Occurrence<Owner> {
  owner: Owner;
  /** Where each of its words begins. */
  offsets: number[];
  /** Nothing else stands between the commas around it. */
  standsAlone: boolean;
}

interface Branch<Owner> {
  next?: Map<string, Branch<Owner>>;
  names?: { words: Word[]; owner: Owner }[];
}

const LONGEST_ACRONYM = 5;
/** A word this short is an acronym however the rule writes it. */
const LONGEST_BARE_ACRONYM = 3;

function isShortAcronym([word, ...others]: Word[]): boolean {
  if (!word || others.length > 0 || word.written.length > LONGEST_ACRONYM) return false;
  return word.written.length <= LONGEST_BARE_ACRONYM || /\p{Lu}.*\p{Lu}/u.test(word.written);
}

/** In capitals, or with the rule's own mixture of them, as in UiO. */
function hasCapitals(found: string, rule: string): boolean {
  return found === found.toUpperCase() || (found === rule && /.\p{Lu}/u.test(rule));
}

function fits(name: Word[], words: Word[], from: number, isAllCapitals: boolean): boolean {
  const to = from + name.length;
  for (const [index, wanted] of name.entries()) {
    const found = words[from + index];
    if (!found || !isSameWord(wanted, found)) return false;
    if (isShortAcronym(name)) {
      // Where all is in capitals they prove nothing, but a word like the German MIT neither begins nor ends a part.
      if (isAllCapitals) return beginsPart(words, from) || endsPart(words, to);
      return hasCapitals(found.written, wanted.written);
    }
    if (index === 0 || found.gap === 'space' || found.gap === wanted.gap) continue;
    if (found.gap === 'semicolon') return false;
    // "King's College, London" is one institution. "New York, University of Utah" is not New York University.
    const isWhole = index > 1 && beginsPart(words, from) && endsPart(words, to);
    if (wanted.gap === 'space' && !isWhole) return false;
  }
  return true;
}

/** Finds names in a text, in a time that does not grow with their number. */
export class NameIndex<Owner> {
  private readonly root: Branch<Owner> = {};

  add(name: string, owner: Owner): void {
    const words = wordsOfName(name);
    let branch = this.root;
    for (const { key } of words) {
      const next = (branch.next ??= new Map<string, Branch<Owner>>());
      branch = next.get(key) ?? {};
      next.set(key, branch);
    }
    (branch.names ??= []).push({ words, owner });
  }

  find(text: string): Occurrence<Owner>[] {
    if (!this.root.next) return [];
    const words = wordsOf(text);
    const isAllCapitals = !/(?!ß)\p{Ll}/u.test(text);
    return [words, unglued(words) ?? []].flatMap((reading) => this.findAmong(reading, isAllCapitals));
  }

  private findAmong(words: Word[], isAllCapitals: boolean): Occurrence<Owner>[] {
    const found: Occurrence<Owner>[] = [];
    for (const [from, { key }] of words.entries()) {
      let branch = this.root.next?.get(key);
      for (let to = from + 1; branch; branch = branch.next?.get(words[to++]?.key ?? ' ')) {
        for (const name of branch.names ?? []) {
          if (!fits(name.words, words, from, isAllCapitals)) continue;
          found.push({
            owner: name.owner,
            offsets: words.slice(from, to).map(({ offset }) => offset),
            standsAlone: beginsPart(words, from) && endsPart(words, to),
          });
        }
      }
    }
    return found;
  }
}
