import { ForwardMigration } from './forward-migration.js';

const SUPPLEMENTS = `
ALTER TABLE publishers ADD forward_supplements boolean NOT NULL DEFAULT false;
ALTER TABLE passes ADD supplements jsonb;`;

export class Feeds1798110400000 extends ForwardMigration {
  protected readonly statements: string[] = [SUPPLEMENTS];
}
