import { Injectable } from '@nestjs/common';
import { DAY_SECONDS, retryDelaySeconds, type RetryPolicy, secondsAfter } from '@peer/domain';
import { type Letter, Mailer, type MailOutcome } from '@peer/mail';
import type { MailState } from '@peer/reports';
import { readTerms, rows, Store } from '@peer/store';
import { Log } from '../log.js';
import { Shutdown } from '../shutdown.js';

/** A claimed mail stays `pending` until its text leaves. If its worker dies before that, it is simply due again. */
const CLAIM_SECONDS = 45;
/** Longer than the server may take to answer. */
const SENDING_SECONDS = 90;
/** An alert is of little use after hours. */
const LONGEST_WAIT_SECONDS = 900;
const KEPT_DAYS = 90;

export const MAIL_IS_DUE = 'coalesce((SELECT min(due_at) FROM mails) <= $1, false)';

interface Claimed extends Letter {
  id: number;
  /** Only the newest claim may send. */
  claims: number;
  attempts: number;
}

const CLAIM = `UPDATE mails SET (due_at, claims) = ($2, claims + 1) WHERE id = (SELECT id FROM mails
    WHERE due_at <= $1 AND state = 'pending' ORDER BY due_at, id LIMIT 1 FOR UPDATE SKIP LOCKED)
  RETURNING id, key, recipient, subject, body, created_at AS "createdAt", claims, attempts`;

const DOUBT_ABANDONED = `UPDATE mails SET (state, reason, due_at, message) = ('unconfirmed', 'interrupted', NULL,
    'The depot stopped while the mail was leaving. Ask whether it came, and retry or cancel it.')
  WHERE due_at <= $1 AND state = 'sending' RETURNING id, message`;

function stateAfter({ kind }: MailOutcome, attempts: number, retry: RetryPolicy): MailState {
  if (kind === 'refused' || (kind === 'deferred' && attempts >= retry.attempts)) return 'failed';
  return kind === 'sent' || kind === 'unconfirmed' ? kind : 'pending';
}

/** Sends the mail that is due, one at a time. */
@Injectable()
export class Postman {
  constructor(
    private readonly store: Store,
    private readonly mailer: Mailer,
    private readonly shutdown: Shutdown,
    private readonly log: Log,
  ) {}

  async run(): Promise<void> {
    const { manager } = this.store;
    for (const { id, message } of await rows<{ id: number; message: string }>(manager, DOUBT_ABANDONED, [new Date()]))
      this.log.warn(`Mail ${id} is unconfirmed. ${message}`);
    while (!this.shutdown.begun.aborted) {
      const now = new Date();
      const [mail] = await rows<Claimed>(manager, CLAIM, [now, secondsAfter(now, CLAIM_SECONDS)]);
      if (!mail) break;
      await this.settle(mail, await this.mailer.send(mail, () => this.markLeaving(mail)));
    }
    await rows(
      manager,
      "DELETE FROM mails WHERE state IN ('sent', 'cancelled') AND coalesce(sent_at, created_at) < $1",
      [secondsAfter(new Date(), -KEPT_DAYS * DAY_SECONDS)],
    );
  }

  /** After a crash, this is the only sign that the mail may have arrived. */
  private async markLeaving({ id, claims }: Claimed): Promise<void> {
    const marked = await rows(
      this.store.manager,
      "UPDATE mails SET (state, due_at) = ('sending', $3) WHERE id = $1 AND claims = $2 RETURNING id",
      [id, claims, secondsAfter(new Date(), SENDING_SECONDS)],
    );
    if (marked.length === 0) throw new Error(`Mail ${id} was taken over by another worker, or by an operator.`);
  }

  private async settle({ id, claims, attempts: before }: Claimed, outcome: MailOutcome): Promise<void> {
    const { manager } = this.store;
    const { retry } = (await readTerms(manager)).policy;
    const now = new Date();
    const attempts = before + Number(outcome.kind !== 'down');
    const state = stateAfter(outcome, attempts, retry);
    const wait = Math.min(retryDelaySeconds(retry, claims, Math.random()), LONGEST_WAIT_SECONDS);
    const dueAt = state === 'pending' ? secondsAfter(now, wait) : null;
    const isUsedUp = state === 'failed' && outcome.kind === 'deferred';
    const reason = outcome.kind === 'sent' ? null : isUsedUp ? 'attempts-used-up' : outcome.reason;
    const message = outcome.message + (isUsedUp ? ' Every allowed attempt failed. Retry or cancel the mail.' : '');
    const settled = await rows(
      manager,
      `UPDATE mails SET (state, reason, message, attempts, due_at, sent_at) = ($3, $4, $5, $6, $7, $8)
       WHERE id = $1 AND claims = $2 RETURNING id`,
      [id, claims, state, reason, message, attempts, dueAt, state === 'sent' ? now : null],
    );
    if (settled.length === 0) return;
    this.log[state === 'sent' ? 'info' : 'warn'](`Mail ${id} is ${state}. ${message}`);
    if (outcome.kind !== 'down') return;
    // The others would fare no better, and each might take a time-out to learn it.
    await rows(
      manager,
      "UPDATE mails SET (reason, message, due_at) = ($2, $3, $4) WHERE due_at <= $1 AND state = 'pending'",
      [now, reason, message, dueAt],
    );
  }
}
