import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeMatch } from './match.js';
import { MOST_MATCHES, Router } from './router.js';

const author = (affiliations, more = {}) => ({
  ...{ surname: 'Roe', givenNames: 'Ann', marked: false, emails: [] },
  affiliations: [affiliations].flat().map((text) => (typeof text === 'string' ? { text } : text)),
  ...more,
});
const matchesOf = (match, record) => new Router([{ id: 'north', match }]).route(record).get('north') ?? [];
const fits = (match, ...authors) => matchesOf(match, { authors }).length > 0;

describe('a name', () => {
  it.each([
    ['University of Chester', 'Dept of Biology, UNIVERSITY OF CHESTER, UK'],
    ['The University of Chester', '2University of Chester.'],
    ['Universität München', 'Universitaet Muenchen'],
    ['Universität München', 'Universitat Munchen'],
    ['Universitaet Muenchen', 'Universita\u0308t Mu\u0308nchen'],
    ['Universität München', 'Universit¨at M¨unchen'],
    ['Universität Gießen', 'UNIVERSITÄT GIESSEN'],
    ['Københavns Universitet', 'Kobenhavns Universitet'],
    ['Københavns Universitet', 'Koebenhavns Universitet'],
    ['Århus Universitet', 'Aarhus Universitet'],
    ['Politechnika Łódzka', 'Politechnika Lodzka'],
    ['İstanbul Üniversitesi', 'ISTANBUL UNIVERSITESI'],
    ['Πανεπιστήμιο Κρήτης', 'ΠΑΝΕΠΙΣΤΗΜΙΟ ΚΡΗΤΗΣ'],
    ['Martin-Luther-Universität', 'Martin Luther Universität Halle'],
    ['University of Wisconsin-Madison', 'University of Wisconsin – Madison, USA'],
    ["King's College London", 'Kings College London'],
    ["King's College London", 'Dept of War, King’s College, London, UK'],
    ["Université d'Artois", 'Laboratoire de l’Université d’Artois'],
    ['Texas A&M University', 'Texas A & M University'],
    ['College of William & Mary', 'College of William and Mary'],
    ['University of St Andrews', 'Univ. of St. Andrews'],
    ['University of St. Andrews', 'University of Saint Andrews'],
    ['Université Grenoble Alpes', 'Univ. Grenoble Alpes, CNRS'],
    ['University of California, Davis', 'University of California Davis'],
    ['University of California Davis', 'University of California, Davis 95616'],
    ['University of Chester', 'Univer\u00adsity\u00a0of Chester'],
    ['東京大学', '東京大学大学院理学系研究科'],
    ['University of Chester', 'School of MedicineUniversity of ChesterChesterUK'],
    ['Agroparistech', 'AgroParisTech, Paris'],
    ['Texas A&M University', 'Texas A&amp;M University'],
    ['Yale', 'YALE School of Art'],
    ['INSERM', 'Inserm U1016, Paris'],
    ['MIT', 'Media Lab, MIT, Cambridge'],
    ['mit', 'The MIT-Harvard Center'],
    ['MIT', 'DEPT OF PHYSICS, MIT, CAMBRIDGE'],
    ['MIT', 'MIT MEDIA LAB'],
    ['CNRS', 'UMR CNRS 5588, Grenoble'],
    ['UCL', 'Dept of Physics, U.C.L., London'],
    ['U.C.L.', 'UCL Institute of Education'],
    ['UiO', 'Dept of Physics, UiO'],
    ['TU Wien', 'Tu Wien'],
  ])('%s is in "%s"', (name, text) => expect(fits({ names: [name] }, author(text))).toBe(true));

  it.each([
    ['Chester', 'University of Manchester'],
    ['University of York', 'University of Yorkshire'],
    ['Université Paris 1', 'Université Paris 13'],
    ['Hue University', 'Hu University'],
    ['Universität Bern', 'University Bern'],
    ['York University', 'Bellevue Hospital, New York, University of Utah'],
    ['New York University', 'State University of New York, University at Buffalo'],
    ['Boston University', 'Dana Institute, Boston. University of Oslo'],
    ['University College London', 'University College; London'],
    ['City University London', 'Birmingham City University, London'],
    ['Universität Berlin', 'Freie Universität, Berlin'],
    ['York University', 'New YorkUniversity of Utah'],
    ['Gill University', 'McGill University'],
    ['MIT', 'Klinik mit Poliklinik'],
    ['mit', 'Klinik mit Poliklinik'],
    ['MIT', 'Mit Ghamr Hospital'],
    ['MIT', 'KLINIK MIT POLIKLINIK, GIEßEN'],
    ['MIT', 'RMIT University'],
    ['UCL', 'UCLA, Los Angeles'],
    ['UCL', 'U.C.L.A., Los Angeles'],
    ['Yale', 'Station Marine, Brest. yale@example.org'],
    ['...', 'Station Marine ... Brest'],
  ])('%s is not in "%s"', (name, text) => expect(fits({ names: [name] }, author(text))).toBe(false));

  it('is not pieced together from two affiliations', () => {
    expect(fits({ names: ['York University'] }, author(['New York', 'University of Utah']))).toBe(false);
  });

  it("is sought in every author's affiliations and correspondence address", () => {
    const last = author('Brest', { surname: 'Poe', correspondenceAddress: { text: 'Yale, USA (poe@yale.edu)' } });
    expect(matchesOf({ names: ['yale'] }, { authors: [author('Brest'), last] })).toEqual([
      { rule: 'name', value: 'yale', author: 'Ann Poe', text: 'Yale, USA ([e-mail])' },
    ]);
  });
});

