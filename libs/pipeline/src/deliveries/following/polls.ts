import { Injectable } from '@nestjs/common';
import type { Poll } from '@peer/delivery';
import {
  ANSWER_DAYS,
  answerDeadline,
  DAY_SECONDS,
  type DeliveryOutcome,
  nextPoll,
  secondsAfter,
  stepAfter,
} from '@peer/domain';
import { Attempt, byId, type Delivery, type EntityManager, type Repository, select, Store } from '@peer/store';
import { recordAnswer } from '../attempts.js';
import { circumstancesAt } from '../health.js';
import { lockArticle, lockDelivery, moveDelivery } from '../move.js';
import { Transports } from '../transports.js';
import { takeNextDue } from './next-due.js';

const BLIND_DAYS = 7;

/** An address that has given the same useless answer for a week is none at which to ask. */
function outcomeInTime({ outcome, isBlind }: Poll, { message, changedAt }: Delivery, now: Date): DeliveryOutcome {
  const isHopeless = isBlind && outcome.message === message && secondsAfter(changedAt, BLIND_DAYS * DAY_SECONDS) < now;
  if (outcome.kind !== 'sent' || !isHopeless) return outcome;
  const advice = `That has been so for ${BLIND_DAYS} days, and the depot has stopped asking. Ask its manager for the decision.`;
  return {
    ...outcome,
    pollable: false,
    reason: 'cannot-poll',
    message: outcome.message.replace(/[^.]+\.$/, ` ${advice}`),
  };
}

/** The depot goes on asking, but a person is told. */
function asOverdue(poll: Poll): Poll {
  const { outcome } = poll;
  if (outcome.kind !== 'sent' || !outcome.pollable) return poll;
  const message = `No decision has come in ${ANSWER_DAYS} days: ask the repository's manager. ${outcome.message}`;
  return { ...poll, outcome: { ...outcome, reason: 'answer-overdue', message } };
}

/** A package that was picked up has no address. Its acknowledgement can be uploaded only while the protocol stays. */
function afterPickup({ name, protocol }: Repository): Poll {
  if (protocol === 'pickup') {
    const message = `${name} has fetched this package, and the depot waits for its acknowledgement.`;
    const outcome = { kind: 'sent', links: {}, pollable: true, reason: 'awaiting-acknowledgement', message } as const;
    return { outcome, answer: null };
  }
  const message = `${name} fetched this package when its protocol was pickup, and can no longer acknowledge it there. Ask its manager.`;
  return { outcome: { kind: 'sent', links: {}, pollable: false, reason: 'cannot-poll', message }, answer: null };
}

async function recordPoll(
  manager: EntityManager,
  polled: Delivery,
  repository: Repository,
  startedAt: Date,
  found: Poll,
): Promise<void> {
  const article = await lockArticle(manager, polled.articleId);
  const delivery = await lockDelivery(manager, polled.id);
  const sentAt = (await byId(manager, Attempt, polled.attemptId ?? 0))?.startedAt ?? delivery.createdAt;
  const poll = answerDeadline(sentAt) <= startedAt ? asOverdue(found) : found;
  if (poll.answer || poll.outcome.message !== delivery.message) await recordAnswer(manager, polled, startedAt, poll);
  if (delivery.state !== 'sent' || delivery.attemptId !== polled.attemptId) return;
  const circumstances = await circumstancesAt(manager, repository);
  const { retry, now } = circumstances;
  const outcome = outcomeInTime(poll, delivery, now);
  const step = stepAfter(outcome, delivery.attempts, circumstances);
  const dueAt = step.dueAt && nextPoll(retry, poll.isUnsettled ? now : sentAt, now);
  await moveDelivery(manager, article, delivery, { ...step, dueAt }, 'links' in outcome ? outcome.links : {});
}

/** Asks what a repository has decided about the deliveries that are `sent`: in their entries, or by acknowledgement. */
@Injectable()
export class Polls {
  constructor(
    private readonly store: Store,
    private readonly transports: Transports,
  ) {}

  /** False if none is due. */
  async pollNext(repository: Repository): Promise<boolean> {
    const { manager } = this.store;
    const delivery = await takeNextDue(manager, repository.id, 'due_at');
    if (!delivery) return false;
    const startedAt = new Date();
    const [last] = await select(manager, Attempt, 'WHERE delivery_id = $1 ORDER BY id DESC LIMIT 1', [delivery.id]);
    const earlier = last?.kind === 'poll' ? last.body : null;
    const poll = delivery.location
      ? await this.transports.of(repository).poll(this.transports.destinationOf(repository), delivery.location, earlier)
      : afterPickup(repository);
    await this.store.transaction((saving) => recordPoll(saving, delivery, repository, startedAt, poll));
    return true;
  }
}
