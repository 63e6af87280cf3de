import { type EntityManager, type Repository, rows } from '@peer/store';

async function wake(manager: EntityManager, repositoryId: string, column: string, condition: string): Promise<void> {
  await rows(
    manager,
    `UPDATE deliveries SET ${column} = $2 WHERE id = ANY (ARRAY(SELECT id FROM deliveries
       WHERE repository_id = $1 AND ${condition} FOR NO KEY UPDATE SKIP LOCKED))`,
    [repositoryId, new Date()],
  );
}

/** What waits for pickup is claimed anew, and so cancelled if the repository is no longer to have it. */
export function wakeOffers(manager: EntityManager, repositoryId: string): Promise<void> {
  return wake(manager, repositoryId, 'due_at', "state = 'pending' AND reason = 'awaiting-pickup'");
}

/** Deliveries that wait under a repository's earlier settings are looked at again. */
export async function wakeDeliveries(manager: EntityManager, id: string, written: Partial<Repository>): Promise<void> {
  if (written.onUnconfirmed) await wake(manager, id, 'check_at', "state = 'unconfirmed'");
  if (written.protocol || written.receives || 'match' in written) await wakeOffers(manager, id);
  if (written.protocol && written.protocol !== 'pickup')
    await wake(
      manager,
      id,
      'due_at',
      "state = 'sent' AND reason IN ('awaiting-acknowledgement', 'answer-overdue') AND location IS NULL",
    );
}
