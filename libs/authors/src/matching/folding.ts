import { nameKey } from '@peer/domain';

/** Letters that are no base letter with an accent, as people type them on another keyboard. */
const LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ς: 'σ',
};

/** The words of a text, without case, accents or punctuation. */
export function foldedWords(text: string): string[] {
  return nameKey(text)
    .replace(/[ßøłđðþæœıς]/g, (letter) => LETTERS[letter] ?? letter)
    .split(' ')
    .filter(Boolean);
}
