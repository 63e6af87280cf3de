import { type ArticleRecord, type MatchRules, Router } from '@peer/domain';
import type { Measure } from '../measure.js';

const [REPOSITORIES, NAMES] = [1000, 50];
const FORMS = ['University of #', '# University', 'Universität #', '# Institute of Technology', 'Hôpital Saint-#'];

/** A made-up town for each number. */
function town(number: number): string {
  return `T${String(number).replace(/\d/g, (digit) => ['ba', 'ko', 'lü', 'mi', 'né', 'po', 'ra', 'si', 'tu', 'va'][Number(digit)] ?? '')}`;
}

function nameOf(repository: number, variant: number): string {
  return (FORMS[variant % FORMS.length] ?? '').replace('#', town(repository * NAMES + variant));
}

function rulesOf(repository: number): MatchRules {
  const names = Array.from({ length: NAMES }, (_, variant) => nameOf(repository, variant));
  return { names, excludeNames: [`New ${nameOf(repository, 1)}`], domains: [`r${repository}.example`] };
}

/** Each author has two affiliations, of which one has a repository. */
function articleOf(number: number, authors: number, institutions: number): ArticleRecord {
  return {
    authors: Array.from({ length: authors }, (_, place) => {
      const own = (number + (place % institutions) * 7) % REPOSITORIES;
      return {
        ...{ surname: town(place), marked: false, emails: [`a${place}@physics.r${own}.example`] },
        affiliations: [nameOf(own, own % NAMES), nameOf(REPOSITORIES + own, 0)].map((name) => ({
          text: `Department of Physics and Astronomy, ${name}, 12 Harbour Road, ${town(own)} 29200, France`,
        })),
      };
    }),
  };
}

export const routing: Measure = (tell) => {
  const repositories = Array.from({ length: REPOSITORIES }, (_, id) => ({ id: String(id), match: rulesOf(id) }));
  const began = performance.now();
  const router = new Router(repositories);
  tell('Building the router, 1,000 × 50 names', `${(performance.now() - began).toFixed(0)} ms`);
  for (const [authors, institutions, runs] of [
    [10, 10, 2000],
    [100, 30, 200],
    [3000, 200, 20],
  ] as const) {
    const times = Array.from({ length: runs }, (_, number) => {
      const article = articleOf(number, authors, institutions);
      const start = performance.now();
      const { size } = router.route(article);
      if (size !== institutions) throw new Error(`An article reached ${size} repositories, not ${institutions}.`);
      return performance.now() - start;
    }).sort((a, b) => a - b);
    const at = (share: number): string => `${times[Math.floor(runs * share)]?.toFixed(2)} ms`;
    tell(`Routing ${authors} authors at ${2 * institutions} institutions`, `${at(0.5)}, 95% within ${at(0.95)}`);
  }
  return Promise.resolve();
};
