import type { Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

/** How a repository's webhook or daily mail is doing. */
export interface SubscriptionStanding {
  repository: string;
  channel: 'webhook' | 'mail';
  since: Date;
  succeededAt: Date | null;
  failures: number;
  reason: Reason | null;
  message: string | null;
  nextTryAt: Date | null;
}

const STANDINGS = `SELECT repository_id AS repository, channel, since, succeeded_at AS "succeededAt", failures, reason, message,
  CASE WHEN failures > 0 OR channel = 'mail' THEN due_at END AS "nextTryAt" FROM feed_subscriptions`;

export function subscriptionsOf(manager: EntityManager, repositoryId: string): Promise<SubscriptionStanding[]> {
  return rows(manager, `${STANDINGS} WHERE repository_id = $1 ORDER BY channel DESC`, [repositoryId]);
}

export function readFailingWebhooks(manager: EntityManager): Promise<SubscriptionStanding[]> {
  return rows(manager, `${STANDINGS} WHERE failures > 0 ORDER BY repository_id`);
}
