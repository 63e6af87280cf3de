import type { Reason } from './reasons.js';

/** Where a repository keeps a deposit, as far as its receipt says. */
export interface ReceiptLinks {
  location?: string;
  landingUrl?: string;
  pdfUrl?: string;
  /** From an acknowledgement file. */
  identifier?: string;
}

/** What one exchange with a repository means, whatever the protocol. */
export type DeliveryOutcome =
  /** Stored. */
  | { kind: 'accepted'; links: ReceiptLinks; reason?: Reason; message?: string }
  /** Received, and not decided yet. */
  | { kind: 'sent'; links: ReceiptLinks; pollable: boolean; reason: Reason; message: string }
  /** Ready for the repository to fetch. */
  | { kind: 'offered'; reason: Reason; message: string }
  | { kind: Failure; reason: Reason; message: string; retryAfterSeconds?: number };

/** Asking about a package never leads to sending it again. */
export type PollOutcome = DeliveryOutcome & { kind: 'accepted' | 'sent' | 'rejected' };

type Failure =
  /** Nothing was stored, and the attempt counts. */
  | 'retry'
  /** Nothing was stored because the repository is away; no attempt is used up. */
  | 'down'
  /** Nothing was stored, and nothing will be until a person mends the set-up. */
  | 'pause'
  | 'rejected'
  /** It may have been stored. */
  | 'unconfirmed';
