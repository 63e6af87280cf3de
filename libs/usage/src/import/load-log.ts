import { pipeline } from 'node:stream/promises';
import { type EntityManager, rows } from '@peer/store';
import { lineBatches } from '@peer/weblog';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Part } from '../files/parts.js';
import { COPY_END, COPY_START } from './binary-rows.js';
import { COPY_REQUESTS, type CopyRows } from './copy-rows.js';
import type { Outcome } from './outcome.js';
import { deleteRepeats } from './repeats.js';

const NO_LOG_LINE = 'It is no whole line in the NCSA combined format.';

/** An id below those of all rows to come. */
async function nextMark(manager: EntityManager): Promise<number> {
  const [next] = await rows<{ id: number }>(
    manager,
    "SELECT nextval(pg_get_serial_sequence('usage_requests', 'id')) AS id",
  );
  return next?.id ?? 0;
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
  let [first, last] = [Infinity, -Infinity];
  let [number, read] = [0, 0];
  // A failure to read ends the COPY in order: breaking it off would leave the connection waiting.
  let failure: Error | undefined;
  const batches = lineBatches(chunks);
  let isRead = false;
  /** Ends early when the sums are full, since nothing else can be sent during a COPY. */
  async function* data(): AsyncGenerator<Buffer> {
    yield COPY_START;
    try {
      while (!isRead && !copyRows.sums.isFull) {
        const batch = await batches.next();
        isRead = batch.done === true;
        for (const line of batch.done ? [] : batch.value) {
          number += 1;
          const time = line ? copyRows.add(line) : null;
          if (time !== null) {
            first = Math.min(first, time);
            last = Math.max(last, time);
            read += 1;
          } else if (line) outcome.noteUnreadable(name, number, line, NO_LOG_LINE);
        }
        yield copyRows.take();
      }
    } catch (error) {
      failure = error as Error;
    }
    yield COPY_END;
  }
  const client = (await manager.queryRunner?.connect()) as pg.PoolClient;
  try {
    while (!isRead) {
      await pipeline(data(), client.query(copyFrom(COPY_REQUESTS)));
      if (failure) throw failure;
      await copyRows.sums.save(manager);
    }
  } finally {
    await batches.return(undefined);
  }

  let repeated = 0;
  if (read > 0 && known?.first && known.last) {
    const [from, to] = [new Date(Math.max(first, +known.first)), new Date(Math.min(last, +known.last))];
    repeated = await deleteRepeats(manager, { repositoryId, mark, from, to });
  }
  outcome.added += read - repeated;
  outcome.repeated += repeated;
}
