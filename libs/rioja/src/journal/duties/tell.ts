import { DAY_SECONDS, secondsAfter } from '@peer/domain';
import { lastSubmission, papers, wireStatus } from '../papers.js';
import { ask, failureOf, repositoryOf } from '../repositories.js';
import type { Errand } from './errand.js';

/** Tells the repository the paper's status. Saying it twice does no harm. */
export async function tell({ paper, journal, store: { manager } }: Errand): Promise<Date | null> {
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
  if (outcome.status === 'notImplemented') return null;
  // It may have dropped the paper, which is no failure. But it may only hide it, and then come back with the old status.
  if (outcome.status === 'invalidID' && ['rejected', 'withdrawn'].includes(paper.state))
    return paper.toldStatus && paper.toldStatus !== paperStatus ? secondsAfter(new Date(), DAY_SECONDS) : null;
  if (outcome.status !== 'OK') throw failureOf(repository, 'setStatus', outcome);
  await papers.update(manager, paper, { toldStatus: paperStatus });
  return null;
}
