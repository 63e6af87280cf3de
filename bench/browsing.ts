import { rows } from '@peer/store';
import { type Depot, OPERATOR, PASSWORD } from './depot.js';
import { median } from './load.js';
import { REPOSITORY_IDS } from './repositories.js';
import { wordOf } from './seed.js';

/** Fetches a path of the depot's web server. An answer that is not JSON comes as text. */
export type Browser = <Answer>(path: string) => Promise<Answer>;

export async function signIn({ server }: Depot): Promise<Browser> {
  const origin = /http:\/\/[\d.:]+/.exec(server.greeting)?.[0];
  const session = await fetch(`${origin}/api/v1/session`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ email: OPERATOR, password: PASSWORD }),
  });
  const cookie = session.headers.get('set-cookie')?.split(';')[0] ?? '';
  return async <Answer>(path: string) => {
    const answer = await fetch(`${origin}${path}`, { headers: { cookie } });
    if (!answer.ok) throw new Error(`${path} answered ${answer.status}: ${await answer.text()}`);
    return (await (answer.headers.get('content-type')?.includes('json') ? answer.json() : answer.text())) as Answer;
  };
}

/** Pages of the seeded depot's lists: first and deep ones, with filters and searches that fit many rows, few and none. */
export async function listPages({ database }: Depot): Promise<string[]> {
  const [commonest, common, rare] = (
    await rows<{ word: string }>(
      database.manager,
      `SELECT ${wordOf('rank')} AS word FROM unnest('{1,30,20000}'::int[]) rank`,
    )
  ).map(({ word }) => word);
  const searches = [
    'the',
    commonest,
    common,
    rare,
    `${common} ${commonest}`,
    'nowhere',
    '10.5555/seeded.1234',
    '77777.zip',
  ];
  const year = new Date().getUTCFullYear() - 6;
  const days = `from=${year}-03-01&to=${year}-03-31`;
  const deep = 'after=100001000';
  const queries = {
    articles: [
      ...['', deep, 'state=embargoed', 'state=delivered', 'state=held,incomplete', 'state=embargoed&order=leaving'],
      ...['journal=7', 'country=PL&journal=7', 'country=IS', `published=${year}`, `published=${year}-03&country=PL`],
      ...['publisher=acme&state=delivered', `leavesFrom=${year}-01-01&leavesTo=${year}-12-31`, 'pathway=author'],
      ...[
        `published=${year}&after=100200000`,
        `leavesTo=${year}-12-31&journal=7`,
        'state=delivered,delivering',
        `order=leaving&q=${rare}`,
        'state=delivered&q=the',
        `state=delivered&q=${rare}`,
      ],
    ],
    submissions: ['', deep, 'state=rejected', 'state=accepted', days],
    deliveries: [
      '',
      deep,
      'state=failed',
      'reason=no-answer',
      'state=accepted,live',
      days,
      `${days}&after=101050000`,
      `to=${year}-12-31&repository=${REPOSITORY_IDS[0]}`,
    ],
  };
  return Object.entries(queries).flatMap(([list, filters]) =>
    [...filters, ...searches.map((words = '') => `q=${encodeURIComponent(words)}`)].map(
      (query) => `/api/v1/${list}?${query}`,
    ),
  );
}

/** Searches that an index cannot help: two letters that occur nowhere, and a word of very many old articles and no new one. */
export const HARD_SEARCHES = ['/api/v1/submissions?q=zq', '/api/v1/articles?q=seeded.1'];

/** The median of three calls, in milliseconds. */
export async function answerTime(browser: Browser, path: string): Promise<number> {
  const times: number[] = [];
  while (times.length < 3) {
    const start = performance.now();
    await browser(path);
    times.push(performance.now() - start);
  }
  return median(times);
}
