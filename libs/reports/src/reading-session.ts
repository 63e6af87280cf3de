import type { Database } from '@peer/store';
import pg from 'pg';
import { batchLengths, ROWS_AT_ONCE } from './batch-lengths.js';
import { columnsOf, type DatasetName, DATASETS, type Edition } from './datasets.js';
import type { Row } from './datasets/dataset.js';
import type { Selection } from './filters.js';
import { withoutEmails } from './without-emails.js';

const APPLICATION = 'peer-depot-export';

/**
 * A transaction that is still open may have stamped its rows already, and the stamps come from several machines' clocks.
 * So the next export of changes must begin a little before the oldest of them.
 */
const NEXT_SINCE = `SELECT least(now(), min(xact_start)) - interval '1 minute' AS moment FROM pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend' AND application_name <> '${APPLICATION}'`;

function readable(row: Row, edition: Edition): Row {
  for (const name in row) {
    const value = Buffer.isBuffer(row[name]) ? row[name].toString() : row[name];
    row[name] = edition === 'complete' ? value : withoutEmails(value);
  }
  return row;
}

/** The database at one moment, on a connection outside the pool, so that long reading takes none from the pipeline. */
export class ReadingSession {
  private last: Promise<unknown> = Promise.resolve();
  private fault: Error | null = null;

  private readonly abort = (): void => {
    this.fault ??= new Error('It was interrupted.');
    void this.close();
  };

  private constructor(
    private readonly client: pg.Client,
    private readonly signal?: AbortSignal,
  ) {
    client.on('error', (error) => (this.fault ??= error));
  }

  static async open({ url, manager }: Database, signal?: AbortSignal): Promise<ReadingSession> {
    const client = new pg.Client({
      ...(manager.dataSource.options.extra as pg.ClientConfig),
      connectionString: url,
      application_name: APPLICATION,
      connectionTimeoutMillis: 30_000,
    });
    const session = new ReadingSession(client, signal);
    await client.connect();
    // Else the server would finish a long query for nobody. A server on Windows refuses this setting.
    await client.query("SET client_connection_check_interval = '1s'").catch(() => undefined);
    if (signal?.aborted) session.abort();
    else signal?.addEventListener('abort', session.abort);
    return session;
  }

  /** Statements take turns. Once one has failed, so does each later one, with the first cause. */
  query<Found = Row>(sql: string, values: unknown[] = []): Promise<Found[]> {
    const answer = this.last.then(async () => {
      if (this.fault) throw this.fault;
      const { rows } = await this.client
        .query(sql, values)
        .catch((error: Error) => Promise.reject(this.fault ?? error));
      return rows as Found[];
    });
    this.last = answer.catch((error: Error) => (this.fault ??= error));
    return answer;
  }

  /** Fixes the moment. Resolves to the `since` with which a later export misses no change after this one. */
  async begin(): Promise<Date> {
    await this.query(`SET idle_in_transaction_session_timeout = 0; SET statement_timeout = 0; SET DateStyle = 'ISO'`);
    const [{ moment }] = (await this.query(NEXT_SINCE)) as [{ moment: Date }];
    await this.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    return moment;
  }

  /** Resolves once the rows are chosen. They can be read on after a COMMIT. */
  async read(
    name: DatasetName,
    edition: Edition,
    { where, values }: Selection = { where: 'true', values: [] },
  ): Promise<AsyncGenerator<Row[]>> {
    const declare = (cursor: string, selected: string[]): Promise<unknown> =>
      this.query(
        `DECLARE "${cursor}" NO SCROLL CURSOR WITH HOLD FOR
         SELECT ${selected.join(', ')} FROM ${DATASETS[name].from} WHERE ${where} ORDER BY 1`,
        values,
      );
    const columns = columnsOf(name, edition);
    await declare(
      name,
      columns.map(({ name: column, sql }) => `${sql} AS ${column}`),
    );
    const sizes = columns.flatMap(({ size }) => (size ? `coalesce(${size}, 0)` : []));
    if (sizes.length === 0) return this.batches(name, edition);
    // A second cursor goes ahead, since the rows before say nothing of the size of the next.
    await declare(`${name}_sizes`, [`${columns[0]?.sql}`, `${sizes.join(' + ')} AS size`]);
    return this.batches(name, edition, `${name}_sizes`);
  }

  /** Also ends whatever is being read, with an error. */
  close(): Promise<void> {
    this.signal?.removeEventListener('abort', this.abort);
    return this.client.end();
  }

  private async *batches(name: DatasetName, edition: Edition, sizesCursor?: string): AsyncGenerator<Row[]> {
    for (let fetched = ROWS_AT_ONCE; fetched === ROWS_AT_ONCE;) {
      fetched = 0;
      for (const length of await this.nextLengths(sizesCursor)) {
        const rows = await this.query(`FETCH ${length} FROM "${name}"`);
        fetched += rows.length;
        if (rows.length > 0) yield rows.map((row) => readable(row, edition));
      }
    }
  }

  private async nextLengths(sizesCursor?: string): Promise<number[]> {
    if (!sizesCursor) return [ROWS_AT_ONCE];
    const ahead = await this.query<{ size: number }>(`FETCH ${ROWS_AT_ONCE} FROM "${sizesCursor}"`);
    return batchLengths(ahead.map(({ size }) => size));
  }
}
