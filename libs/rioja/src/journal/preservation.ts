import { values } from '@peer/api';
import { readTracking } from '@peer/reports';
import { type EntityManager, referenced, Submission } from '@peer/store';
import { z } from 'zod';
import type { Paper } from './papers.js';

export const preservation = z
  .object({
    explanation: z.string(),
    archives: z.array(z.object({ name: z.string(), hasIt: z.boolean(), explanation: z.string(), url: values.text })),
  })
  .nullable()
  .describe('Null until the certified PDF is in the pipeline.');

/** How far the certified PDF has come, in words that anyone may read. */
export async function preservationOf(
  manager: EntityManager,
  { submissionId }: Paper,
): Promise<z.input<typeof preservation>> {
  if (!submissionId) return null;
  const { trackingId = '' } = await referenced(manager, Submission, submissionId);
  const tracking = await readTracking(manager, trackingId);
  if (!tracking) return null;
  const [article] = tracking.articles;
  return {
    explanation: (article ?? tracking).explanation,
    archives: (article?.repositories ?? []).map((one) => ({ ...one, hasIt: ['accepted', 'live'].includes(one.state) })),
  };
}
