import type { Reason } from '@peer/domain';
import { type EntityManager, type Repository, rows } from '@peer/store';
import { lastPosition } from './entries.js';

export type Channel = 'webhook' | 'mail';

/** How far a repository's webhook or daily mail has come in its feed. */
export interface Subscription {
  repositoryId: string;
  position: number;
  since: Date;
  /** Only the newest claim may go on. */
  claims: number;
  /** In a row. */
  failures: number;
}

export const SUBSCRIPTION_COLUMNS = 'repository_id AS "repositoryId", position, since, claims, failures';

const MAIL_HOUR_UTC = 6;
/** A pause for a refused deposit says nothing against the feed. These two mean that nothing is to go there. */
const SHUTTING_OUT: Reason[] = ['paused-by-operator', 'restored-from-backup'];

export function isShutOut({ paused, reason }: Repository): boolean {
  return paused && reason !== null && SHUTTING_OUT.includes(reason);
}

/** SQL: the subscriptions `s` of a channel whose time has come at `$1`. */
export function dueSubscriptions(channel: Channel): string {
  return `FROM feed_subscriptions s WHERE channel = '${channel}' AND due_at <= $1 AND NOT EXISTS (SELECT FROM repositories r
    WHERE r.id = s.repository_id AND paused AND r.reason IN ('${SHUTTING_OUT.join("', '")}'))`;
}

export function nextMailTime(now: Date): Date {
  const next = new Date(now);
  next.setUTCHours(MAIL_HOUR_UTC, 0, 0, 0);
  if (next <= now) next.setUTCDate(next.getUTCDate() + 1);
  return next;
}

/** A new subscription begins with what happens from now on. One that exists keeps its place, and a failing one is tried at once. */
export async function subscribe(manager: EntityManager, repositoryId: string, channel: Channel): Promise<void> {
  const now = new Date();
  await rows(
    manager,
    `INSERT INTO feed_subscriptions AS s (repository_id, channel, position, due_at) VALUES ($1, $2, $3, $4)
     ON CONFLICT (repository_id, channel) DO UPDATE SET (due_at, claims) = ($4, s.claims + 1) WHERE s.failures > 0`,
    [repositoryId, channel, await lastPosition(manager, repositoryId), channel === 'mail' ? nextMailTime(now) : now],
  );
}

export async function unsubscribe(manager: EntityManager, repositoryId: string, channel: Channel): Promise<void> {
  await rows(manager, 'DELETE FROM feed_subscriptions WHERE repository_id = $1 AND channel = $2', [
    repositoryId,
    channel,
  ]);
}
