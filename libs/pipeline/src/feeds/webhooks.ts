import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { retryDelaySeconds, secondsAfter } from '@peer/domain';
import { note, readTerms, referenced, Repository, rows, Store } from '@peer/store';
import { Log, messageOf } from '../log.js';
import { Shutdown } from '../shutdown.js';
import { hasEntriesAfter } from './entries.js';
import { type FeedEntry, readFeed } from './feed.js';
import { dueSubscriptions, isShutOut, type Subscription, SUBSCRIPTION_COLUMNS } from './subscriptions.js';
import { ANSWER_SECONDS, callWebhook, type WebhookFailure } from './webhook-call.js';

/** If its worker dies, a claimed webhook is simply due again after this. */
const CLAIM_SECONDS = ANSWER_SECONDS * 2;
/** A thousand webhooks that fall due together start in waves, and so leave the database's connections to the deposits. */
const [CLAIMED_AT_ONCE, WAVE_MS] = [20, 250];
/** Lets pass what mends itself by the next try. */
const ALERT_SECONDS = 60;

const DUE = `${dueSubscriptions('webhook')} AND ${hasEntriesAfter('s.repository_id', 's.position')}`;
export const WEBHOOKS_ARE_DUE = `EXISTS (SELECT ${DUE})`;

const CLAIM = `UPDATE feed_subscriptions SET (due_at, claims) = ($2, claims + 1) WHERE channel = 'webhook' AND repository_id = ANY (
  ARRAY(SELECT repository_id ${DUE} ORDER BY due_at LIMIT ${CLAIMED_AT_ONCE} FOR UPDATE SKIP LOCKED)) RETURNING ${SUBSCRIPTION_COLUMNS}`;
const HELD = "WHERE repository_id = $1 AND channel = 'webhook' AND claims = $2 RETURNING repository_id";

/** Posts each repository's entries to its webhook, one at a time, and beside those of all others. */
@Injectable()
export class Webhooks {
  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
    private readonly log: Log,
  ) {}

  async run(): Promise<void> {
    const underWay = new Set<Promise<void>>();
    try {
      do {
        const now = new Date();
        const claimed = await rows<Subscription>(this.store.manager, CLAIM, [now, secondsAfter(now, CLAIM_SECONDS)]);
        for (const subscription of claimed) {
          const serving = this.serve(subscription).finally(() => underWay.delete(serving));
          underWay.add(serving);
        }
        await sleep(WAVE_MS);
        if (claimed.length === 0 && underWay.size === 0) return;
      } while (!this.shutdown.begun.aborted);
    } finally {
      await Promise.all(underWay);
    }
  }

  /** Never fails. */
  private async serve(subscription: Subscription): Promise<void> {
    try {
      while (await this.postNext(subscription));
    } catch (error) {
      const ids = { repositoryId: subscription.repositoryId };
      this.log.fault('calling a webhook', error, ids);
      const message = `The depot failed while it was calling the webhook. ${messageOf(error)}`;
      await this.fail(subscription, { code: 'system-fault', message }).catch((second) =>
        this.log.fault('recording that a webhook failed', second, ids),
      );
    }
  }

  /** Entries are read one by one, so that none is posted after its publisher's consent has gone. Says whether to go on. */
  private async postNext(subscription: Subscription): Promise<boolean> {
    const { store, shutdown } = this;
    const { repositoryId, claims, position, since } = subscription;
    const repository = await referenced(store.manager, Repository, repositoryId);
    const { items, next, hasMore } = await readFeed(store, repositoryId, { after: position, since, limit: 1 });
    const failure = items[0] && (await this.post(repository, items[0]));
    if (failure && !shutdown.graceOver.aborted) await this.fail(subscription, failure);
    if (failure) return false;

    const goesOn = hasMore && !shutdown.begun.aborted && !isShutOut(repository);
    const now = new Date();
    const held = await rows(
      store.manager,
      `UPDATE feed_subscriptions SET (position, due_at, succeeded_at, failures, reason, message, alert_at) =
         ($3, $4, coalesce($5, succeeded_at), 0, NULL, NULL, NULL) ${HELD}`,
      [repositoryId, claims, next, secondsAfter(now, goesOn ? CLAIM_SECONDS : 0), items[0] ? now : null],
    );
    Object.assign(subscription, { position: Number(next), failures: 0 });
    return goesOn && held.length > 0;
  }

  private async post(
    { url, ca, webhookUrl, encryptedWebhookSecret }: Repository,
    entry: FeedEntry,
  ): Promise<WebhookFailure | null> {
    const secret = encryptedWebhookSecret && this.store.secrets.decrypt(encryptedWebhookSecret);
    if (!webhookUrl || !secret) {
      const message = "The webhook's secret cannot be decrypted with the key in the data folder. Set it again.";
      return { code: 'unreadable-password', message };
    }
    // The repository's private authority vouches only for the repository's own host.
    const isOwnHost = url !== null && new URL(url).hostname === new URL(webhookUrl).hostname;
    const webhook = { url: webhookUrl, secret, ca: (isOwnHost && ca) || undefined };
    const body = JSON.stringify({ type: entry.type, timestamp: entry.at, data: entry });
    return callWebhook(webhook, entry.id, body, this.shutdown.graceOver);
  }

  private fail({ repositoryId, claims, failures }: Subscription, failure: WebhookFailure): Promise<void> {
    const { code: reason, message, retryAfterSeconds } = failure;
    return this.store.transaction(async (manager) => {
      const { retry } = (await readTerms(manager)).policy;
      const dueAt = secondsAfter(new Date(), retryDelaySeconds(retry, failures + 1, Math.random(), retryAfterSeconds));
      const held = await rows(
        manager,
        `UPDATE feed_subscriptions SET (due_at, failures, reason, message, alert_at) =
           ($3, failures + 1, $4, $5, CASE WHEN failures = 0 THEN $6 ELSE alert_at END) ${HELD}`,
        [repositoryId, claims, dueAt, reason, message, secondsAfter(new Date(), ALERT_SECONDS)],
      );
      if (held.length > 0 && failures === 0)
        await note(manager, { subject: 'repository', repositoryId, reason, message });
    });
  }
}
