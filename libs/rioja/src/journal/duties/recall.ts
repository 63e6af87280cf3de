import { type Reason, REASONS, secondsAfter } from '@peer/domain';
import { withdrawFor } from '@peer/pipeline';
import { Article, referenced, select, Submission } from '@peer/store';
import type { Errand } from './errand.js';

const UNREAD_SECONDS = 5;

/** Withdraws a withdrawn paper's article, so that it goes to no archive that does not have it yet. */
export function recall({ paper: { submissionId, reason }, store }: Errand): Promise<Date | null> {
  return store.transaction(async (manager) => {
    if (!submissionId) return null;
    const { state } = await referenced(manager, Submission, submissionId);
    if (state === 'received') return secondsAfter(new Date(), UNREAD_SECONDS);
    const tail = `WHERE id IN (SELECT article_id FROM passes WHERE submission_id = $1) AND state <> 'withdrawn' FOR NO KEY UPDATE`;
    const code = reason as Reason;
    for (const article of await select(manager, Article, tail, [submissionId]))
      await withdrawFor(manager, article, { code, message: REASONS[code] });
    return null;
  });
}
