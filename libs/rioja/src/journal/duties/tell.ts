import { lastSubmission, papers, wireStatus } from '../papers.js';
import { ask, failureOf, repositoryOf } from '../repositories.js';
import type { Errand } from './errand.js';

/** Tells the repository the paper's status. Saying it twice does no harm. */
export async function tell({ paper, journal, store: { manager } }: Errand): Promise<null> {
  // The repository checks what it is told with getStatus, which speaks only of the last submission.
  if ((await lastSubmission(manager, paper))?.id !== paper.id) return null;
  const repository = await repositoryOf(manager, paper);
  const paperStatus = wireStatus(paper);
  const outcome = await ask(repository, 'setStatus', {
    paperId: paper.paperId,
    paperVersion: String(paper.version),
    journalID: journal.id,
    paperStatus,
  });
  // The call is optional, and a repository need keep no status of a paper that it has dropped.
  const isDropped = outcome.status === 'invalidID' && ['rejected', 'withdrawn'].includes(paper.state);
  if (outcome.status === 'notImplemented' || isDropped) return null;
  if (outcome.status !== 'OK') throw failureOf(repository, 'setStatus', outcome);
  await papers.update(manager, paper, { toldStatus: paperStatus });
  return null;
}
