import { type DeliveryOutcome, type Reason, TRIED_AGAIN } from '@peer/domain';
import { quotable } from '../redaction.js';
import type { Destination } from '../transport.js';
import { said, type Reading } from './reading.js';
import { canBePolled, receiptLinks } from './receipt-links.js';

export const LOOK_FIRST = 'Look for it in the repository, then confirm the delivery or send it again.';
const THEN_RESUME = 'then resume the repository.';

interface Meaning {
  kind: Exclude<DeliveryOutcome['kind'], 'accepted' | 'sent' | 'offered'>;
  reason: Reason;
  /** Follows the sentence that says who answered what. */
  advice: string;
}

const meaning = (kind: Meaning['kind'], reason: Reason, advice: string): Meaning => ({ kind, reason, advice });

const AWAY = meaning('down', 'repository-down', 'It is busy or down; the package will be sent when it is back.');
const DAMAGED = meaning(
  'retry',
  'damaged-in-transit',
  `The bytes that arrived differ from the checksum. ${TRIED_AGAIN}`,
);
const REFUSED = meaning('rejected', 'refused-by-repository', 'Settle the cause with its manager, then send it again.');
const TOO_LARGE = meaning(
  'rejected',
  'refused-by-repository',
  'Ask its manager to raise the size limit, then send it again.',
);
const WRONG_KIND = meaning(
  'rejected',
  'refused-by-repository',
  '`peer-depot repository check` shows which packagings it takes. Settle that, then send it again.',
);
const NO_MEDIATION = meaning(
  'rejected',
  'refused-by-repository',
  'Take onBehalfOf out of its set-up, then send it again.',
);
const UNKNOWN_OWNER = meaning('pause', 'login-refused', `Check onBehalfOf, ${THEN_RESUME}`);
const NOT_STORED = meaning(
  'retry',
  'ingest-failed',
  `The answer shows that the package was not stored. ${TRIED_AGAIN}`,
);
const CUT = meaning('retry', 'request-cut', `The answer came before the whole package had left. ${TRIED_AGAIN}`);
const UNCLEAR = meaning('unconfirmed', 'unclear-answer', `That does not show whether it was stored. ${LOOK_FIRST}`);
const GATEWAY = meaning('unconfirmed', 'no-answer', `A gateway gave up, perhaps after it was stored. ${LOOK_FIRST}`);
const PREMATURE = meaning('unconfirmed', 'unclear-answer', `But the whole package had not left. ${LOOK_FIRST}`);

/** Statuses that mean the same whatever the body says. */
const BY_STATUS: Record<number, Meaning> = {
  401: meaning('pause', 'login-refused', `Check the user name and the password, ${THEN_RESUME}`),
  403: meaning('pause', 'login-refused', `Ask its manager for the right to deposit, ${THEN_RESUME}`),
  404: meaning('pause', 'collection-not-found', `Check the collection's address (url), ${THEN_RESUME}`),
  408: meaning('retry', 'request-timeout', `It gave up waiting for the package. ${TRIED_AGAIN}`),
  413: TOO_LARGE,
  415: WRONG_KIND,
  429: AWAY,
  503: AWAY,
};

function meaningOf(destination: Destination, { status, error, location, requestLeft }: Reading): Meaning {
  if (status === 401 && error === 'targetOwnerUnknown') return UNKNOWN_OWNER;
  if (BY_STATUS[status]) return BY_STATUS[status];
  if (status >= 300 && status < 400) {
    const target = location ? ` to ${quotable(destination, location)}` : '';
    const advice = `It redirects${target}, and a deposit follows no redirect. Check the url and the login, ${THEN_RESUME}`;
    return meaning('pause', 'redirected', advice);
  }
  if (status >= 400 && status < 500) {
    if (error === 'mediationNotAllowed') return NO_MEDIATION;
    // Without mediation, the checksum is the only precondition that a bare 412 can mean.
    const isBareMismatch = status === 412 && error === null && !destination.onBehalfOf;
    return error === 'checksumMismatch' || isBareMismatch ? DAMAGED : REFUSED;
  }
  if (!requestLeft) return status === 201 || status === 202 ? PREMATURE : CUT;
  if (status === 502 || status === 504) return GATEWAY;
  if (error === null || error === 'other') return UNCLEAR;
  return error === 'checksumMismatch' ? DAMAGED : NOT_STORED;
}

function accepted({ name }: Destination, subject: string, reading: Reading): DeliveryOutcome {
  const links = receiptLinks(reading.receipt, reading.location);
  if (reading.receipt) return { kind: 'accepted', links };
  const message = `${name} stored ${subject} (${said(reading)}), but no readable receipt came, so its links may be missing. Do not send it again.`;
  return { kind: 'accepted', links, reason: 'unreadable-receipt', message };
}

function awaitingDecision({ name, url }: Destination, subject: string, reading: Reading): DeliveryOutcome {
  const links = receiptLinks(reading.receipt, reading.location);
  const { location } = links;
  const received = `${name} has received ${subject} and has not decided yet (${said(reading)}).`;
  if (canBePolled(location, url)) {
    const message = `${received} The depot will keep asking.`;
    return { kind: 'sent', links, pollable: true, reason: 'awaiting-treatment', message };
  }
  const message = `${received} It gave no address on its own origin at which the depot could ask, so ask its manager for the decision.`;
  return { kind: 'sent', links, pollable: false, reason: 'cannot-poll', message };
}

/** What the answer to a deposit means. `subject` names the package. */
export function outcomeOfAnswer(destination: Destination, subject: string, reading: Reading): DeliveryOutcome {
  const { status, receipt, requestLeft, retryAfterSeconds } = reading;
  if (requestLeft && status >= 200 && status < 300) {
    if (status === 202) return awaitingDecision(destination, subject, reading);
    if (status === 201 || receipt) return accepted(destination, subject, reading);
  }
  const { kind, reason, advice } = meaningOf(destination, reading);
  const verb = kind === 'unconfirmed' ? 'did not confirm' : 'did not take';
  const message = `${destination.name} ${verb} ${subject} (${said(reading)}). ${advice}`;
  const waits = (kind === 'retry' || kind === 'down') && retryAfterSeconds !== undefined;
  return { kind, reason, message, ...(waits && { retryAfterSeconds }) };
}
