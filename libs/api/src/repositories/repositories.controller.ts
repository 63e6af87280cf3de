import { Controller } from '@nestjs/common';
import { CHECK_RESULTS, CHECK_STEPS } from '@peer/delivery';
import { backfillStanding, checkRepository, startBackfill } from '@peer/pipeline';
import { Repository, Store } from '@peer/store';
import { z } from 'zod';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byName, OPERATOR } from '../routing/values.js';

const finding = z.object({ step: z.enum(CHECK_STEPS), result: z.enum(CHECK_RESULTS), message: z.string() });
const progress = z.object({
  expected: z.int(),
  queued: z.int(),
  skipped: z.int().describe('Articles that may no longer leave.'),
});

const CHECK = route({
  method: 'POST',
  path: '/repositories/{id}/check',
  summary: "Try a repository's address, TLS, login, collection and packaging",
  roles: OPERATOR,
  params: byName,
  answer: z
    .object({
      ok: z.boolean().describe('No step has failed.'),
      findings: z.array(finding).describe('The steps, up to the first that bars the way to the next.'),
    })
    .meta({ id: 'RepositoryCheck' }),
});
const COUNT_BACKFILL = route({
  method: 'GET',
  path: '/repositories/{id}/backfill',
  summary: 'Count the released articles that a repository has not been sent',
  roles: OPERATOR,
  params: byName,
  answer: z
    .object({
      count: z.int(),
      unexamined: z.int().describe("Older articles that are yet to be tested against the repository's rules."),
      removed: z.int().describe('Articles that cannot be sent, because retention has removed their files.'),
      running: progress.nullable().describe('The backfill that is under way.'),
    })
    .meta({ id: 'Backfill' }),
});
const BACKFILL = route({
  ...COUNT_BACKFILL,
  method: 'POST',
  summary: 'Send a repository the released articles that it has not been sent',
});

@Controller()
export class RepositoriesController {
  constructor(private readonly store: Store) {}

  @Route(CHECK)
  async check({ user, params }: Call<typeof CHECK>): Answer<typeof CHECK> {
    return checkRepository(this.store, await this.known(params.id), user.email);
  }

  @Route(COUNT_BACKFILL)
  async countBackfill({ params }: Call<typeof COUNT_BACKFILL>): Answer<typeof COUNT_BACKFILL> {
    return backfillStanding(this.store.manager, await this.known(params.id));
  }

  @Route(BACKFILL)
  async backfill({ user, params }: Call<typeof BACKFILL>): Answer<typeof BACKFILL> {
    const id = await this.known(params.id);
    return this.store.transaction((manager) => startBackfill(manager, id, user.email));
  }

  private async known(id: string): Promise<string> {
    found(await this.store.manager.existsBy(Repository, { id }), `repository "${id}"`);
    return id;
  }
}
