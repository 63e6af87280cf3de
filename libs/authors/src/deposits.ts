import type { AuthorDepositState, Reason } from '@peer/domain';
import { type EntityManager, lockNames, PlainTable } from '@peer/store';

export interface Deposit {
  id: number;
  trackingId: string;
  state: AuthorDepositState;
  reason: Reason | null;
  journalId: number | null;
  title: string | null;
  doi: string | null;
  name: string | null;
  /** In lower case. */
  email: string | null;
  fileName: string | null;
  sha256: string | null;
  size: number | null;
  url: string | null;
  confirmationDigest: string | null;
  confirmedAt: Date | null;
  /** The best first. */
  candidateIds: number[];
  /** The articles that an operator has said it is not. */
  dismissedIds: number[];
  articleId: number | null;
  matchedBy: 'depot' | 'operator' | null;
  matchedAt: Date | null;
  /** An operator's words. They may name the person, and so are kept here, where they can be erased, and in no event. */
  note: string | null;
  /** When it is next matched or, once it is, when its deliveries are next looked at. */
  dueAt: Date | null;
  /** When the operators are told that it waits for them. */
  alertAt: Date | null;
  linksMailedAt: Date | null;
  /** Of every mail to its author, so that an erasure finds them. */
  mailKeys: string[];
  erasedAt: Date | null;
  receivedAt: Date;
  changedAt: Date;
}

const deposits = new PlainTable<Deposit>(
  'author_deposits',
  `id trackingId state reason journalId title doi name email fileName sha256 size url confirmationDigest confirmedAt
   candidateIds dismissedIds articleId matchedBy matchedAt note dueAt alertAt linksMailedAt mailKeys erasedAt
   receivedAt changedAt`,
);
const SCHEDULE = ['dueAt', 'alertAt', 'candidateIds'];

export function isOpen({ state }: Deposit): boolean {
  return state === 'waiting' || state === 'review';
}

/**
 * Every change of a deposit that exists begins with this, so that a match, a confirmation and an act take turns. An
 * article is locked after it and before any deposit is written, since the core writes deposits under an article's lock.
 */
export function lockDeposits(manager: EntityManager): Promise<void> {
  return lockNames(manager, 'author deposits');
}

export function selectDeposits(manager: EntityManager, tail: string, values: unknown[] = []): Promise<Deposit[]> {
  return deposits.select(manager, tail, values);
}

export async function depositById(manager: EntityManager, id: number): Promise<Deposit | undefined> {
  return (await selectDeposits(manager, 'WHERE id = $1', [id]))[0];
}

export function addDeposit(manager: EntityManager, fields: Partial<Deposit>): Promise<Deposit> {
  return deposits.insert(manager, { ...fields, receivedAt: new Date(), changedAt: new Date() });
}

/** `deposit` is brought up to date. */
export async function changeDeposit(
  manager: EntityManager,
  deposit: Deposit,
  changes: Partial<Deposit>,
): Promise<void> {
  const shows = Object.entries(changes).some(
    ([field, value]) => !SCHEDULE.includes(field) && value !== deposit[field as keyof Deposit],
  );
  await deposits.update(manager, deposit, shows ? { ...changes, changedAt: new Date() } : changes);
}
