import { ForwardMigration } from './forward-migration.js';

// `mail_keys` outlives the outbox's rows, so that an erasure still finds the mails that were written to files.
const PAPERS = `
ALTER TABLE overlay_papers ALTER email DROP NOT NULL, ADD mail_keys uuid[] NOT NULL DEFAULT '{}';
UPDATE overlay_papers SET mail_keys = keys
  FROM (SELECT topic, recipient, array_agg(key) AS keys FROM mails GROUP BY topic, recipient) sent
  WHERE topic = 'overlay-paper ' || id AND recipient = email;`;

export class OverlayErasure1798200100000 extends ForwardMigration {
  protected readonly statements: string[] = [PAPERS];
}
