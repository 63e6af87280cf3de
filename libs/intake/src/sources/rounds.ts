import { randomUUID } from 'node:crypto';
import { type BeforeApplicationShutdown, Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { secondsAfter } from '@peer/domain';
import { Log, messageOf } from '@peer/pipeline';
import { rows, type Source, SOURCE_COLUMNS, Store } from '@peer/store';
import { INTAKE_OPTIONS, type IntakeOptions } from '../intake-role.js';
import { look, type Outcome } from './look.js';
import { SourceFault } from './place.js';
import { recordLook } from './standing.js';
import { Taking } from './taking.js';

const TICK_MS = 1000;
const LEASE_SECONDS = 15;
/** Of each channel, so that silent servers hold up no folder. */
const AT_ONCE = 8;

const CLAIM = `UPDATE sources SET lease = $1, lease_until = $3, asked = false WHERE (publisher_id, channel) IN (
    SELECT publisher_id, channel FROM sources WHERE (asked OR due_at <= $2 OR lease IS NOT NULL)
      AND coalesce(lease_until <= $2, true) AND channel = ANY ($4) ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
  RETURNING ${SOURCE_COLUMNS}`;

/**
 * Looks at each watched folder and pulls from each server when it is due. A lease spares other processes the work; that
 * a file is taken once rests on its own row.
 */
@Injectable()
export class Rounds implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly visits = new Map<string, { channel: string; ending: AbortController; done: Promise<void> }>();
  private timer?: NodeJS.Timeout;
  private ticking: Promise<void> | null = null;

  constructor(
    @Inject(INTAKE_OPTIONS) private readonly options: IntakeOptions,
    private readonly store: Store,
    private readonly taking: Taking,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    this.timer = setInterval(() => {
      this.ticking ??= this.tick()
        .catch((error) => this.log.fault('looking for folders to read', error))
        .finally(() => (this.ticking = null));
    }, TICK_MS);
  }

  async beforeApplicationShutdown(): Promise<void> {
    clearInterval(this.timer);
    await this.ticking;
    for (const { ending } of this.visits.values()) ending.abort();
    await Promise.all([...this.visits.values()].map(({ done }) => done));
  }

  private async tick(): Promise<void> {
    const { manager } = this.store;
    const now = new Date();
    const until = secondsAfter(now, LEASE_SECONDS);
    if (this.visits.size > 0)
      await rows(manager, 'UPDATE sources SET lease_until = $1 WHERE lease = ANY ($2)', [
        until,
        [...this.visits.keys()],
      ]);
    for (;;) {
      const lease = randomUUID();
      const busy = [...this.visits.values()];
      const free = ['folder', 'pull'].filter((kind) => busy.filter(({ channel }) => channel === kind).length < AT_ONCE);
      const [source] = await rows<Source>(manager, CLAIM, [lease, now, until, free]);
      if (!source) return;
      const ending = new AbortController();
      const done = this.visit(source, lease, ending.signal)
        .catch((error) => this.log.fault('recording a look at a folder', error, { publisherId: source.publisherId }))
        .finally(() => {
          ending.abort();
          this.visits.delete(lease);
        });
      this.visits.set(lease, { channel: source.channel, ending, done });
    }
  }

  private async visit(source: Source, lease: string, signal: AbortSignal): Promise<void> {
    const { publicUrl = null } = this.options;
    const outcome = await look(this.store, this.taking, source, publicUrl, signal).catch((error: unknown): Outcome => {
      if (error instanceof SourceFault)
        return { problems: [{ code: error.reason, message: error.message }], ripeAt: null };
      if (!signal.aborted) this.log.fault('fetching files', error, { publisherId: source.publisherId });
      const message = `The depot failed while it fetched files of ${source.publisherId}. ${messageOf(error)}`;
      return { problems: [{ code: 'system-fault', message }], ripeAt: null };
    });
    // A lease that has run out makes the source due at once.
    if (signal.aborted)
      await rows(this.store.manager, 'UPDATE sources SET lease_until = NULL WHERE lease = $1', [lease]);
    else await this.store.transaction((manager) => recordLook(manager, source, lease, outcome));
  }
}
