import { type Reason, REASONS } from '@peer/domain';
import { conclude, dismiss, withdrawFor } from '@peer/pipeline';
import { Article, DEPOT, type EntityManager, referenced, select, Submission } from '@peer/store';
import type { Paper } from './papers.js';

const ITS_ARTICLES = `WHERE id IN (SELECT article_id FROM passes WHERE submission_id = $1) AND state <> 'withdrawn' FOR NO KEY UPDATE`;

/** Stops a withdrawn paper's PDF wherever it is in the pipeline, so that it goes to no archive that does not have it yet. */
export async function recall(manager: EntityManager, { submissionId, reason }: Paper): Promise<void> {
  if (!submissionId) return;
  const problem = { code: reason as Reason, message: REASONS[reason as Reason] };
  // With this lock, a stage has either made the article already, or will find the file rejected.
  const submission = await referenced(manager, Submission, submissionId, 'lock');
  if (submission.state === 'received' || submission.state === 'rejected') {
    await conclude(manager, submission, 'rejected', problem);
    await dismiss(manager, 'submission', submissionId, { actor: DEPOT, why: problem.message });
  }
  for (const article of await select(manager, Article, ITS_ARTICLES, [submissionId]))
    await withdrawFor(manager, article, problem);
}
