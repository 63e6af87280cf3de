import type { Affiliation, CountryFinding } from '@peer/domain';
import { countryOfAffiliation } from '@peer/places';
import { rorIn } from '../tei/identifiers.js';
import { withoutBlanks } from '../tei/without-blanks.js';
import { descendants, firstText, hasWord, ofType, textOf, type XmlElement, type XmlNode } from '../xml/tree.js';
import { addressLine } from './address-line.js';
import { withoutContacts } from './emails.js';

function countryOf(text: string, element: XmlElement | undefined): CountryFinding | undefined {
  const stated = { country: firstText([element]), countryCode: firstText([element?.attributes.key]) };
  return countryOfAffiliation({ text, ...stated }) ?? undefined;
}

export function statedCountry(place: XmlElement | undefined): CountryFinding | undefined {
  const [country] = descendants(place, 'country');
  return country && countryOf('', country);
}

export interface AffiliationText {
  affiliation: Affiliation;
  /** With the e-mail addresses that the affiliation's own text leaves out. */
  line: string;
}

export function readAffiliation(children: XmlNode[]): AffiliationText {
  const holder: XmlElement = { name: 'affiliation', attributes: {}, children };
  const [raw] = ofType(descendants(holder, 'note'), 'raw_affiliation');
  const emails = raw ? descendants(holder, 'email') : [];
  const line = addressLine([...(raw?.children ?? children), ...emails]);
  const text = withoutContacts(line.replace(/^[*†‡§¶ ,;]*(?:and (?:the )?)?/, ''));
  const names = descendants(holder, 'orgName');
  const isDepartment = (name: XmlElement): boolean => hasWord(name, 'type', 'department', 'laboratory');
  const ids = descendants(holder, 'idno')
    .map(textOf)
    .filter((id) => id !== '');
  const [ror, ...otherRors] = new Set([...ids, ...line.split(/(?=ror\.org\/)/i)].flatMap((id) => rorIn(id) ?? []));
  const details = withoutBlanks({
    institution: firstText(names.filter((name) => !isDepartment(name))),
    department: firstText(names.filter(isDepartment)),
    ror,
    otherRors,
    country: countryOf(
      text,
      descendants(holder, 'country').find((country) => firstText([country, country.attributes.key])),
    ),
  });
  return { affiliation: { text, ...details }, line };
}

const UNFINISHED = /(?:,|\band|&)$/;
const INSTITUTION = /univers|college|hospital|academ/i;

/** In "¹Physics and ²Chemistry, Uppsala University, Sweden", the place is written once for both. */
export function shareEndings(parts: AffiliationText[]): void {
  for (let index = parts.length - 2; index >= 0; index -= 1) {
    const [part, next] = [parts[index], parts[index + 1]?.affiliation];
    if (!part || !next?.country || part.affiliation.country) continue;
    const ending = next.text.slice(Math.max(next.text.indexOf(','), 0));
    if (
      !ending.startsWith(',') ||
      INSTITUTION.test(part.line) ||
      (part.affiliation.text.includes(',') && !UNFINISHED.test(part.line))
    )
      continue;
    const text = part.affiliation.text.replace(/,? (?:and|&)$/, '') + ending;
    part.affiliation = { ...part.affiliation, text, country: next.country };
  }
}
