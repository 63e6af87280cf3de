import { Injectable } from '@nestjs/common';
import { DAY_SECONDS, secondsAfter } from '@peer/domain';
import { type EntityManager, readTerms, RETENTION_LOCK, rows, Store } from '@peer/store';
import { Log } from '../log.js';
import type { Chore } from '../notices/chore.js';
import { Shutdown } from '../shutdown.js';
import { expireArticles, stillNeeded } from './settled.js';

const ARTICLES_AT_ONCE = 2000;
const FILES_AT_ONCE = 200;

const RETENTION_IS_DUE = `(EXISTS (SELECT FROM settings WHERE key = 'policy.retentionDays' AND value::text <> 'null')
    OR EXISTS (SELECT FROM expired_files WHERE due_at IS NOT NULL AND removed_at IS NOT NULL))
  AND NOT EXISTS (SELECT FROM last_runs WHERE chore = 'retention' AND at > $1::timestamptz - interval '1 hour')`;

/** Not while a backup or `verify` reads the files, nor while a backfill is yet to ask for them. */
const MAY_REMOVE = `SELECT WHERE pg_try_advisory_xact_lock(${RETENTION_LOCK})
  AND NOT EXISTS (SELECT FROM repositories WHERE backfill IS NOT NULL)`;

/** Removes the files that nothing has needed for `policy.retentionDays`. The rows stay. */
@Injectable()
export class Retention implements Chore {
  readonly name = 'retention';

  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
    private readonly log: Log,
  ) {}

  async isDue(now: Date): Promise<boolean> {
    return (await rows(this.store.manager, `SELECT WHERE ${RETENTION_IS_DUE}`, [now])).length > 0;
  }

  async run(): Promise<void> {
    const { manager } = this.store;
    // Recorded first, so that a run which fails is not begun again every second.
    const begun = await rows(
      manager,
      `INSERT INTO last_runs SELECT 'retention', $1 WHERE ${RETENTION_IS_DUE}
       ON CONFLICT (chore) DO UPDATE SET at = excluded.at RETURNING at`,
      [new Date()],
    );
    if (begun.length === 0) return;
    let removed = await this.removeCondemned();
    const [{ last }] = (await rows(manager, 'SELECT coalesce(max(id), 0) AS last FROM articles')) as [{ last: number }];
    for (let after = 0; after < last; after += ARTICLES_AT_ONCE) {
      const cutoff = await this.cutoff();
      if (!cutoff) break;
      await expireArticles(manager, cutoff, after, after + ARTICLES_AT_ONCE);
    }
    while (await this.store.transaction((saving) => this.condemn(saving))) removed += await this.removeCondemned();
    if (removed > 0) this.log.info(`Retention has removed stored files (${removed}).`, { chore: 'retention' });
  }

  /** Asked at each step, so that a longer period holds at once. Null when the run is to end. */
  private async cutoff(manager: EntityManager = this.store.manager): Promise<Date | null> {
    const { retentionDays } = (await readTerms(manager)).policy;
    if (!retentionDays || this.shutdown.begun.aborted) return null;
    return secondsAfter(new Date(), -retentionDays * DAY_SECONDS);
  }

  /** Records a removal before it is done, so that no crash leaves a file missing without a reason. */
  private async condemn(manager: EntityManager): Promise<boolean> {
    const cutoff = await this.cutoff(manager);
    if (!cutoff || (await rows(manager, MAY_REMOVE)).length === 0) return false;
    const now = new Date();
    const due = await rows<{ sha256: string }>(
      manager,
      `SELECT sha256 FROM expired_files WHERE due_at <= $1 AND removed_at IS NULL
       ORDER BY due_at LIMIT ${FILES_AT_ONCE} FOR UPDATE SKIP LOCKED`,
      [now],
    );
    const files = due.map(({ sha256 }) => sha256);
    const kept = await stillNeeded(manager, cutoff, files);
    for (const sha256 of files) {
      await this.store.files.undoHalfRemoval(sha256);
      if (await this.store.files.wasWrittenSince(sha256, secondsAfter(now, -DAY_SECONDS))) kept.add(sha256);
    }
    await this.postpone(manager, [...kept]);
    const condemned = files.filter((sha256) => !kept.has(sha256));
    await rows(manager, 'UPDATE expired_files SET removed_at = $1 WHERE sha256 = ANY ($2)', [now, condemned]);
    return files.length > 0;
  }

  /** A file is stored before the row that names it, so one that was written lately may be needed by a row to come. */
  private removeCondemned(): Promise<number> {
    return this.store.transaction(async (manager) => {
      const condemned = await rows<{ sha256: string; at: Date }>(
        manager,
        `SELECT sha256, removed_at AS at FROM expired_files WHERE due_at IS NOT NULL AND removed_at IS NOT NULL
         FOR UPDATE SKIP LOCKED`,
      );
      let removed = 0;
      for (const { sha256, at } of condemned) {
        const isGone = await this.store.files
          .removeUnlessWrittenSince(sha256, secondsAfter(at, -DAY_SECONDS))
          .catch((error) => this.log.fault(`removing the stored file ${sha256}`, error, { chore: 'retention' }));
        if (isGone) await rows(manager, 'UPDATE expired_files SET due_at = NULL WHERE sha256 = $1', [sha256]);
        else await this.postpone(manager, [sha256]);
        removed += Number(isGone === true);
      }
      return removed;
    });
  }

  private async postpone(manager: EntityManager, files: string[]): Promise<void> {
    const sql = 'UPDATE expired_files SET removed_at = NULL, due_at = $1 WHERE sha256 = ANY ($2)';
    await rows(manager, sql, [secondsAfter(new Date(), DAY_SECONDS), files]);
  }
}
