import type { Author } from '@peer/domain';
import { orcidIn } from '../tei/identifiers.js';
import { withoutBlanks } from '../tei/without-blanks.js';
import { firstText, hasWord, isElement, ofType, select, textOf, type XmlElement } from '../xml/tree.js';
import { emailsIn } from './emails.js';

type Name = Pick<Author, 'surname' | 'givenNames' | 'suffix'>;

const PARTICLE = /^(?:van|von|der?|den|del|della|di|da|dos?|du|la|le|ten|ter|al|el|bin|zu)$/;
/** Only after two words: in "Roe, MD" the letters are initials. */
const DEGREES = /(?<=\p{Ll}) ?(?<=\S \S{1,50} ?)(?:, ?(?:Ph\.? ?D|M\.?D|M\.?Sc|D\.?Sc|DPhil|MPH|RN)\.?){1,5}$/u;
const TRAILING_MARKS = /[ ,*∗†‡]{1,5}$/;
const SUFFIX = /,? (Jr\.?|Sr\.?|II|III|IV)$/;

/** "Roe, Ann", "Ann van Roe" or "Roe AB". */
export function splitName(whole: string): Name {
  const bare = whole.replace(/;$/, '').replace(TRAILING_MARKS, '').replace(DEGREES, '');
  const suffix = SUFFIX.exec(bare)?.[1];
  const name = bare.replace(SUFFIX, '');
  const [beforeComma = '', afterComma] = name.split(/ ?, ?/);
  if (afterComma) return { surname: beforeComma, givenNames: afterComma, suffix };
  const words = name.split(' ');
  const last = words.at(-1) ?? '';
  if (words.length > 1 && /^(?:(?:\p{Lu}\.-?){1,3}|\p{Lu}{1,2})$/u.test(last) && /\p{Ll}/u.test(name)) {
    return { surname: words.slice(0, -1).join(' '), givenNames: last, suffix };
  }
  const particle = words.findIndex((word) => PARTICLE.test(word));
  const start = particle >= 0 ? particle : words.length - 1;
  return { surname: words.slice(start).join(' '), givenNames: words.slice(0, start).join(' '), suffix };
}

function readName(author: XmlElement): Name {
  const [name] = [...select(author, 'persName'), ...select(author, 'name')];
  if (!name)
    return splitName(
      textOf(
        author.children
          .filter((child) => !isElement(child))
          .map(textOf)
          .join(' '),
      ),
    );
  const joined = (...parts: string[]): string =>
    textOf(
      parts
        .flatMap((part) => select(name, part))
        .map(textOf)
        .join(' '),
    ).replace(TRAILING_MARKS, '');
  const [surname, givenNames] = [joined('nameLink', 'surname'), joined('forename')];
  if (surname) return { surname, givenNames, suffix: joined('genName') };
  // A person with one name is filed under it.
  if (givenNames) return { surname: givenNames };
  return splitName(
    textOf({ ...name, children: name.children.filter((child) => !isElement(child) || child.name !== 'label') }),
  );
}

/** The person as the author element alone describes them; null for a collaboration. */
export function readPerson(author: XmlElement): Author | null {
  const { surname, ...rest } = readName(author);
  if (!surname) return null;
  const orcid = orcidIn(firstText(ofType(select(author, 'idno'), 'orcid')) ?? '');
  return {
    surname,
    ...withoutBlanks({ ...rest, orcid }),
    marked: ['role', 'type'].some((attribute) => hasWord(author, attribute, 'corresp', 'corresponding', 'crp')),
    emails: select(author, 'email').flatMap((email) => emailsIn(textOf(email))),
    affiliations: [],
  };
}
