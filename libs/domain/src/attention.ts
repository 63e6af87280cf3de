import type { Reason } from './reasons.js';
import type { Subject } from './states.js';

export const REMEDIES = [
  'add-journal',
  'edit-journal',
  'set-country',
  'set-date',
  'set-embargo',
  'correct',
  'replace-pdf',
  'lift-hold',
  'withdraw',
  'reprocess',
  'retry',
  'mark-arrived',
  'send-again',
  'replace-lost',
  'dismiss',
] as const;
export type Remedy = (typeof REMEDIES)[number];

export interface Cause {
  subject: Subject;
  state: string;
  reason: Reason | null;
}

const BY_REASON: Partial<Record<Reason, Remedy[]>> = {
  'unknown-journal': ['add-journal', 'correct'],
  'ambiguous-journal': ['edit-journal', 'correct'],
  'foreign-journal': ['edit-journal', 'withdraw'],
  'missing-embargo': ['edit-journal', 'set-embargo'],
  'missing-country': ['set-country'],
  'ambiguous-country': ['set-country'],
  'missing-publication-date': ['set-date'],
  'unreadable-date': ['set-date'],
  'unreadable-embargo': ['set-embargo'],
  'missing-title': ['correct'],
  'missing-creator': ['correct'],
  'missing-identifier': ['correct'],
  'missing-full-text': ['replace-pdf'],
  'left-before-change': ['withdraw'],
  'sealed-date-moved': [],
  'system-fault': [],
};

const UNANSWERED: Reason[] = ['cannot-poll', 'answer-overdue'];

/** A delivery that has left, and of which the repository cannot be expected to say more by itself. */
export function isUnanswered({ state, reason }: Omit<Cause, 'subject'>): boolean {
  return state === 'sent' && reason !== null && UNANSWERED.includes(reason);
}

export function waitsForPerson({ state, reason }: Cause): boolean {
  if (reason === 'superseded') return false;
  return (
    ['rejected', 'held', 'incomplete', 'unconfirmed', 'failed'].includes(state) ||
    ['system-fault', 'partly-read', 'left-before-change', 'sealed-date-moved', ...UNANSWERED].includes(reason ?? '')
  );
}

function mendings({ subject, state, reason }: Cause): Remedy[] {
  if (subject === 'submission') return state === 'rejected' ? ['reprocess'] : [];
  if (subject === 'article') return (reason && BY_REASON[reason]) ?? ['lift-hold', 'withdraw'];
  if (state === 'unconfirmed') return ['mark-arrived', 'send-again'];
  if (isUnanswered({ state, reason })) return ['mark-arrived', 'replace-lost'];
  if (state === 'sent') return ['mark-arrived'];
  return state === 'failed' ? ['retry', 'mark-arrived'] : ['retry'];
}

/** What an operator can do about a cause, the likeliest first. */
export function remediesFor(cause: Cause): Remedy[] {
  return waitsForPerson(cause) ? [...mendings(cause), 'dismiss'] : [];
}
