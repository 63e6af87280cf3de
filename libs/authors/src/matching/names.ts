import type { Author } from '@peer/domain';
import { foldedWords } from './folding.js';

const PARTICLES = new Set('van von der den de del della di da dos du la le el al ter ten y zu'.split(' '));
const HONOURS = new Set('dr prof professor phd mr mrs ms sir jr sr ing dipl med rer nat et al'.split(' '));

/** Müller is also typed Mueller and Muller, and Åberg also Aaberg. */
function wordsOf(name: string): string[] {
  return foldedWords(name.replace(/['’]/g, '')).map((word) => word.replace(/([aou])e|(a)a/g, '$1$2'));
}

/** Whether a name as someone typed it, in either order and perhaps with initials, can be this author's. */
export function namesAuthor(
  typed: string,
  { surname, givenNames = '' }: Pick<Author, 'surname' | 'givenNames'>,
): boolean {
  const [words, family] = [wordsOf(typed), wordsOf(surname)];
  const given = wordsOf(givenNames);
  const joined = words.join('');
  // Some scripts put no space in a name.
  if ([family, [...family, ...given], [...given, ...family]].some((parts) => parts.join('') === joined))
    return joined !== '';
  const telling = [family.join(''), ...family.filter((word) => !PARTICLES.has(word))];
  if (!words.some((word) => telling.includes(word))) return false;
  const others = words.filter(
    (word) => ![...telling, ...family].includes(word) && !HONOURS.has(word) && !PARTICLES.has(word),
  );
  return others.length === 0 || given.length === 0 || others.some((word) => given.some((name) => name[0] === word[0]));
}
