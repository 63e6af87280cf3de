import { type Reason, REASONS } from './reasons.js';
import type { IsoDate } from './record.js';
import type { ArticleState, DeliveryState, SubmissionState } from './states.js';

// Whoever has a tracking link may read these words. So they are made from codes and dates alone, and never from a
// row's message, which can hold names and addresses.

export const TRACKED_STATES = ['received', 'queued', 'accepted', 'live', 'rejected'] as const;
export type TrackedState = (typeof TRACKED_STATES)[number];

interface Standing<State> {
  state: State;
  reason: Reason | null;
}

export function isTrackingId(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

/** The public page of a submission. Only its path where the depot's address is not known. */
export function trackingLink(origin: string | null, trackingId: string): string {
  return `${origin ?? ''}/track/${trackingId}`;
}

const OF_SUBMISSION: Record<SubmissionState, string> = {
  received: 'The depot has the file, and has not read it yet.',
  accepted: 'The depot has read the file.',
  duplicate: 'The same file was received before, and this one follows it.',
  rejected: 'The depot could not take the file.',
};

export function submissionInPublic({ state, reason }: Standing<SubmissionState>): string {
  return reason && state !== 'duplicate' ? `${OF_SUBMISSION[state]} ${REASONS[reason]}` : OF_SUBMISSION[state];
}

const OF_ARTICLE: Record<ArticleState, string> = {
  incomplete: 'It waits for more from the publisher.',
  'awaiting-author': "It waits for the author's manuscript.",
  held: 'It is held until a doubt is settled.',
  excluded: 'It will not be sent to repositories.',
  embargoed: 'It is about to be sent.',
  delivering: 'It is on its way to the repositories.',
  delivered: 'Every repository that is to have it has accepted it.',
  withdrawn: 'It is sent to no further repository.',
};

export function articleInPublic(article: Standing<ArticleState> & { distributionDate: IsoDate | null }): string {
  const { state, reason, distributionDate } = article;
  if (reason === 'under-embargo' && distributionDate) return `It is under embargo until ${distributionDate}.`;
  if (!reason) return OF_ARTICLE[state];
  return state === 'delivered' ? REASONS[reason] : `${OF_ARTICLE[state]} ${REASONS[reason]}`;
}

const OF_DELIVERY: Record<Exclude<DeliveryState, 'cancelled'>, [TrackedState, string]> = {
  pending: ['queued', 'It waits to be sent.'],
  sending: ['queued', 'It is being sent.'],
  unconfirmed: ['queued', 'It was sent, and the depot is finding out whether it arrived.'],
  failed: ['queued', "It could not be sent, and waits for the depot's operator."],
  sent: ['received', 'The repository has it, and has not decided yet.'],
  accepted: ['accepted', 'The repository has accepted it.'],
  live: ['live', 'It is public.'],
  rejected: ['rejected', 'The repository has refused it.'],
};

/** Null for a delivery that was cancelled: the article has no state at that repository. */
export function deliveryInPublic({
  state,
  reason,
}: Standing<DeliveryState>): { state: TrackedState; explanation: string } | null {
  if (state === 'cancelled') return null;
  if (reason === 'awaiting-pickup') return { state: 'queued', explanation: REASONS[reason] };
  const [tracked, explanation] = OF_DELIVERY[state];
  return { state: tracked, explanation };
}
