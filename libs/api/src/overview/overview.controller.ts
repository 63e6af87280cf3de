import { Controller } from '@nestjs/common';
import { secondsAfter, type States, utcDay } from '@peer/domain';
import { Jobs } from '@peer/pipeline';
import { daysAfter, readAttention, readEmbargoDays, readTallies, readTraffic } from '@peer/reports';
import { readLastRuns, Store } from '@peer/store';
import { z } from 'zod';
import { isWithin } from '../access/scope.js';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byName, OPERATOR, subject } from '../routing/values.js';
import { queueDepth, readQueueDepths } from './queue-depths.js';
import { byState, counts, readHealth, repositoryHealth } from './repository-health.js';
import { readTroubles } from './troubles.js';
import { countWaiting, waitingCount } from './waiting.js';

const SWEEP_PATIENCE_SECONDS = 60;
const EMBARGO_DAYS = 30;

type Step = { [S in 'submission' | 'article']: { step: string; subject: S; states: States[S][] } }[
  'submission' | 'article'];

const FUNNEL: Step[] = [
  { step: 'Files received', subject: 'submission', states: [] },
  { step: 'Files accepted', subject: 'submission', states: ['accepted'] },
  { step: 'Articles', subject: 'article', states: [] },
  { step: 'Complete and admitted', subject: 'article', states: ['embargoed', 'delivering', 'delivered'] },
  { step: 'Released', subject: 'article', states: ['delivering', 'delivered'] },
  { step: 'Delivered', subject: 'article', states: ['delivered'] },
];

const OVERVIEW = route({
  method: 'GET',
  path: '/overview',
  summary: 'Whether the depot is well',
  roles: OPERATOR,
  query: z.object({ days: z.coerce.number<number | string>().int().min(1).max(366).default(30) }),
  answer: z.object({
    today: z.string().describe('In UTC, as every day is.'),
    faults: z.array(z.string()).describe('What is wrong with the depot itself.'),
    attention: waitingCount,
    funnel: z.array(
      z.object({ step: z.string(), subject, states: z.array(z.string()).describe('Empty for all.'), count: z.int() }),
    ),
    submissions: counts,
    articles: counts,
    deliveries: counts,
    traffic: z.array(z.object({ day: z.string(), received: z.int(), delivered: z.int() })),
    queues: z.array(queueDepth),
    repositories: z.array(repositoryHealth),
    embargoesEnding: z
      .array(z.object({ day: z.string(), count: z.int() }))
      .describe(`In the next ${EMBARGO_DAYS} days.`),
  }),
});
const HEALTH = route({
  method: 'GET',
  path: '/repositories/{id}/health',
  summary: "A repository's health and counts",
  roles: ['operator', 'repository'],
  params: byName,
  answer: repositoryHealth,
});

@Controller()
export class OverviewController {
  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
  ) {}

  @Route(OVERVIEW)
  async overview({ query: { days } }: Call<typeof OVERVIEW>): Answer<typeof OVERVIEW> {
    const { manager } = this.store;
    const [today, tallies, queues] = [utcDay(new Date()), await readTallies(manager), await readQueueDepths(this.jobs)];
    const of = (wanted: string): typeof tallies => tallies.filter((tally) => tally.subject === wanted);
    const sum = (some: { count: number }[]): number => some.reduce((total, { count }) => total + count, 0);
    const { sweep } = await readLastRuns(manager);
    const isSwept = sweep && secondsAfter(sweep, SWEEP_PATIENCE_SECONDS) > new Date();
    return {
      today,
      faults: [
        ...(queues ? [] : ['The queues do not answer. Uploads are kept, and move on when they are back.']),
        ...(isSwept
          ? []
          : ['No worker has run in the last minute, so nothing moves. Start `peer-depot serve` with the role worker.']),
      ],
      attention: countWaiting(await readAttention(manager, tallies), await readTroubles(manager)),
      funnel: FUNNEL.map((step) => ({
        ...step,
        count: sum(
          of(step.subject).filter(({ state }) => step.states.length === 0 || step.states.some((one) => one === state)),
        ),
      })),
      submissions: byState(of('submission')),
      articles: byState(of('article')),
      deliveries: byState(of('delivery')),
      traffic: await readTraffic(manager, daysAfter(today, 1 - days), days),
      queues: queues ?? [],
      repositories: await readHealth(manager, tallies),
      embargoesEnding: await readEmbargoDays(manager, daysAfter(today, EMBARGO_DAYS)),
    };
  }

  @Route(HEALTH)
  async health({ user, params: { id } }: Call<typeof HEALTH>): Answer<typeof HEALTH> {
    const all = await readHealth(this.store.manager, await readTallies(this.store.manager));
    return found(isWithin(user, 'repository', id) && all.find((one) => one.id === id), `repository "${id}"`);
  }
}
