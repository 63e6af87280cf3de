import { DAY_MS } from '@peer/domain';
import { type EntityManager, note, readTerms, rows } from '@peer/store';

export interface SnapshotRuns {
  /** When the last one that ended well began. */
  takenAt: Date | null;
  /** Set while an operator's request waits. */
  askedAt: Date | null;
  /** Set while one is being taken, or after a failure. */
  nextTryAt: Date | null;
  /** Why the last try failed. */
  failure: string | null;
}

export async function readSnapshotRuns(manager: EntityManager): Promise<SnapshotRuns> {
  const [runs] = await rows<SnapshotRuns>(
    manager,
    'SELECT taken_at AS "takenAt", asked_at AS "askedAt", next_try_at AS "nextTryAt", failure FROM snapshot_runs',
  );
  return runs ?? { takenAt: null, askedAt: null, nextTryAt: null, failure: null };
}

export interface SnapshotPlan {
  everyDays: number | null;
  /** From when the next one is due, if any is. */
  nextAt: Date | null;
  /** An operator's request waits. */
  isAsked: boolean;
  /** Why the last try failed, while another is to come. */
  failure: string | null;
}

function dueAt(runs: SnapshotRuns, everyDays: number | null, now: Date): Date | null {
  const { takenAt, askedAt, nextTryAt } = runs;
  if (askedAt) return nextTryAt ?? askedAt;
  if (!everyDays) return null;
  return nextTryAt ?? (takenAt ? new Date(takenAt.getTime() + everyDays * DAY_MS) : now);
}

export async function readSnapshotPlan(manager: EntityManager, termsVersion?: number): Promise<SnapshotPlan> {
  const { everyDays } = (await readTerms(manager, termsVersion)).snapshots;
  const runs = await readSnapshotRuns(manager);
  const nextAt = dueAt(runs, everyDays, new Date());
  return { everyDays, nextAt, isAsked: runs.askedAt !== null, failure: nextAt && runs.failure };
}

/** Has a worker take one that begins after now. Any number of requests before that make one. */
export async function askForSnapshot(manager: EntityManager, actor: string): Promise<void> {
  await rows(
    manager,
    `INSERT INTO snapshot_runs (asked_at) VALUES ($1) ON CONFLICT (only_row) DO UPDATE SET (asked_at, next_try_at) = ($1, NULL)`,
    [new Date()],
  );
  await note(manager, { subject: 'setup', actor, message: 'A snapshot of all datasets was asked for.' });
}
