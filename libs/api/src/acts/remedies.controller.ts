import { Controller } from '@nestjs/common';
import type { Subject } from '@peer/domain';
import {
  dismiss,
  linksOf,
  markArrived,
  pauseRepository,
  recordAct,
  reprocessSubmission,
  resumeRepository,
  RETRIABLE_STATES,
  retryDelivery,
} from '@peer/pipeline';
import { type EntityManager, Repository, Store } from '@peer/store';
import { z } from 'zod';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byName, OPERATOR, subject, why } from '../routing/values.js';
import { ACT, actOnEach, chosen } from './each.js';

const REPROCESS = route({ ...ACT, path: '/submissions/reprocess', summary: 'Read rejected files again' });
const RETRY = route({
  ...ACT,
  path: '/deliveries/retry',
  summary: 'Send unconfirmed, unanswered, rejected or failed deliveries again',
  body: chosen.extend({
    states: z
      .array(z.enum(RETRIABLE_STATES))
      .min(1)
      .optional()
      .describe(
        'Refuses one that is in another state by now. To send an unconfirmed or sent one may make a second record.',
      ),
  }),
});
const ARRIVED = route({
  ...ACT,
  path: '/deliveries/arrived',
  summary: 'Record that the repository has the package',
  body: chosen
    .extend({
      landingUrl: z
        .url({ protocol: /^https?$/, error: 'it must be an http or https address.' })
        .max(2000)
        .optional(),
    })
    .refine(({ ids, landingUrl }) => !landingUrl || ids.length === 1, {
      path: ['landingUrl'],
      error: 'it goes with one delivery.',
    }),
});
const DISMISS = route({
  ...ACT,
  path: '/attention/dismiss',
  summary: 'Take things off the list of what needs attention, until they change',
  body: chosen.extend({ subject }),
});
const PAUSE = route({
  method: 'POST',
  path: '/repositories/{id}/pause',
  summary: 'Send a repository nothing until it is resumed',
  roles: OPERATOR,
  params: byName,
  body: z.strictObject({ why: why.optional() }),
});
const RESUME = route({ ...PAUSE, path: '/repositories/{id}/resume', summary: 'Send to a repository again, at once' });

type Act<Id> = (manager: EntityManager, id: Id, actor: string) => Promise<void>;

@Controller()
export class RemediesController {
  constructor(private readonly store: Store) {}

  @Route(REPROCESS)
  reprocess(call: Call<typeof REPROCESS>): Answer<typeof REPROCESS> {
    return this.onRows(call, 'submission', 'Had it read again.', reprocessSubmission);
  }

  @Route(RETRY)
  retry(call: Call<typeof RETRY>): Answer<typeof RETRY> {
    return this.onRows(call, 'delivery', 'Had it sent again.', (manager, id, actor) =>
      retryDelivery(manager, id, actor, call.body.states),
    );
  }

  @Route(ARRIVED)
  arrived(call: Call<typeof ARRIVED>): Answer<typeof ARRIVED> {
    const { landingUrl } = call.body;
    return this.onRows(call, 'delivery', 'Marked it as arrived.', (manager, id, actor) =>
      markArrived(manager, id, landingUrl ? { landingUrl } : {}, actor),
    );
  }

  @Route(DISMISS)
  dismiss({ user, body: { subject, ids, why } }: Call<typeof DISMISS>): Answer<typeof DISMISS> {
    return actOnEach(this.store, ids, (manager, id) => dismiss(manager, subject, id, { actor: user.email, why }));
  }

  @Route(PAUSE)
  pause(call: Call<typeof PAUSE>): Answer<typeof PAUSE> {
    return this.onRepository(call, 'Paused', pauseRepository);
  }

  @Route(RESUME)
  resume(call: Call<typeof RESUME>): Answer<typeof RESUME> {
    return this.onRepository(call, 'Resumed', resumeRepository);
  }

  /** The act's own event says who; another is added only to say why. */
  private onRows(
    { user, body: { ids, why } }: Call<typeof REPROCESS>,
    subject: Subject,
    what: string,
    act: Act<number>,
  ): Answer<typeof REPROCESS> {
    return actOnEach(this.store, ids, async (manager, id) => {
      await act(manager, id, user.email);
      if (why) await recordAct(manager, await linksOf(manager, subject, id), what, { actor: user.email, why });
    });
  }

  private onRepository(
    { user, params: { id }, body: { why } }: Call<typeof PAUSE>,
    verb: string,
    act: Act<string>,
  ): Promise<void> {
    return this.store.transaction(async (manager) => {
      found(await manager.existsBy(Repository, { id }), `repository "${id}"`);
      await act(manager, id, user.email);
      if (why)
        await recordAct(manager, { subject: 'repository', repositoryId: id }, `${verb} ${id}.`, {
          actor: user.email,
          why,
        });
    });
  }
}
