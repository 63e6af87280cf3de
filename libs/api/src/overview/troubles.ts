import { MAIL_STATES, readFailingWebhooks, readMailTroubles, readSnapshotPlan } from '@peer/reports';
import { type EntityManager, readSources } from '@peer/store';
import { z } from 'zod';

export const trouble = z
  .object({
    subject: z.enum(['mail', 'snapshot', 'webhook', 'source']),
    state: z.enum(MAIL_STATES),
    count: z.int(),
    repository: z.string().optional().describe('Of a webhook.'),
    reason: z.string().optional().describe('Of a watched folder or a pull.'),
    message: z.string().describe('Of the newest.'),
  })
  .meta({ id: 'Trouble' });

/** What fails beside the way of an article. When it is the mail, no alert can say so. */
export async function readTroubles(manager: EntityManager): Promise<z.output<typeof trouble>[]> {
  const mails = await readMailTroubles(manager);
  const { failure } = await readSnapshotPlan(manager);
  const sources = await readSources(manager);
  const webhooks = await readFailingWebhooks(manager);
  return [
    ...webhooks.map(
      ({ repository, message }) =>
        ({ subject: 'webhook', state: 'pending', count: 1, repository, message: message ?? '' }) as const,
    ),
    ...sources.flatMap(({ reason, message }) =>
      reason ? ({ subject: 'source', state: 'failed', count: 1, reason, message: message ?? '' } as const) : [],
    ),
    ...mails.map(({ state, count, example }) => ({ subject: 'mail', state, count, message: example.message }) as const),
    ...(failure ? [{ subject: 'snapshot', state: 'failed', count: 1, message: failure } as const] : []),
  ];
}
