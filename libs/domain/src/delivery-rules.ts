import { DAY_SECONDS, secondsAfter } from './dates.js';
import type { DeliveryOutcome } from './delivery-outcome.js';
import { retryDelaySeconds, type RetryPolicy } from './policy.js';
import type { Reason } from './reasons.js';
import type { DeliveryState } from './states.js';

/** How a transport's message says that another attempt follows. */
export const TRIED_AGAIN = 'It will be sent again.';

export interface Circumstances {
  retry: RetryPolicy;
  onUnconfirmed: 'ask' | 'resend';
  now: Date;
  /** From 0 to 1. */
  jitter: number;
}

export interface DeliveryStep {
  state: DeliveryState;
  reason: Reason | null;
  message: string | null;
  attempts: number;
  /** When it is next sent or polled. */
  dueAt: Date | null;
}

/** What a delivery becomes after a deposit. `attempts` includes that deposit. */
export function stepAfter(
  outcome: DeliveryOutcome,
  attempts: number,
  { retry, now, jitter }: Circumstances,
): DeliveryStep {
  const step = { reason: outcome.reason ?? null, message: outcome.message ?? null, attempts, dueAt: null };
  switch (outcome.kind) {
    case 'accepted':
    case 'rejected':
    case 'unconfirmed':
      return { ...step, state: outcome.kind };
    case 'sent':
      return { ...step, state: 'sent', dueAt: outcome.pollable ? nextPoll(retry, now, now) : null };
    case 'offered':
      return { ...step, state: 'pending' };
    case 'down':
    case 'pause':
      // The repository's own record says how long all its deliveries wait.
      return { ...step, state: 'pending', attempts: attempts - 1, dueAt: now };
    case 'retry': {
      if (attempts >= retry.attempts) {
        const message = `${attempts} attempts failed. The last: ${outcome.message.replace(TRIED_AGAIN, 'Retry it once that is mended.')}`;
        return { ...step, state: 'failed', reason: 'attempts-used-up', message };
      }
      const delay = retryDelaySeconds(retry, attempts, jitter, outcome.retryAfterSeconds);
      return { ...step, state: 'pending', dueAt: secondsAfter(now, delay) };
    }
  }
}

/** The step that follows `unconfirmed` without a person, or null. Only a repository's own wish allows one. */
export function stepAfterDoubt(attempts: number, circumstances: Circumstances): DeliveryStep | null {
  if (circumstances.onUnconfirmed !== 'resend' || attempts >= circumstances.retry.attempts) return null;
  const message = 'The package may have arrived. It is sent again, because the repository has onUnconfirmed: resend.';
  return stepAfter({ kind: 'retry', reason: 'no-answer', message }, attempts, circumstances);
}

/** Asks less and less often: after a quarter of the time that the decision has taken so far. */
export function nextPoll(retry: RetryPolicy, since: Date, now: Date): Date {
  const waited = (now.getTime() - since.getTime()) / 1000;
  return secondsAfter(now, Math.min(Math.max(waited / 4, retry.firstDelaySeconds), retry.maxDelaySeconds));
}

export const ANSWER_DAYS = 30;

/** From then on, a person is to ask the repository what has become of the package. */
export function answerDeadline(sentAt: Date): Date {
  return secondsAfter(sentAt, ANSWER_DAYS * DAY_SECONDS);
}

const FIRST_CHECK_SECONDS = 600;
const LONGEST_CHECK_WAIT_SECONDS = 30 * DAY_SECONDS;

/** Each wait is as long as all before it. */
function doubling(firstSeconds: number, since: Date, now: Date): Date {
  const waited = (now.getTime() - since.getTime()) / 1000;
  return secondsAfter(now, Math.min(Math.max(waited, firstSeconds), LONGEST_CHECK_WAIT_SECONDS));
}

/** When to look whether a deposit has become public. Some never will. */
export function nextCheck(since: Date, now: Date): Date {
  return doubling(FIRST_CHECK_SECONDS, since, now);
}

/** When to look again for a doubtful package that a search did not find. */
export function nextSearch(retry: RetryPolicy, since: Date, now: Date): Date {
  return doubling(retry.firstDelaySeconds, since, now);
}
