import { Injectable } from '@nestjs/common';
import { releasedState, secondsAfter } from '@peer/domain';
import { Article, byId, change, type EntityManager, readTerms, rows, Store, type Terms } from '@peer/store';
import { CatchUp } from '../catch-up.js';
import { openDeliveries } from '../deliveries/opening.js';
import { Log, messageOf } from '../log.js';
import type { Payloads, Stage, Task } from '../queues/queue-table.js';
import { audienceOf } from './audience.js';
import { assessmentOf, verdictOn } from './review.js';
import { serveEarly } from './serve-early.js';

const BATCH = 20;

/**
 * A file that came before the article fell due may change its date or embargo, and so is read first. One that waits for
 * its checksum, or for a fault to pass, holds only the embargoes that end meanwhile, and those for a day at most.
 */
const DUE = `publisher_id = $1 AND due_at <= $2 AND due_at < coalesce((SELECT min(received_at) FROM submissions
  WHERE publisher_id = $1 AND state = 'received' AND reason IS NULL), 'infinity')
  AND (due_at <= last_received_at OR due_at < coalesce((SELECT min(received_at) FROM submissions
    WHERE publisher_id = $1 AND state = 'received' AND (reason = 'awaiting-checksum'
      OR reason = 'system-fault' AND changed_at > $2 - interval '1 day')), 'infinity'))`;

function whyNobody({ repositories }: Terms): string {
  return repositories.length === 0
    ? 'No repository was set up to receive it.'
    : "It matches no repository's rules, so there is nothing more to do.";
}

/** Releases a publisher's articles whose distribution date has come, the newest first, and serves those who need not wait. */
@Injectable()
export class ReleaseStage implements Stage<'release'> {
  /** Jobs of one process overlap often, and need not queue up at the same rows. */
  private readonly underWay = new Set<number>();

  constructor(
    private readonly store: Store,
    private readonly catchUp: CatchUp,
    private readonly log: Log,
  ) {}

  async run({ publisherId }: Payloads['release']): Promise<Task[]> {
    if (await this.catchUp.isBehind()) return [];
    const due = await rows<{ id: number }>(
      this.store.manager,
      `SELECT id FROM articles WHERE ${DUE} AND id <> ALL ($3) ORDER BY due_at DESC LIMIT ${BATCH}`,
      [publisherId, new Date(), [...this.underWay]],
    );
    const ids = due.map(({ id }) => id).filter((id) => !this.underWay.has(id));
    for (const id of ids) this.underWay.add(id);
    const repositories = new Set<string>();
    try {
      for (const id of ids) {
        const served = await this.store
          .transaction((manager) => this.release(manager, id))
          .catch((error) => this.putOff(id, error));
        for (const repositoryId of served) repositories.add(repositoryId);
      }
    } finally {
      for (const id of ids) this.underWay.delete(id);
    }
    const tasks = [...repositories].map((repositoryId): Task => ({ queue: 'deliver', data: { repositoryId } }));
    return due.length === BATCH ? [...tasks, { queue: 'release', data: { publisherId } }] : tasks;
  }

  /** Returns the repositories that now have something to receive. */
  private async release(manager: EntityManager, id: number): Promise<string[]> {
    const now = new Date();
    const article = await byId(manager, Article, id, 'lock');
    if (!article?.dueAt || article.dueAt > now) return [];
    const terms = await readTerms(manager);
    const verdict = verdictOn(article, terms);
    if (!verdict.mayLeave) return serveEarly(manager, article, verdict, terms);

    const deliveries = await openDeliveries(
      manager,
      article,
      audienceOf(article.record, verdict, terms),
      verdict,
      terms,
    );
    await change(manager, 'article', article, {
      ...assessmentOf(verdict, terms),
      state: releasedState(deliveries.map(({ state }) => state)),
      reason: deliveries.length === 0 ? 'no-repository' : null,
      message: deliveries.length === 0 ? `${verdict.message} ${whyNobody(terms)}` : verdict.message,
      releasedAt: article.releasedAt ?? now,
      dueAt: null,
      crossrefDueAt: null,
    });
    return deliveries.map(({ repositoryId }) => repositoryId);
  }

  private async putOff(articleId: number, error: unknown): Promise<string[]> {
    this.log.fault('releasing an article', error, { articleId });
    await this.store.transaction(async (manager) => {
      const article = await byId(manager, Article, articleId, 'lock');
      if (!article?.dueAt || article.dueAt > new Date()) return;
      const dueAt = secondsAfter(new Date(), 20);
      if (article.state !== 'embargoed') return change(manager, 'article', article, { dueAt });
      const message = `The depot could not release ${article.fileName}, and will try again. ${messageOf(error)}`;
      await change(manager, 'article', article, {
        state: 'embargoed',
        reason: 'system-fault',
        message,
        dueAt,
      });
    });
    return [];
  }
}
