import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import * as entities from './entities/index.js';
import { DepositDatabase1797811200000 } from './migrations/1797811200000-deposit-database.js';
import { Console1797886800000 } from './migrations/1797886800000-console.js';
import { Notices1797886900000 } from './migrations/1797886900000-notices.js';
import { Transports1797887000000 } from './migrations/1797887000000-transports.js';
import { Routing1798110000000 } from './migrations/1798110000000-routing.js';
import { Sftp1798110100000 } from './migrations/1798110100000-sftp.js';
import { SourcesAndRetention1798110200000 } from './migrations/1798110200000-sources-and-retention.js';
import { Feeds1798110400000 } from './migrations/1798110400000-feeds.js';
import { Authors1798110600000 } from './migrations/1798110600000-authors.js';
import { Tracking1798110300000 } from './migrations/1798110300000-tracking.js';
import { Helpdesk1798110700000 } from './migrations/1798110700000-helpdesk.js';
import { Usage1798110800000 } from './migrations/1798110800000-usage.js';
import { RiojaRepository1798110900000 } from './migrations/1798110900000-rioja-repository.js';
import { OverlayJournals1798111000000 } from './migrations/1798111000000-overlay-journals.js';
import { Oai1798111100000 } from './migrations/1798111100000-oai.js';
import { OverlayErasure1798200100000 } from './migrations/1798200100000-overlay-erasure.js';
import { LongWaits1798200200000 } from './migrations/1798200200000-long-waits.js';
import { lockNames } from './sql.js';

const MIGRATIONS = [
  DepositDatabase1797811200000,
  Console1797886800000,
  Notices1797886900000,
  Transports1797887000000,
  Routing1798110000000,
  Sftp1798110100000,
  SourcesAndRetention1798110200000,
  Tracking1798110300000,
  Feeds1798110400000,
  Authors1798110600000,
  Helpdesk1798110700000,
  Usage1798110800000,
  RiojaRepository1798110900000,
  OverlayJournals1798111000000,
  Oai1798111100000,
  OverlayErasure1798200100000,
  LongWaits1798200200000,
];

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(propertyName: string): string {
    return propertyName.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  }
}

/** Days stay text, so that no time zone can shift them; sizes and counts fit a number. */
function valueParsers(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.DATE, (day) => day);
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return types;
}

export function connect(
  url: string,
  onError: (error: unknown) => void,
  idleTransactionSeconds = 0,
): Promise<DataSource> {
  return new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    // Tells this process's connections from those of others, on whatever machine.
    applicationName: `peer-depot ${randomUUID()}`,
    entities: Object.values(entities),
    migrations: MIGRATIONS,
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolSize: 10,
    connectTimeoutMS: 30_000,
    poolErrorHandler: onError,
    extra: {
      types: valueParsers(),
      // One connection always stays: by it, a restore sees that the database is in use.
      min: 1,
      keepAlive: true,
      // The system's own is two hours, for which a query would wait on a machine that is gone.
      keepAliveInitialDelayMillis: 10_000,
      idleTimeoutMillis: 60_000,
      idle_in_transaction_session_timeout: idleTransactionSeconds * 1000,
    },
  }).initialize();
}

/** Brings the schema up to date. Any number of processes may do so at once. */
export async function migrate(database: DataSource): Promise<void> {
  await database.transaction(async (manager) => {
    // This transaction only holds the lock, for however long the migrations take on another connection.
    await manager.query('SET LOCAL idle_in_transaction_session_timeout = 0');
    await lockNames(manager, 'migrations');
    await database.runMigrations({ transaction: 'all' });
    const applied = await manager.query<{ name: string }[]>('SELECT name FROM migrations');
    const unknown = applied.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
    if (unknown) {
      throw new Error(`The database was upgraded by a newer peer-depot (${unknown.name}). Upgrade this one too.`);
    }
  });
}
