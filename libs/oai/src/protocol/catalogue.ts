import type { DublinCore } from './dublin-core.js';

export interface Identity {
  /** A domain name: the middle part of each identifier. */
  repositoryId: string;
  repositoryName: string;
  adminEmail: string;
}

export interface OaiSet {
  spec: string;
  name: string;
}

export interface OaiRecord {
  /** The last part of its identifier. */
  localId: string;
  /** When it last changed, in microseconds since 1970. No two records have the same, and each new one is the highest. */
  stamp: number;
  set: string;
  /** Null for a deleted record. */
  metadata: DublinCore | null;
}

/** The records whose stamps lie between two, both included. */
export interface Selection {
  first: number;
  last: number;
  set: string | null;
}

/** All that the protocol asks of a repository, for one request. */
export interface Catalogue {
  identity: Identity;
  baseUrl: string;
  sets: OaiSet[];
  /** Every stamp before this one can be seen, so a harvester may go on from here. */
  now: number;
  earliestStamp(): Promise<number | null>;
  find(localId: string): Promise<OaiRecord | null>;
  /** In the order of their stamps. */
  list(selection: Selection, limit: number): Promise<OaiRecord[]>;
}
