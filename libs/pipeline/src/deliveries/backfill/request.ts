import { type Backfill, byId, type EntityManager, json, note, Repository, rows } from '@peer/store';
import { ActRefused } from '../../acts.js';
import { countMissing, countRemoved, type Missing } from './candidates.js';

/** `count` is of the released articles that the repository is to have, and has no delivery of. */
export interface BackfillStanding extends Omit<Missing, 'last'> {
  /** Those that are left out, because retention has removed their files. */
  removed: number;
  running: Pick<Backfill, 'expected' | 'queued' | 'skipped'> | null;
}

export async function knownRepository(manager: EntityManager, id: string, lock?: 'lock'): Promise<Repository> {
  const repository = await byId(manager, Repository, id, lock);
  if (!repository) throw new ActRefused(`There is no repository with the id "${id}".`);
  return repository;
}

function standing({ count, unexamined }: Missing, removed: number, backfill: Backfill | null): BackfillStanding {
  return {
    count,
    unexamined,
    removed,
    running: backfill && { expected: backfill.expected, queued: backfill.queued, skipped: backfill.skipped },
  };
}

export async function saveBackfill(manager: EntityManager, id: string, backfill: Backfill | null): Promise<void> {
  await rows(manager, 'UPDATE repositories SET backfill = $2 WHERE id = $1', [id, backfill && json(backfill)]);
}

export async function backfillStanding(manager: EntityManager, id: string): Promise<BackfillStanding> {
  const repository = await knownRepository(manager, id);
  return standing(await countMissing(manager, repository), await countRemoved(manager, id), repository.backfill);
}

/** Only records the wish: the sweep does the work. Asking again while it runs changes nothing. */
export async function startBackfill(manager: EntityManager, id: string, actor: string): Promise<BackfillStanding> {
  // Counted before the lock is taken, which would hold up the repository's deposits.
  const missing = await countMissing(manager, await knownRepository(manager, id));
  const { count, unexamined, last } = missing;
  const removed = await countRemoved(manager, id);
  const expected = count + unexamined;
  const repository = await knownRepository(manager, id, 'lock');
  if (repository.backfill || expected === 0) return standing(missing, removed, repository.backfill);
  const backfill = { askedAt: new Date().toISOString(), after: 0, last, expected, queued: 0, skipped: 0 };
  await saveBackfill(manager, id, backfill);
  const message = `${repository.name} is to be sent the earlier articles (${count}${unexamined > 0 ? `, and what matches among ${unexamined} older ones` : ''}).`;
  await note(manager, { subject: 'repository', repositoryId: id, actor, message });
  return standing(missing, removed, backfill);
}
