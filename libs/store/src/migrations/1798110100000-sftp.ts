import { ForwardMigration } from './forward-migration.js';

export class Sftp1798110100000 extends ForwardMigration {
  protected readonly statements: string[] = [
    "ALTER TABLE publishers ADD public_keys text[] NOT NULL DEFAULT '{}'",
    "ALTER TABLE repositories ADD public_keys text[] NOT NULL DEFAULT '{}'",
    'ALTER TABLE folder_entries ADD channel text',
  ];
}
