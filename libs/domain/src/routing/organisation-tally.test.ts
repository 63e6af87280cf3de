import { expect, it } from 'vitest';
import { OrganisationTally } from './organisation-tally.js';
import { organisationOf } from './organisation.js';
import { Router } from './router.js';

it.each([
  ['Institute of Physics, University of Oslo, Norway', 'University of Oslo'],
  ['Department of Laboratory Medicine, Mayo Clinic, Rochester', 'Mayo Clinic'],
  ['Tide Laboratory, Alfred Wegener Institute, Germany', 'Alfred Wegener Institute'],
  ['Research, Tide Pumps, Inc., Newark', 'Tide Pumps, Inc'],
  ['University Hospital, Basel', null],
  ['12 Rue Haute, Brest. institute@example.org', null],
])('takes the organisation of "%s" to be %s', (text, name) => expect(organisationOf({ text })).toBe(name));

it('counts each article once for an organisation, across its spellings, and leaves out those that are served', () => {
  const tally = new OrganisationTally(new Router([{ id: 'a', match: { names: ['Yale'], domains: ['uio.no'] } }]));
  const by = (text, { ror, emails = [] } = {}) => ({ surname: 'Roe', emails, affiliations: [{ text, ror }] });
  for (const authors of [
    [by('Physik, Universität Tübingen'), by('Chemie, Universität Tübingen'), by('Yale University')],
    [by('UNIVERSITAET TUEBINGEN', { ror: '03a1kwz48' }), by('University of Oslo', { emails: ['ann@uio.no'] })],
    [by('University of Tübingen', { ror: '03a1kwz48' }), by('Bergen University (ann@uib.no)')],
  ])
    tally.count({ authors });
  expect(tally.mostFrequent(5)).toMatchObject([
    { name: 'Universität Tübingen', articles: 3, ror: 'https://ror.org/03a1kwz48' },
    { name: 'Bergen University', articles: 1, example: 'Bergen University ([e-mail])' },
  ]);
});
