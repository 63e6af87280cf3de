import { describe, expect, it } from 'vitest';
import { bestFirst, fitOf, isCandidate, judge } from './judge.js';
import { namesAuthor } from './names.js';
import { isSameTitle, readTitle } from './titles.js';

const TITLE = 'Salt stress and the growth of roots in young barley plants';

describe('titles', () => {
  it.for([
    [TITLE.toUpperCase(), TITLE],
    ['Salt stress and root growth in young barley plants', TITLE],
    ['Salt stress and the growht of roots in young barley plants', TITLE],
    ['Salt stress and the early growth of roots in young barley plants.', TITLE],
    ['Uptake of CO<sub>2</sub> by <i>Zostera</i> &amp; algae', 'Uptake of CO₂ by Zostera and algae'],
    ['The $\\alpha$-helix in Schr\\"{o}dinger\'s \\emph{model}', 'The α-helix in Schrödinger’s model'],
    ['Modelling the behavior of colored noise', 'Modeling the behaviour of coloured noise'],
    ['Organised defence in the centre of a colony', 'Organized defense in the center of a colony'],
    ['Etude des marees a Tromso', 'Étude des marées à Tromsø'],
    ['Приливы в Белом море', 'ПРИЛИВЫ В БЕЛОМ МОРЕ'],
  ])('takes "%s" for "%s"', ([one, other]) => expect(isSameTitle(readTitle(one), readTitle(other))).toBe(true));

  it.for([
    [`${TITLE}. Part I`, `${TITLE}. Part II`],
    [`${TITLE} 2`, TITLE],
    [TITLE.replace('barley', 'wheat'), TITLE],
    ['Vitamin A and the risk of fractures in elderly women', 'Vitamin D and the risk of fractures in elderly women'],
    ['Symmetric division of stem cells in the gut', 'Asymmetric division of stem cells in the gut'],
    ['Hypertension in pregnancy: a cohort study', 'Hypotension in pregnancy: a cohort study'],
    ['Nitrate uptake by the roots of young barley plants', 'Nitrite uptake by the roots of young barley plants'],
    ['Absorption of water by clay in a dry summer', 'Adsorption of water by clay in a dry summer'],
    ['Tides in the Channel in 2008', 'Tides in the Channel in 2009'],
    ['Salt stress', TITLE],
    ['...', '?'],
  ])('tells "%s" from "%s"', ([one, other]) => expect(isSameTitle(readTitle(one), readTitle(other))).toBe(false));
});

it.for([
  ['Prof. Dr. Jürgen Müller', 'Müller', 'J.', true],
  ['Mueller, J.', 'Müller', 'Jürgen', true],
  ['JP Muller', 'Müller', 'Jean-Pierre', true],
  ['Soren Lokke', 'Løkke', 'Søren', true],
  ['Ana García', 'García-López', 'Ana María', true],
  ['P. Vandenberg', 'van den Berg', 'Piet', true],
  ['Sean OBrien', 'O’Brien', 'Seán', true],
  ['王伟', '王', '伟', true],
  ['Roe', 'Roe', 'Ann', true],
  ['Bob Roe', 'Roe', 'Ann', false],
  ['Piet van Dijk', 'van den Berg', 'Piet', false],
  ['', 'Roe', 'Ann', false],
])('reads "%s" as %s, %s: %s', ([typed, surname, givenNames, expected]) => {
  expect(namesAuthor(typed, { surname, givenNames })).toBe(expected);
});

describe('a deposit', () => {
  const CLAIM = { journalId: 1, title: TITLE, doi: null, name: 'Ann Roe', email: 'ann@example.org' };
  const authors = [{ surname: 'Roe', givenNames: 'A.', emails: ['Ann@example.org'] }];
  const ARTICLE = { id: 1, journalId: 1, title: TITLE, doi: '10.5555/A', authors, isOnAuthorPathway: true };
  const SEQUEL = { id: 2, doi: '10.5555/b', title: `${TITLE}. Part II` };

  function outcome(stated, articles, isConfirmed = true) {
    const claim = { ...CLAIM, ...stated };
    const fits = articles.map((article) => fitOf(claim, { ...ARTICLE, ...article }));
    const judgement = judge(claim, isConfirmed, bestFirst(fits.filter(isCandidate)));
    return judgement.articleId ?? judgement.reason;
  }

  it.for([
    ['fits by journal, title and author', {}, [{}], 1],
    ['fits by its DOI, in another journal', { doi: '10.5555/a', journalId: 2, name: 'The group' }, [{}], 1],
    ['has a sequel', {}, [SEQUEL, {}], 1],
    ['has a twin, and a DOI', { doi: '10.5555/b' }, [{}, { id: 2, doi: '10.5555/b' }], 2],
    ['has a twin', {}, [{}, { id: 2 }], 'several-candidates'],
    ['has the DOI of its sequel', { doi: '10.5555/b' }, [{}, SEQUEL], 'several-candidates'],
    ['finds only its sequel', {}, [SEQUEL], 'loose-match'],
    ['has the DOI of another paper', { doi: '10.5555/a', title: 'Tides in the Channel' }, [{}], 'loose-match'],
    ['has a DOI that differs', { doi: '10.5555/c' }, [{}], 'loose-match'],
    ["is not by one of the article's authors", { name: 'Bob Doe' }, [{}], 'loose-match'],
    ['is on the publisher pathway', { doi: '10.5555/a' }, [{ isOnAuthorPathway: false }], 'loose-match'],
    ['has no address', { email: null }, [{}], 'address-missing'],
    ["has a stranger's address", { email: 'bob@example.org' }, [{}], 'address-unknown'],
    ['has its title in another journal', { journalId: 2 }, [{}], 'awaiting-metadata'],
    ['is about something else', { title: 'Tides in the Channel' }, [{}], 'awaiting-metadata'],
  ])('that %s', ([, stated, articles, expected]) => expect(outcome(stated, articles)).toBe(expected));

  it('never goes ahead unconfirmed', () => {
    expect(outcome({ doi: '10.5555/a' }, [{}], false)).toBe('address-unconfirmed');
  });
});
