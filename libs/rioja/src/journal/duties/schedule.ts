import { type Problem, type Reason, secondsAfter } from '@peer/domain';
import type { Task } from '@peer/pipeline';
import { type EntityManager, rows } from '@peer/store';

export const DUTY_KINDS = ['follow', 'tell', 'preserve', 'recall'] as const;
export type DutyKind = (typeof DUTY_KINDS)[number];

/** Something that the depot has yet to do for a paper. Each kind fails and is tried again by itself. */
export interface Duty {
  paper: number;
  kind: DutyKind;
  dueAt: Date;
  failures: number;
  reason: Reason | null;
  message: string | null;
}

/** Longer than any duty's calls may take. After it, its process is taken for dead. */
export const LEASE_SECONDS = 240;

export const JOURNAL_CHORE = 'overlay';

/** For after a commit that a person waits on, so that its duties and mails begin before the next sweep. */
export const FOLLOW_UP: Task[] = [JOURNAL_CHORE, 'mail'].map((chore) => ({ queue: 'chores', data: { chore } }));

const DUTY = 'paper, kind, due_at AS "dueAt", failures, reason, message';

export async function wake(
  manager: EntityManager,
  { id }: { id: number },
  kind: DutyKind,
  at: Date = new Date(),
): Promise<void> {
  const sql = `INSERT INTO overlay_duties (paper, kind, due_at) VALUES ($1, $2, $3)
    ON CONFLICT (paper, kind) DO UPDATE SET due_at = excluded.due_at`;
  await rows(manager, sql, [id, kind, at]);
}

export async function wakeAll(manager: EntityManager, { id }: { id: number }): Promise<void> {
  await rows(manager, 'UPDATE overlay_duties SET due_at = $2 WHERE paper = $1', [id, new Date()]);
}

export function dutiesOf(manager: EntityManager, paperIds: number[]): Promise<Duty[]> {
  return rows<Duty>(manager, `SELECT ${DUTY} FROM overlay_duties WHERE paper = ANY ($1) ORDER BY kind`, [paperIds]);
}

export async function repositoriesWithDuties(manager: EntityManager): Promise<string[]> {
  const sql =
    'SELECT DISTINCT repository_id AS id FROM overlay_duties JOIN overlay_papers ON id = paper WHERE due_at <= $1';
  return (await rows<{ id: string }>(manager, sql, [new Date()])).map(({ id }) => id);
}

export async function claimDuty(manager: EntityManager, repositoryId: string): Promise<Duty | undefined> {
  const sql = `UPDATE overlay_duties SET due_at = $3 WHERE (paper, kind) = (
    SELECT paper, kind FROM overlay_duties d JOIN overlay_papers ON id = paper WHERE repository_id = $1 AND due_at <= $2
    ORDER BY due_at LIMIT 1 FOR UPDATE OF d SKIP LOCKED) RETURNING ${DUTY}`;
  return (await rows<Duty>(manager, sql, [repositoryId, new Date(), secondsAfter(new Date(), LEASE_SECONDS)]))[0];
}

/** Without a next time it is done. One that was woken since its claim stays due, whatever came of this try. */
export async function settleDuty(
  manager: EntityManager,
  duty: Duty,
  next: Date | null,
  problem?: Problem,
): Promise<void> {
  const claim = [duty.paper, duty.kind, duty.dueAt];
  if (!next) await rows(manager, 'DELETE FROM overlay_duties WHERE (paper, kind, due_at) = ($1, $2, $3)', claim);
  await rows(
    manager,
    `UPDATE overlay_duties SET due_at = CASE WHEN due_at = $3 THEN $4 ELSE due_at END, failures = $5, reason = $6, message = $7
     WHERE (paper, kind) = ($1, $2)`,
    [...claim, next, problem ? duty.failures + 1 : 0, problem?.code, problem?.message],
  );
}
