import { DAY_SECONDS, secondsAfter } from '@peer/domain';
import { eraseMails } from '@peer/pipeline';
import { type EntityManager, type FileStore, note, RETENTION_LOCK, rows } from '@peer/store';
import { changeDeposit, type Deposit, selectDeposits } from '../deposits.js';

const PERSONAL = { name: null, email: null, fileName: null, url: null, note: null, confirmationDigest: null } as const;
/** A matched deposit's title is the published one. A rejected one's may be anything. */
export const TYPED = { title: null, doi: null } as const;

/** Removes who made these deposits, and the mails to them. No event ever held either. */
export async function erase(manager: EntityManager, deposits: Deposit[], dataDirectory: string): Promise<void> {
  await eraseMails(
    manager,
    dataDirectory,
    deposits.flatMap(({ mailKeys }) => mailKeys),
  );
  for (const deposit of deposits) {
    const typed = deposit.state === 'rejected' && TYPED;
    await changeDeposit(manager, deposit, { ...PERSONAL, ...typed, erasedAt: new Date(), dueAt: new Date() });
  }
}

/** Erases the person behind a deposit: from that one, and from every other with the same address. Returns their ids. */
export async function erasePerson(
  manager: EntityManager,
  { id, email }: Deposit,
  dataDirectory: string,
  actor: string,
): Promise<number[]> {
  const deposits = await selectDeposits(manager, 'WHERE id = $1 OR email = $2 ORDER BY id', [id, email]);
  await rows(manager, "DELETE FROM author_drafts WHERE form ->> 'email' = $1", [email]);
  await erase(manager, deposits, dataDirectory);
  const ids = deposits.map((deposit) => deposit.id);
  const message = `Erased the personal details of author ${ids.length > 1 ? 'deposits' : 'deposit'} ${ids.join(', ')}.`;
  await note(manager, { subject: 'setup', actor, message });
  return ids;
}

/** Nothing will be done with it, and it names its author too. */
export function isPdfToGo({ state, erasedAt, sha256 }: Deposit): boolean {
  return state === 'rejected' && erasedAt !== null && sha256 !== null;
}

const IS_SHARED = `SELECT FROM author_deposits WHERE sha256 = $1 AND id <> $2
  UNION ALL SELECT FROM passes WHERE full_text_sha256 = $1 OR metadata_sha256 = $1
  UNION ALL SELECT FROM submissions WHERE sha256 = $1 UNION ALL SELECT FROM replacement_pdfs WHERE sha256 = $1
  UNION ALL SELECT FROM folder_entries WHERE sha256 = $1 UNION ALL SELECT FROM checksums WHERE sha256 = $1 LIMIT 1`;

/** Waits while a backup reads the files, and for a day after the same bytes came again: a row to come may need them. */
export async function removePdf(manager: EntityManager, deposit: Deposit, files: FileStore): Promise<void> {
  const { id, sha256, receivedAt } = deposit;
  const now = new Date();
  const since = new Date(Math.max(receivedAt.getTime(), secondsAfter(now, -DAY_SECONDS).getTime()));
  const mayRemove = (await rows(manager, `SELECT WHERE pg_try_advisory_xact_lock(${RETENTION_LOCK})`)).length > 0;
  const isDone =
    !sha256 ||
    (await rows(manager, IS_SHARED, [sha256, id])).length > 0 ||
    // Asked first, since a removal that is undone makes the file count as new.
    (mayRemove &&
      !(await files.wasWrittenSince(sha256, since)) &&
      (await files.removeUnlessWrittenSince(sha256, since)));
  await changeDeposit(manager, deposit, isDone ? { sha256: null, dueAt: null } : { dueAt: secondsAfter(now, 600) });
}
