import { Injectable } from '@nestjs/common';
import { CrossrefClient } from '@peer/crossref';
import { type ArticleRecord, DAY_SECONDS, secondsAfter } from '@peer/domain';
import { Article, byId, type EntityManager, note, readTerms, rows, Store } from '@peer/store';
import { Log } from '../log.js';
import type { Stage, Task } from '../queues/queue-table.js';
import { Shutdown } from '../shutdown.js';
import { asGiven } from './corrected-columns.js';
import { recordColumns } from './derive.js';
import { review } from './review.js';

const AFTER_FAILURE_SECONDS = 60;

/** Asks Crossref about articles that lack something, one at a time. No article waits for it. */
@Injectable()
export class EnrichStage implements Stage<'enrich'> {
  private client?: { settings: string; crossref: CrossrefClient };
  private notBefore = new Date(0);

  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
    private readonly log: Log,
  ) {}

  async run(): Promise<Task[]> {
    while (!this.shutdown.begun.aborted && this.notBefore <= new Date()) {
      const { url, mailto } = (await readTerms(this.store.manager)).crossref;
      const article = url ? await this.takeNext() : undefined;
      if (!url || !article) break;
      const settings = JSON.stringify([url, mailto]);
      if (this.client?.settings !== settings)
        this.client = { settings, crossref: new CrossrefClient({ url, mailto: mailto ?? undefined }) };
      await this.lookUp(this.client.crossref, article);
    }
    return [];
  }

  /** Putting it off keeps other workers from it, and is the retry if this one dies. */
  private async takeNext(): Promise<{ id: number; doi: string; createdAt: Date } | undefined> {
    const now = new Date();
    const [article] = await rows<{ id: number; doi: string; createdAt: Date }>(
      this.store.manager,
      `UPDATE articles SET crossref_due_at = $2 WHERE id = (SELECT id FROM articles WHERE crossref_due_at <= $1
         ORDER BY crossref_due_at DESC LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED) RETURNING id, doi, created_at AS "createdAt"`,
      [now, secondsAfter(now, AFTER_FAILURE_SECONDS)],
    );
    return article;
  }

  private async lookUp(
    crossref: CrossrefClient,
    { id, doi, createdAt }: { id: number; doi: string; createdAt: Date },
  ): Promise<void> {
    const answer = await crossref.lookUp(doi, this.shutdown.begun);
    if (answer.outcome === 'found') return this.store.transaction((manager) => this.fillIn(manager, id, answer.record));
    const now = new Date();
    if (answer.outcome === 'later') {
      this.notBefore = secondsAfter(now, answer.afterSeconds ?? AFTER_FAILURE_SECONDS);
      if (!this.shutdown.begun.aborted) this.log.warn(answer.message, { articleId: id });
    }
    // A DOI is often registered some time after the manuscript is sent.
    const age = (now.getTime() - createdAt.getTime()) / 1000;
    const again = answer.outcome === 'later' ? this.notBefore : secondsAfter(now, Math.max(DAY_SECONDS, age));
    await rows(
      this.store.manager,
      'UPDATE articles SET crossref_due_at = $2 WHERE id = $1 AND crossref_due_at IS NOT NULL',
      [id, again],
    );
  }

  private async fillIn(manager: EntityManager, id: number, crossrefRecord: ArticleRecord): Promise<void> {
    const article = await byId(manager, Article, id, 'lock');
    if (!article?.crossrefDueAt) return;
    const columns = recordColumns(asGiven(article), crossrefRecord);
    const gained = Object.entries(columns.provenance).flatMap(([field, source]) =>
      source === 'crossref' ? field : [],
    );
    const message = `Crossref filled in ${gained.join(', ') || 'nothing'}.`;
    await note(manager, { subject: 'article', articleId: id, publisherId: article.publisherId, message });
    await review(manager, article, await readTerms(manager), { ...columns, crossrefRecord });
  }
}
