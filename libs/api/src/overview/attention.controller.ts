import { Controller } from '@nestjs/common';
import { REASONS, REMEDIES, remediesFor } from '@peer/domain';
import { readAttention, readTallies, readUnknownJournals } from '@peer/reports';
import { Store } from '@peer/store';
import { z } from 'zod';
import { type Answer, Route, route } from '../routing/route.js';
import { EVERYONE, OPERATOR, subject, text } from '../routing/values.js';
import { readHealth, repositoryHealth } from './repository-health.js';
import { readTroubles, trouble } from './troubles.js';
import { countWaiting, waitingCount } from './waiting.js';

const ATTENTION = route({
  method: 'GET',
  path: '/attention',
  summary: "What waits for a person, by cause. A cause's rows are in its subject's list, with undismissed=true",
  roles: OPERATOR,
  answer: z.object({
    waiting: waitingCount,
    causes: z.array(
      z
        .object({
          subject,
          state: z.string(),
          reason: text,
          repositoryId: text,
          meaning: text,
          count: z.int(),
          remedies: z.array(z.enum(REMEDIES)),
        })
        .meta({ id: 'Cause' }),
    ),
    repositories: z.array(repositoryHealth).describe('Those that are paused or in trouble.'),
    troubles: z
      .array(trouble)
      .describe(
        'Mail that does not go out, failing webhooks, watched folders and pulls, and a snapshot that has failed.',
      ),
    unknownJournals: z.array(
      z.object({ title: text, issns: z.array(z.string()), publisher: z.string(), count: z.int() }),
    ),
  }),
});
const LIST_REASONS = route({
  method: 'GET',
  path: '/reasons',
  summary: 'What each reason code means',
  roles: EVERYONE,
  answer: z.record(z.string(), z.string()),
});

@Controller()
export class AttentionController {
  constructor(private readonly store: Store) {}

  @Route(ATTENTION)
  async attention(): Answer<typeof ATTENTION> {
    const { manager } = this.store;
    const tallies = await readTallies(manager);
    const [causes, troubles] = [await readAttention(manager, tallies), await readTroubles(manager)];
    return {
      waiting: countWaiting(causes, troubles),
      causes: causes.map((cause) => ({
        ...cause,
        meaning: cause.reason && REASONS[cause.reason],
        remedies: remediesFor(cause),
      })),
      repositories: (await readHealth(manager, tallies)).filter(({ health }) => health !== 'well'),
      troubles,
      unknownJournals: await readUnknownJournals(manager),
    };
  }

  @Route(LIST_REASONS)
  reasons(): Answer<typeof LIST_REASONS> {
    return Promise.resolve(REASONS);
  }
}
