import { ForwardMigration } from './forward-migration.js';

// The default is drawn for each row, those that are there already included, from a strong source of randomness.
const TRACKING = `
ALTER TABLE submissions ADD COLUMN tracking_id uuid NOT NULL DEFAULT gen_random_uuid();
CREATE UNIQUE INDEX submissions_by_tracking_id ON submissions (tracking_id);
CREATE INDEX submissions_by_sword ON submissions (publisher_id, id) WHERE channel = 'sword';
ALTER TABLE folder_entries ADD COLUMN receipt_deleted_for integer;`;

export class Tracking1798110300000 extends ForwardMigration {
  protected readonly statements: string[] = [TRACKING];
}
