import type { DeliveryOutcome, PollOutcome, ReceiptLinks } from '@peer/domain';
import type { Finding } from './findings.js';

/** Case-insensitive regular expressions. A list that is given replaces the default list of its name. */
export interface TreatmentPatterns {
  accepted?: string[];
  rejected?: string[];
  pending?: string[];
}

export interface Destination {
  name: string;
  url: string;
  username: string | null;
  password: string | null;
  timeoutSeconds: number;
  packagingUri: string;
  /** The URI of each of the depot's packagings, from which a check proposes one. */
  packagingUris?: Record<string, string>;
  /** PEM certificates that are trusted instead of the public authorities. */
  ca?: string;
  treatment?: TreatmentPatterns;
  serviceDocumentUrl?: string;
  onBehalfOf?: string;
  md5Encoding?: 'hex' | 'base64';
  /** The SHA-256 fingerprint of an SFTP server's key. */
  hostKey?: string;
  privateKey?: string;
}

export interface Parcel {
  fileName: string;
  bytes: Buffer;
  /** In hex. */
  md5: string;
}

/** What the repository said, fit to be stored: it holds no cookie and no credentials. */
export interface Answer {
  /** Null for an acknowledgement file. */
  status: number | null;
  headers: Record<string, string>;
  body: Buffer;
}

export interface Exchange {
  outcome: DeliveryOutcome;
  answer: Answer | null;
}

export interface Poll extends Exchange {
  outcome: PollOutcome;
  /** The repository answered, but not about the deposit. */
  isBlind?: boolean;
  /** An acknowledgement is there that may not be whole yet. It counts once it is seen again unchanged. */
  isUnsettled?: boolean;
  /** Where the repository says that an undecided item stands. */
  standing?: string;
}

/** A package that may have arrived. */
export interface Sought {
  packageName: string;
  packageMd5: string | null;
  /** Nothing that the repository got before this can be it. */
  notBefore: Date;
}

export interface Search {
  /** By package name, for those whose fate is now certain. */
  found: Map<string, DeliveryOutcome>;
  /** A passing fault ended the search, so that another may find more. */
  wasCutShort: boolean;
}

export interface SendHooks {
  /** Awaited as soon as the status is known, before the body is parsed. `location` is absolute. */
  onStatus(status: number, location: string | null): Promise<void>;
  /**
   * For a protocol in which one last step makes the package visible: awaited before that step, which is not taken
   * unless this is true.
   */
  onHandover?(): Promise<boolean>;
  /** Ends the exchange: in `retry` if the package had not fully left, else in `unconfirmed`. */
  signal?: AbortSignal;
}

export interface Transport {
  /** Throws only what `onStatus` throws, never for anything that the network or the server does. */
  send(destination: Destination, parcel: Parcel, hooks: SendHooks): Promise<Exchange>;
  /** Ends in `accepted`, `rejected` or `sent`; the last also for any failure to ask. `earlier` is the last poll's body. */
  poll(destination: Destination, location: string, earlier?: Buffer | null): Promise<Poll>;
  seek(destination: Destination, sought: Sought[], signal?: AbortSignal): Promise<Search>;
  /** Whether anyone can read the article at one of these links. Null if the depot may follow none of them. */
  isPublic(destination: Destination, links: ReceiptLinks): Promise<boolean | null>;
  /** Tries the set-up, and leaves nothing in the repository. */
  check(destination: Destination, sample: () => Parcel): Promise<Finding[]>;
  /** Whether the repository answers at all, found without depositing anything. */
  probe(destination: Destination): Promise<boolean>;
  /** What a status means by itself: after a crash, nothing else is known of the answer. */
  outcomeOfStatus?(destination: Destination, status: number, location: string | null): DeliveryOutcome;
  /** After a crash with no status. */
  mayHaveLeft(wasHandedOver: boolean): boolean;
  close(): Promise<void>;
}
