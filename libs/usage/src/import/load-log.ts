import { pipeline } from 'node:stream/promises';
import { type EntityManager, rows } from '@peer/store';
import { lineBatches } from '@peer/weblog';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Part } from '../files/parts.js';
import { COPY_REQUESTS, type CopyRows } from './copy-rows.js';
import type { Outcome } from './outcome.js';
import { deleteRepeats } from './repeats.js';

/** No offset from UTC is as large. */
const SLACK_MS = 15 * 3600_000;
const NO_LOG_LINE = 'It is no whole line in the NCSA combined format.';

/** An id below those of all rows to come. */
export async function nextMark(manager: EntityManager): Promise<number> {
  const [next] = await rows<{ id: number }>(
    manager,
    "SELECT nextval(pg_get_serial_sequence('usage_requests', 'id')) AS id",
  );
  return next?.id ?? 0;
}

/** The earliest and the latest of some times. Those with one offset from UTC can be compared as text. */
class Span {
  private first = '';
  private last = '';
  private offset = '';
  private isMixed = false;

  add(time: string): void {
    if (!this.first) [this.first, this.offset] = [time, time.slice(19)];
    else if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
    this.isMixed ||= !time.endsWith(this.offset);
  }

  get bounds(): [number, number] {
    const slack = this.isMixed ? 2 * SLACK_MS : 0;
    return [Date.parse(this.first) - slack, Date.parse(this.last) + slack];
  }
}

/** Streams one log into the requests, less what they hold already. */
export async function loadLog(
  manager: EntityManager,
  repositoryId: string,
  { name, chunks }: Part,
  copyRows: CopyRows,
  outcome: Outcome,
): Promise<void> {
  const mark = await nextMark(manager);
  const [known] = await rows<{ first: Date | null; last: Date | null }>(
    manager,
    'SELECT min(time) AS first, max(time) AS last FROM usage_requests WHERE repository_id = $1',
    [repositoryId],
  );
  const span = new Span();
  let [number, read] = [0, 0];
  // A failure to read ends the COPY in order: breaking it off would leave the connection waiting.
  let failure: Error | undefined;
  async function* data(): AsyncGenerator<Buffer> {
    try {
      for await (const lines of lineBatches(chunks)) {
        let text = '';
        for (const line of lines) {
          number += 1;
          const found = line ? copyRows.rowOf(line) : null;
          if (found) {
            text += found.row;
            span.add(found.time);
            read += 1;
          } else if (line) outcome.noteUnreadable(name, number, line, NO_LOG_LINE);
        }
        if (text) yield Buffer.from(text);
      }
    } catch (error) {
      failure = error as Error;
    }
  }
  const client = (await manager.queryRunner?.connect()) as pg.PoolClient;
  await pipeline(data(), client.query(copyFrom(COPY_REQUESTS)));
  if (failure) throw failure;

  let repeated = 0;
  if (read > 0 && known?.first && known.last) {
    const [first, last] = span.bounds;
    const [from, to] = [new Date(Math.max(first, +known.first)), new Date(Math.min(last, +known.last))];
    repeated = await deleteRepeats(manager, { repositoryId, mark, from, to });
  }
  outcome.added += read - repeated;
  outcome.repeated += repeated;
}
