import { digestOfToken, newMailedToken, Problem } from '@peer/api';
import { DAY_SECONDS, secondsAfter, trackingLink } from '@peer/domain';
import { oneLine, paragraphs } from '@peer/pipeline';
import type { EntityManager } from '@peer/store';
import { changeDeposit, type Deposit, isOpen, lockDeposits, selectDeposits } from '../deposits.js';
import { mailAuthor } from '../mails/mail-author.js';
import { rejectDeposit } from '../operating/decisions.js';
import { erase } from '../operating/erasure.js';

const VALID_DAYS = 30;

/**
 * The address may be a stranger's, so the mail holds nothing that was typed. Its link only opens a page: the token is
 * in the fragment, which reaches no server or log, and a person must press a button there.
 */
export async function askToConfirm(
  manager: EntityManager,
  deposit: Deposit,
  journalTitle: string,
  origin: string,
): Promise<void> {
  const { token, digest } = newMailedToken();
  await changeDeposit(manager, deposit, { confirmationDigest: digest });
  const letter = paragraphs(
    `A manuscript for "${oneLine(journalTitle)}" has been deposited with this e-mail address.`,
    `If it is yours, please open this page within ${VALID_DAYS} days and confirm it:\n${origin}/deposit/confirm#${token}`,
    'If it is not, you can say so on the same page, and your address is erased.',
    `You can follow the deposit at\n${trackingLink(origin, deposit.trackingId)}`,
  );
  await mailAuthor(manager, deposit, 'PEER Depot: please confirm your deposit', letter);
}

export async function depositWithToken(manager: EntityManager, token: string): Promise<Deposit> {
  const [deposit] = await selectDeposits(manager, 'WHERE confirmation_digest = $1 AND received_at > $2', [
    digestOfToken(token),
    secondsAfter(new Date(), -VALID_DAYS * DAY_SECONDS),
  ]);
  if (deposit) return deposit;
  throw new Problem(
    404,
    `This link is not valid. Check that all of it was copied. After ${VALID_DAYS} days it runs out, and a person checks the deposit instead.`,
  );
}

export async function confirm(manager: EntityManager, token: string): Promise<void> {
  await lockDeposits(manager);
  const deposit = await depositWithToken(manager, token);
  if (deposit.confirmedAt) return;
  await changeDeposit(manager, deposit, { confirmedAt: new Date(), ...(isOpen(deposit) && { dueAt: new Date() }) });
}

/** Somebody else has given this address. */
export async function disown(manager: EntityManager, token: string, dataDirectory: string): Promise<void> {
  await lockDeposits(manager);
  const deposit = await depositWithToken(manager, token);
  if (deposit.confirmedAt)
    throw new Problem(409, "This deposit is confirmed. To take it back, ask the depot's operators.");
  if (deposit.state !== 'rejected') await rejectDeposit(manager, deposit, 'disowned');
  await erase(manager, [deposit], dataDirectory);
}
