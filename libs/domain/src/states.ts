export type SubmissionState = 'received' | 'accepted' | 'duplicate' | 'rejected';
export type ArticleState =
  'incomplete' | 'awaiting-author' | 'held' | 'excluded' | 'embargoed' | 'delivering' | 'delivered' | 'withdrawn';
export type DeliveryState =
  'pending' | 'sending' | 'sent' | 'accepted' | 'live' | 'rejected' | 'unconfirmed' | 'failed' | 'cancelled';

export interface States {
  submission: SubmissionState;
  article: ArticleState;
  delivery: DeliveryState;
}
export type Subject = keyof States;

const UNRELEASED = ['incomplete', 'awaiting-author', 'held', 'excluded', 'embargoed'] as const;

/** From each state, the states that may follow. `new` stands for a row that does not exist yet. */
export const TRANSITIONS: { [S in Subject]: Record<States[S] | 'new', readonly States[S][]> } = {
  submission: {
    new: ['received'],
    received: ['accepted', 'duplicate', 'rejected'],
    // A late checksum can overturn a result either way, and an operator can have a file read again.
    accepted: ['rejected', 'received'],
    duplicate: ['rejected'],
    rejected: ['received', 'accepted'],
  },
  article: {
    new: UNRELEASED,
    incomplete: [...UNRELEASED, 'withdrawn'],
    'awaiting-author': [...UNRELEASED, 'withdrawn'],
    held: [...UNRELEASED, 'withdrawn'],
    excluded: [...UNRELEASED, 'withdrawn'],
    // The only way out of the dark.
    embargoed: [...UNRELEASED, 'delivering', 'delivered', 'withdrawn'],
    delivering: [...UNRELEASED, 'delivered', 'withdrawn'],
    delivered: [...UNRELEASED, 'delivering', 'withdrawn'],
    withdrawn: [],
  },
  delivery: {
    // After a restore, a delivery may have left although this depot has never sent it.
    new: ['pending', 'unconfirmed'],
    // An answer can come after its sender was given up for dead, so a waiting delivery may still be settled.
    pending: ['sending', 'cancelled', 'accepted', 'sent', 'rejected', 'unconfirmed'],
    sending: ['accepted', 'sent', 'pending', 'rejected', 'unconfirmed', 'failed'],
    // Only an operator sends one again, and only when no answer is to be expected.
    sent: ['accepted', 'live', 'rejected', 'pending'],
    accepted: ['live', 'rejected'],
    live: [],
    // An empty acknowledgement may be followed by the real one.
    rejected: ['pending', 'cancelled', 'accepted'],
    unconfirmed: ['accepted', 'sent', 'pending', 'rejected', 'failed'],
    failed: ['pending', 'accepted', 'sent', 'cancelled'],
    // Only one that was cancelled for no longer matching, when it matches again.
    cancelled: ['pending'],
  },
};

/** Staying in a state, with another reason, is always allowed. */
export function mayMove<S extends Subject>(subject: S, from: States[S] | 'new', to: States[S]): boolean {
  return from === to || TRANSITIONS[subject][from].includes(to);
}

export function isReleased(state: ArticleState): boolean {
  return state === 'delivering' || state === 'delivered';
}

/** Whether the repository has the package, or may have it. */
export function hasLeft(state: DeliveryState): boolean {
  return ['sending', 'sent', 'accepted', 'live', 'unconfirmed'].includes(state);
}

/** Whether the repository has the package or may have it, by its deposit or by a download. */
export function mayHavePackage({ state, downloadedAt }: { state: DeliveryState; downloadedAt?: Date | null }): boolean {
  return hasLeft(state) || Boolean(downloadedAt);
}

/** The state of a released article, from those of its deliveries. */
export function releasedState(deliveries: DeliveryState[]): 'delivering' | 'delivered' {
  return deliveries.every((state) => ['accepted', 'live', 'cancelled'].includes(state)) ? 'delivered' : 'delivering';
}
