import { type IsoDate, startOfDay, WELL } from '@peer/domain';
import { type Article, change, Delivery, type EntityManager, referenced, Repository, rows, select } from '@peer/store';
import { saveHealth } from './health.js';

const RESTORED = 'restored-from-backup';
const BATCH = 1000;

type Doubt = Pick<Delivery, 'state' | 'reason' | 'message' | 'dueAt'>;

function backupOf(takenAt: Date): string {
  return `a backup of ${takenAt.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

export function doubtSince(takenAt: Date, earlier: string | null = null): Doubt {
  const message =
    `The depot was restored from ${backupOf(takenAt)}, and this package may have left since. Look for it in the ` +
    `repository, then use \`peer-depot delivery arrived\` or \`retry\`.${earlier ? ` Before the backup: ${earlier}` : ''}`;
  return { state: 'unconfirmed', reason: RESTORED, message, dueAt: null };
}

function pause(manager: EntityManager, repository: Repository, takenAt: Date, actor: string): Promise<void> {
  const earlier = repository.paused ? ` It was paused before, too (${repository.reason}).` : '';
  const first =
    'Make sure that the earlier depot has stopped, and that the publishers have sent again what they uploaded since.';
  const message = `The depot was restored from ${backupOf(takenAt)}. ${first}${earlier}`;
  return saveHealth(manager, repository, { ...WELL, paused: true, reason: RESTORED, message }, actor);
}

/** For a database that has just been loaded from a backup, and that nothing else uses yet. */
export async function doubtWhatMayHaveLeft(manager: EntityManager, takenAt: Date, actor: string): Promise<void> {
  for (const repository of await select(manager, Repository, 'ORDER BY id'))
    await pause(manager, repository, takenAt, actor);
  // Also those that were in doubt already: they may have been resent since, and must not be resent unasked again.
  const open = await rows<{ id: number }>(
    manager,
    "SELECT id FROM deliveries WHERE state IN ('pending', 'sending', 'unconfirmed') AND reason IS DISTINCT FROM $1 ORDER BY id",
    [RESTORED],
  );
  for (let first = 0; first < open.length; first += BATCH) {
    const ids = open.slice(first, first + BATCH).map(({ id }) => id);
    for (const delivery of await select(manager, Delivery, 'WHERE id = ANY ($1) ORDER BY id', [ids])) {
      const doubt = doubtSince(takenAt, delivery.reason && delivery.message);
      await change(manager, 'delivery', delivery, { ...doubt, leaseUntil: null }, actor);
    }
  }
  await rows(
    manager,
    `INSERT INTO restorations SELECT $1, $2, coalesce(max(id), 0),
       ARRAY(SELECT sha256 FROM folder_entries WHERE kind = 'file' AND due_at IS NOT NULL) FROM submissions`,
    [takenAt, new Date()],
  );
}

/** A repository that the set-up file adds just after a restore may have been served by the earlier depot too. */
export async function pauseLikeRestored(manager: EntityManager, repositoryId: string, actor: string): Promise<boolean> {
  const [restoration] = await rows<{ takenAt: Date }>(
    manager,
    `SELECT backup_taken_at AS "takenAt" FROM restorations WHERE EXISTS (SELECT FROM repositories WHERE reason = $1)
     ORDER BY restored_at DESC LIMIT 1`,
    [RESTORED],
  );
  if (!restoration) return false;
  await pause(manager, await referenced(manager, Repository, repositoryId, 'lock'), restoration.takenAt, actor);
  return true;
}

/** For a file that the depot makes itself, of something that it has had `since` then: an earlier depot may have made it too. */
export async function doubtIfRestoredSince(manager: EntityManager, submissionId: number, since: Date): Promise<void> {
  await rows(
    manager,
    `UPDATE restorations SET waiting_files = waiting_files || sha256 FROM submissions
     WHERE submissions.id = $1 AND restored_at >= $2`,
    [submissionId, since],
  );
}

/**
 * The doubt that a restore casts on new deliveries of an article, by repository. The earlier depot may have sent whatever
 * could go there `since` a day before the restore and had reached it: what the backup holds a file of, and, while the
 * repository is still paused by the restore, whatever publishers send, since they may be sending it again.
 */
export async function restorationDoubts(
  manager: EntityManager,
  article: Article,
  repositories: { id: string; since: IsoDate }[],
): Promise<Map<string, Doubt>> {
  const found = await rows<{ id: string; takenAt: Date }>(
    manager,
    `SELECT id, min(backup_taken_at) AS "takenAt"
     FROM restorations JOIN unnest($2::text[], $3::timestamptz[]) chance (id, since) ON restored_at >= since
       JOIN repositories USING (id)
     WHERE reason = $4 OR EXISTS (SELECT FROM passes JOIN submissions ON submissions.id = submission_id
       WHERE article_id = $1 AND (submission_id <= last_submission_id OR sha256 = ANY (waiting_files)))
     GROUP BY id`,
    [article.id, repositories.map(({ id }) => id), repositories.map(({ since }) => startOfDay(since)), RESTORED],
  );
  return new Map(found.map(({ id, takenAt }) => [id, doubtSince(takenAt)]));
}
