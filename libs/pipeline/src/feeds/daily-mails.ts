import { Inject, Injectable } from '@nestjs/common';
import { counted, describeMatch } from '@peer/domain';
import { referenced, Repository, rows, Store } from '@peer/store';
import { PUBLIC_URL } from '../notices/notices.js';
import { queueMail } from '../notices/outbox.js';
import { oneLine, paragraphs } from '../notices/wording.js';
import { Shutdown } from '../shutdown.js';
import { ENTRY_TYPES, type EntryType, numberEntries } from './entries.js';
import { type FeedEntry, readFeed } from './feed.js';
import { dueSubscriptions, nextMailTime, type Subscription, SUBSCRIPTION_COLUMNS } from './subscriptions.js';

export const DAILY_MAILS_ARE_DUE = `EXISTS (SELECT ${dueSubscriptions('mail')})`;

/** Of a backfill, a mail lists this many articles and points to the feed for the rest. */
const ARTICLES_LISTED = 500;
const MATCHES_LISTED = 3;
const READ_AT_ONCE = 100;
/** These ask the repository to act, and so are listed however many there are. */
const URGENT: readonly EntryType[] = ['withdrawn', 'date-moved'];

function headline({ type, distributionDate: day, package: parcel }: FeedEntry): string {
  switch (type) {
    case 'routed':
      return parcel?.sealedUntil ? `For you, sealed until ${parcel.sealedUntil}` : 'For you';
    case 'notice':
      return `Announced for ${day}`;
    case 'withdrawn':
      return 'Withdrawn';
    case 'date-moved':
      return day ? `The embargo now ends on ${day}` : "The embargo's end is in doubt, so keep it dark";
  }
}

function described(entry: FeedEntry, link: string | null): string {
  const { title, authors, journal, publicationDate, doi } = entry.article;
  const byline = authors[0] && `${authors[0].surname}${authors.length > 1 ? ' and others' : ''}`;
  const details = [
    [byline, journal, publicationDate].filter(Boolean).join(', '),
    doi && `DOI: ${doi}`,
    ...(entry.matches ?? []).slice(0, MATCHES_LISTED).map(describeMatch),
    link && entry.package && `Package: ${new URL(entry.package.path, link).href}`,
    `Entry ${entry.id}`,
  ];
  return [`${headline(entry)}: ${title}`, ...details].filter(Boolean).map(oneLine).join('\n  ');
}

/** Mails each repository that asks for it what its feed has gained since the last such mail. */
@Injectable()
export class DailyMails {
  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
    @Inject(PUBLIC_URL) private readonly publicUrl: string | null,
  ) {}

  async run(): Promise<void> {
    const sql = `SELECT ${SUBSCRIPTION_COLUMNS} ${dueSubscriptions('mail')}`;
    const failures: unknown[] = [];
    for (const subscription of await rows<Subscription>(this.store.manager, sql, [new Date()])) {
      if (!this.shutdown.begun.aborted) await this.queue(subscription).catch((error) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
  }

  /** `cut` is the cursor from which on only urgent entries are listed. */
  private async gather({
    repositoryId,
    position,
    since,
  }: Subscription): Promise<{ entries: FeedEntry[]; next: string; cut: string | null }> {
    while (await numberEntries(this.store, repositoryId));
    const entries: FeedEntry[] = [];
    let [next, cut]: [string, string | null] = [String(position), null];
    for (;;) {
      const stretch = { after: Number(next), since, limit: READ_AT_ONCE, types: cut ? URGENT : ENTRY_TYPES };
      const page = await readFeed(this.store, repositoryId, stretch);
      entries.push(...page.items);
      next = page.next;
      if (!page.hasMore) return { entries, next, cut };
      if (entries.length >= ARTICLES_LISTED) cut ??= next;
    }
  }

  private async queue(subscription: Subscription): Promise<void> {
    const { repositoryId, claims } = subscription;
    const { entries, next, cut } = await this.gather(subscription);
    const now = new Date();
    await this.store.transaction(async (manager) => {
      // The place moves on in the transaction that queues the mail, and for one worker only.
      const held = await rows(
        manager,
        `UPDATE feed_subscriptions SET (position, due_at, claims, succeeded_at) = ($3, $4, claims + 1, coalesce($5, succeeded_at))
         WHERE repository_id = $1 AND channel = 'mail' AND claims = $2 RETURNING repository_id`,
        [repositoryId, claims, next, nextMailTime(now), entries.length > 0 ? now : null],
      );
      if (held.length === 0 || entries.length === 0) return;
      const { name, dailyMail } = await referenced(manager, Repository, repositoryId);
      const urgent = entries.filter(({ type }) => URGENT.includes(type)).length;
      const amount = `${cut ? 'over ' : ''}${counted(entries.length, 'new entry', 'new entries')}`;
      await queueMail(manager, {
        to: dailyMail ?? [],
        topic: `feed ${repositoryId}`,
        subject: `PEER Depot: ${amount} for ${oneLine(name)}${urgent > 0 ? `, ${urgent} to act on` : ''}`,
        body: paragraphs(
          `The feed of ${oneLine(name)} has ${amount}.`,
          ...entries.map((entry) => described(entry, this.publicUrl)),
          cut && `Further articles are only in the feed: /api/v1/repositories/${repositoryId}/feed?after=${cut}`,
          this.publicUrl && `Your deliveries: ${this.publicUrl}`,
        ),
      });
    });
  }
}
