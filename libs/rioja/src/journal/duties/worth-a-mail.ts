import type { Reason } from '@peer/domain';
import type { PaperState } from '../papers.js';
import type { Duty } from './schedule.js';

/** A repository's short outage is nothing to mail about. */
const FAILURES_BEFORE_MAIL = 5;

/** Whether editors are told that a duty, as it was claimed, has failed once more for this reason. */
export function isWorthAMail(duty: Duty, state: PaperState, reason: Reason): boolean {
  const failures = duty.failures + 1;
  if (duty.kind !== 'follow' || state !== 'accepted') return failures === FAILURES_BEFORE_MAIL;
  // Or a repository that is down for a day would bring a mail for every paper that the journal has published.
  if (reason !== 'paper-vanished') return false;
  // The fifth failure may have passed in silence, during an outage.
  return failures === FAILURES_BEFORE_MAIL || (failures > FAILURES_BEFORE_MAIL && duty.reason !== reason);
}
