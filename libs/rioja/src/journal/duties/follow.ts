import { type Reason, secondsAfter } from '@peer/domain';
import { elementsIn } from '../../wire/read-answer.js';
import { isLive, type Paper, papers, type PaperState } from '../papers.js';
import { move, takeMetadata } from '../progress.js';
import { ask, failureOf, fetchMetadata, type KnownRepository, repositoryOf } from '../repositories.js';
import { amend, type Errand } from './errand.js';

const HOURS_BETWEEN_CHECKS: Partial<Record<PaperState, number>> = { following: 1, submitted: 12, accepted: 24 };

async function objectionToAuthor(repository: KnownRepository, { paperId, email }: Paper): Promise<Reason | null> {
  if (!email) return 'not-an-author';
  const outcome = await ask(repository, 'validateAuthor', { paperId, email });
  if (outcome.status === 'invalidID') return 'unknown-paper';
  if (outcome.status !== 'OK') throw failureOf(repository, 'validateAuthor', outcome);
  const valid = elementsIn(outcome.output, 'validEmail').map(({ text }) => text.trim().toLowerCase());
  return valid.includes(email) ? null : 'not-an-author';
}

/** An id is cited with its repository's prefix, as in `arXiv:0705.3980`, but RIOJA's samples call without it. */
function withoutBase({ paperIdBase }: KnownRepository, { paperId, givenId }: Paper): string | null {
  if (!paperIdBase || paperId !== givenId || !paperId.toLowerCase().startsWith(paperIdBase.toLowerCase())) return null;
  return paperId.slice(paperIdBase.length).trim() || null;
}

/** Asks the repository about the paper, and returns it as it then stands. */
export async function refresh(errand: Errand, repository: KnownRepository): Promise<Paper> {
  const metadata = await fetchMetadata(repository, errand.paper.paperId);
  return amend(errand, (desk, paper) => takeMetadata(desk, paper, metadata));
}

/** Validates the author once, and then keeps up with the paper's versions. */
export async function follow(errand: Errand): Promise<Date | null> {
  const isNew = errand.paper.state === 'validating';
  if (!isNew && !isLive(errand.paper)) return null;
  const repository = await repositoryOf(errand.store.manager, errand.paper);
  const reason = isNew ? await objectionToAuthor(repository, errand.paper) : null;
  const paperId = reason === 'unknown-paper' && withoutBase(repository, errand.paper);
  if (paperId)
    return follow({
      ...errand,
      paper: await amend(errand, ({ manager }, paper) => papers.update(manager, paper, { paperId })),
    });
  const { state } = reason
    ? await amend(errand, async (desk, paper) => {
        if (paper.state === 'validating') await move(desk, paper, { state: 'refused', reason });
      })
    : await refresh(errand, repository);
  const hours = HOURS_BETWEEN_CHECKS[state];
  return hours ? secondsAfter(new Date(), hours * 3600) : null;
}