describe('an excluded name', () => {
  const york = { names: ['York University'], excludeNames: ['New York University'], domains: ['yorku.ca'] };

  it.each([
    [[author('New York University')], false],
    [[author('School of MedicineNew York University')], false],
    [[author('York University, Toronto')], true],
    [[author('New York University and York University')], true],
    [[author(['New York University', 'York University'])], true],
    [[author('New York University'), author('York University')], true],
    [[author('New York University', { emails: ['ann@yorku.ca'] })], true],
  ])('takes away only the words that it covers (%#)', (authors, expected) => {
    expect(fits(york, ...authors)).toBe(expected);
  });

  it('may overlap the name, but is no veto on a longer one', () => {
    expect(fits({ ...york, excludeNames: ['New York'] }, author('New York University'))).toBe(false);
    expect(fits({ names: ['New York University'], excludeNames: ['York'] }, author('New York University'))).toBe(true);
  });

  it('binds only its own repository', () => {
    const router = new Router([
      { id: 'york', match: york },
      { id: 'careless', match: { names: ['York University'] } },
    ]);
    expect([...router.route({ authors: [author('New York University')] }).keys()]).toEqual(['careless']);
  });
});

it.each([
  ['chester.ac.uk', 'ann@chester.ac.uk', 'chester.ac.uk'],
  ['@Chester.ac.uk', 'Ann@Bio.CHESTER.ac.uk.', 'bio.chester.ac.uk'],
  ['xn--mnchen-3ya.example', 'ann@münchen.example', 'xn--mnchen-3ya.example'],
  ['chester.ac.uk', 'ann@manchester.ac.uk', undefined],
  ['chester.ac.uk', 'ann@west-chester.ac.uk', undefined],
  ['chester.ac.uk', 'ann@chester.ac.uk.example.org', undefined],
  ['chester.ac.uk', 'chester.ac.uk@example.org', undefined],
  ['bio.chester.ac.uk', 'ann@chester.ac.uk', undefined],
])('finds the domain %s in %s as %s', (domain, email, text) => {
  for (const one of [author([], { emails: [email] }), author(`Brest. E-mail: ${email}`)])
    expect(matchesOf({ domains: [domain] }, { authors: [one] })[0]?.text).toBe(text);
});

it.each(['04m01e293', 'ror.org/04M01E293', 'http://www.ror.org/04m01e293/', 'ROR: 04m01e293'])(
  'knows the ROR id %s',
  (id) => {
    expect(fits({ ror: [id] }, author({ text: 'York', ror: 'https://ror.org/04m01e293' }))).toBe(true);
    expect(fits({ ror: ['https://ror.org/04m01e293'] }, author({ text: 'York', ror: id }))).toBe(true);
    expect(fits({ ror: [id] }, author({ text: 'York', ror: 'https://ror.org/04m01e294' }))).toBe(false);
  },
);

it.each([
  ['100000001', { name: 'NSF', id: 'http://dx.doi.org/10.13039/100000001' }, true],
  ['doi:10.13039/100000001', { name: 'NSF', id: 'https://doi.org/10.13039/100000001' }, true],
  ['10.13039/100000001', { name: 'NSF', id: 'https://doi.org/10.13039/100000002' }, false],
  ['021nxhr62', { name: '', id: 'https://ror.org/021nxhr62' }, true],
  ['National Science Foundation', { name: 'the national science foundation (NSF)' }, true],
  ['NSF', { name: 'National Science Foundation (NSF)' }, true],
  ['National Science Foundation', { name: 'Swiss National Science Foundation' }, false],
  ['National Science Foundation', { name: 'National Science Foundation of China' }, false],
])('compares the funder %s with %o', (rule, funder, expected) => {
  expect(matchesOf({ funders: [rule] }, { funders: [funder] }).length > 0).toBe(expected);
});

