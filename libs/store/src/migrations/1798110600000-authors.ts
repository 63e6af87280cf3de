import { ForwardMigration } from './forward-migration.js';

const PUBLIC_USES = `
CREATE TABLE public_uses (key text NOT NULL, counts_until timestamptz NOT NULL);
CREATE INDEX ON public_uses (key, counts_until);`;

export class Authors1798110600000 extends ForwardMigration {
  protected readonly statements: string[] = [PUBLIC_USES];
}
