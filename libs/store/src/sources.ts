import type { Reason } from '@peer/domain';
import type { EntityManager } from 'typeorm';
import { rows } from './sql.js';

export interface FolderSettings {
  /** Absolute. */
  path: string;
  quietSeconds: number;
  /** With null, files stay. */
  removeAfterSeconds: number | null;
}

export interface PullSettings {
  url: string;
  username: string;
  hostKey: string;
  encryptedPassword: string | null;
  encryptedPrivateKey: string | null;
  everyMinutes: number;
  quietSeconds: number;
}

/** A place from which the depot fetches a publisher's files itself. */
export type Source = {
  publisherId: string;
  dueAt: Date;
  lookedAt: Date | null;
  reason: Reason | null;
  message: string | null;
  failingSince: Date | null;
} & ({ channel: 'folder'; settings: FolderSettings } | { channel: 'pull'; settings: PullSettings });

export const SOURCE_COLUMNS = `publisher_id AS "publisherId", channel, settings, due_at AS "dueAt",
  looked_at AS "lookedAt", reason, message, failing_since AS "failingSince"`;

export function readSources(manager: EntityManager): Promise<Source[]> {
  return rows<Source>(manager, `SELECT ${SOURCE_COLUMNS} FROM sources ORDER BY publisher_id, channel`);
}
