import type { EntityManager } from 'typeorm';
import { rows } from './sql.js';

/** Held, shared, by whatever reads all stored files. Retention waits meanwhile. */
export const RETENTION_LOCK = "hashtextextended('retention', 0)";

/** SQL: whether retention has removed the file with this hash. */
export function isRemoved(sha256: string): string {
  return `EXISTS (SELECT FROM expired_files gone WHERE gone.sha256 = ${sha256} AND gone.removed_at IS NOT NULL)`;
}

/** The sentence for a file that retention has removed, and null for any other. `what` is its subject. */
export async function whyRemoved(manager: EntityManager, sha256: string | null, what: string): Promise<string | null> {
  const sql = 'SELECT removed_at AS at FROM expired_files WHERE sha256 = $1 AND removed_at IS NOT NULL';
  const [removal] = await rows<{ at: Date }>(manager, sql, [sha256]);
  if (!removal) return null;
  return `${what} was removed by retention on ${removal.at.toISOString().slice(0, 10)} (policy.retentionDays).`;
}

export async function countRemovedFiles(manager: EntityManager): Promise<number> {
  return (await rows<{ count: number }>(manager, 'SELECT count(removed_at) FROM expired_files'))[0]?.count ?? 0;
}
