import {
  correspondingAuthor,
  countryOfAuthor,
  type Affiliation,
  type ArticleRecord,
  type Author,
  type CountryFinding,
} from '@peer/domain';
import { block, element, leaf, type Markup } from './markup.js';

let countryNames: Intl.DisplayNames | undefined;

export function renderCountry({ code }: CountryFinding): Markup {
  countryNames ??= new Intl.DisplayNames('en', { type: 'region' });
  return element('country', { key: code }, /^[A-Z]{2}$/.test(code) ? countryNames.of(code) : code);
}

function renderAffiliation(
  { text, institution, department, ror, otherRors = [], country }: Affiliation,
  type?: string,
): Markup | undefined {
  return block('affiliation', { type }, [
    leaf('note', { type: 'raw_affiliation' }, text),
    leaf('orgName', { type: 'department' }, department),
    leaf('orgName', { type: 'institution' }, institution),
    ...[ror, ...otherRors].map((id) => leaf('idno', { type: 'ROR' }, id)),
    country && element('address', {}, renderCountry(country)),
  ]);
}

export function renderName({ givenNames, surname, suffix }: Author): Markup | undefined {
  return block('persName', {}, [
    leaf('forename', { type: 'first' }, givenNames),
    element('surname', {}, surname),
    leaf('genName', {}, suffix),
  ]);
}

function renderAuthor(author: Author, corresponds: boolean, coverage: CountryFinding | undefined): Markup | undefined {
  const { orcid, emails, affiliations, correspondenceAddress } = author;
  // Repositories look for the country in the author's affiliation, so one that was stated outright goes there too.
  const stated = coverage && coverage.code !== countryOfAuthor(author)?.code ? coverage : undefined;
  return block('author', { role: corresponds ? 'corresp' : undefined }, [
    renderName(author),
    ...emails.map((address) => leaf('email', {}, address)),
    leaf('idno', { type: 'ORCID' }, orcid && `https://orcid.org/${orcid}`),
    stated && renderAffiliation({ text: '', country: stated }, 'coverage'),
    correspondenceAddress && renderAffiliation(correspondenceAddress, 'corresp'),
    ...affiliations.map((affiliation) => renderAffiliation(affiliation)),
  ]);
}

export function renderAuthors(record: ArticleRecord): (Markup | undefined)[] {
  const { authors = [], collaborations = [], coverage } = record;
  const corresponding = correspondingAuthor(record);
  const creator = corresponding ?? authors[0];
  return [
    ...authors.map((author) =>
      renderAuthor(author, author === corresponding, author === creator ? coverage : undefined),
    ),
    ...collaborations.map((name) => element('author', {}, element('orgName', { type: 'collaboration' }, name))),
  ];
}