it('keeps names and funders apart', () => {
  expect(matchesOf({ names: ['Wellcome Trust'] }, { funders: [{ name: 'Wellcome Trust' }] })).toEqual([]);
  expect(fits({ funders: ['Wellcome Trust'] }, author('Wellcome Trust'))).toBe(false);
});

it('says in a sentence what each kind of rule matched', () => {
  const match = { names: ['York'], ror: ['04m01e293'], domains: ['york.ac.uk'], funders: ['ERC'], issns: ['1234567x'] };
  const record = {
    authors: [author({ text: 'York, UK', ror: '04m01e293' }, { emails: ['ann@cs.york.ac.uk'] })],
    ...{ funders: [{ name: 'ERC' }], issns: ['2345-6787', '1234-567X'], journalTitle: 'Tides' },
  };
  expect(matchesOf(match, record).map(describeMatch)).toEqual([
    'The name “York” is in the affiliation of Ann Roe: “York, UK”.',
    'The ROR id 04m01e293 is that of the affiliation of Ann Roe: “York, UK”.',
    'The domain york.ac.uk covers the e-mail address of Ann Roe, at cs.york.ac.uk.',
    "The funder “ERC” is among the article's funders: “ERC”.",
    "The ISSN 1234567x is that of the article's journal: “Tides”.",
  ]);
});

it('keeps the evidence small, and still finds the last of 3,000 authors', () => {
  const authors = Array.from({ length: 3000 }, (_, n) => author('CERN, Geneva', { surname: `Roe${n}` }));
  authors.push(author(`${'Somewhere else; '.repeat(100)}Yale; ${'elsewhere; '.repeat(100)}`));
  const routes = new Router(['CERN', 'Yale'].map((id) => ({ id, match: { names: [id] } }))).route({ authors });
  expect(routes.get('CERN')).toHaveLength(MOST_MATCHES);
  expect(routes.get('Yale')[0].text).toMatch(/^….{100}Yale.{296}…$/);
});

it('agrees with a plain search, however the words are spelt', () => {
  const SPELLINGS = {
    new: ['New', 'NEW'],
    york: ['York', 'york'],
    yorkshire: ['Yorkshire'],
    koln: ['Köln', 'KÖLN', 'Ko\u0308ln'],
    kings: ["King's", 'Kings', 'KING’S'],
    college: ['College', 'Collège'],
  };
  const word = fc.constantFrom(...Object.keys(SPELLINGS));
  const phrase = (minLength, maxLength) =>
    fc.array(fc.tuple(word, fc.nat(), fc.constantFrom(' ', '-', '  ')), { minLength, maxLength }).map((parts) => ({
      words: parts.map(([plain]) => plain),
      text: parts.map(([plain, n, gap]) => SPELLINGS[plain][n % SPELLINGS[plain].length] + gap).join(''),
    }));
  const rules = fc.record({
    names: fc.array(phrase(2, 3), { maxLength: 4 }),
    excluded: fc.array(phrase(2, 3), { maxLength: 8 }),
  });
  const placesOf = (names, words) =>
    names.flatMap((name) =>
      words.flatMap((_, at) =>
        name.words.every((one, n) => words[at + n] === one) ? [name.words.map((_, n) => at + n)] : [],
      ),
    );
  const outcomes = { matched: 0, excluded: 0 };
  function plainly({ names, excluded }, { words }) {
    const covers = (veto, place) =>
      veto.some((at) => place.includes(at)) && (veto.length >= place.length || veto.some((at) => !place.includes(at)));
    const places = placesOf(names, words);
    const isMatch = places.some((place) => !placesOf(excluded, words).some((veto) => covers(veto, place)));
    if (places.length > 0) outcomes[isMatch ? 'matched' : 'excluded'] += 1;
    return isMatch;
  }
  const texts = (phrases) => phrases.map(({ text }) => text);
  fc.assert(
    fc.property(fc.array(rules, { maxLength: 4 }), fc.array(phrase(1, 9), { maxLength: 4 }), (all, institutions) => {
      const router = new Router(
        all.map(({ names, excluded }, id) => ({ id, match: { names: texts(names), excludeNames: texts(excluded) } })),
      );
      const expected = all.flatMap((one, id) => (institutions.some((text) => plainly(one, text)) ? id : []));
      for (const authors of [texts(institutions).map((text) => author(text)), [author(texts(institutions).join('; '))]])
        expect([...router.route({ authors }).keys()].sort()).toEqual(expected);
    }),
    { seed: 7, numRuns: 1000 },
  );
  expect(Math.min(outcomes.matched, outcomes.excluded)).toBeGreaterThan(30);
});
