import { digestOfToken, newMailedToken, Problem } from '@peer/api';
import { DAY_SECONDS, secondsAfter } from '@peer/domain';
import { eraseMails, oneLine, paragraphs } from '@peer/pipeline';
import { type EntityManager, rows, type Store } from '@peer/store';
import { wake } from '../duties/schedule.js';
import { journalKey, journalPath } from '../journals.js';
import { type Desk, mailSubmitter } from '../letters.js';
import { type Paper, papers } from '../papers.js';
import { lockedPaper, move } from '../progress.js';

const VALID_DAYS = 7;

const INVALID_LINK = new Problem(
  404,
  `This link is not valid. Check that all of it was copied. If it was not used within ${VALID_DAYS} days, submit the paper again.`,
);

/**
 * The repository is not asked until the address is confirmed, so the form tells nobody whose paper is whose. The address
 * may be a stranger's, so the mail holds nothing that was typed.
 */
export async function askToConfirm(
  { manager, journal, origin }: Desk,
  form: Pick<Paper, 'repositoryId' | 'paperId' | 'email'>,
): Promise<void> {
  const [{ token, digest }, now] = [newMailedToken(), new Date()];
  const paper = await papers.insert(manager, {
    ...form,
    journalId: journalKey(journal),
    givenId: form.paperId,
    tokenDigest: digest,
    state: 'unconfirmed',
    reason: 'address-unconfirmed',
    receivedAt: now,
    changedAt: now,
  });
  await wake(manager, paper, 'follow', secondsAfter(now, VALID_DAYS * DAY_SECONDS));
  await mailSubmitter(manager, paper, {
    subject: `${oneLine(journal.title)}: please confirm your submission`,
    body: paragraphs(
      `A paper has been submitted to "${oneLine(journal.title)}" with this e-mail address.`,
      `If that was you, please open this page within ${VALID_DAYS} days and confirm it:\n${origin}${journalPath(journal)}/confirm#${token}`,
      'The same page shows later how your paper stands. If it was not you, do nothing, and the submission lapses.',
    ),
  });
}

export async function paperWithToken({ manager, journal }: Desk, token: string): Promise<Paper> {
  const tail = 'WHERE token_digest = $1 AND journal_id = $2';
  const [paper] = await papers.select(manager, tail, [digestOfToken(token), journalKey(journal)]);
  if (!paper) throw INVALID_LINK;
  return paper;
}

export async function confirm(desk: Desk, token: string): Promise<void> {
  const paper = await lockedPaper(desk.manager, (await paperWithToken(desk, token)).id);
  if (!paper) throw INVALID_LINK;
  if (paper.state !== 'unconfirmed') return;
  await move(desk, paper, { state: 'validating', reason: 'awaiting-validation' });
  await wake(desk.manager, paper, 'follow');
}

/** Leaves nothing of a locked paper whose address was never confirmed. */
export async function forget(manager: EntityManager, dataDirectory: string, { id, mailKeys }: Paper): Promise<void> {
  await eraseMails(manager, dataDirectory, mailKeys);
  await rows(manager, 'DELETE FROM overlay_papers WHERE id = $1', [id]);
}

/** Its first duty falls due when its link runs out. */
export function forgetUnconfirmed(store: Store, id: number): Promise<null> {
  return store.transaction(async (manager) => {
    const paper = await lockedPaper(manager, id);
    if (paper?.state === 'unconfirmed') await forget(manager, store.dataDirectory, paper);
    return null;
  });
}
