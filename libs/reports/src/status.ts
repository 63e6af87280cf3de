import {
  type EntityManager,
  type LastRuns,
  readLastRuns,
  readSources,
  Repository,
  select,
  type Source,
} from '@peer/store';
import { readAttention } from './console/attention.js';
import { readFailingWebhooks, type SubscriptionStanding } from './feed-standing.js';
import { type MailTrouble, readMailTroubles } from './mails.js';
import { type OverlayTrouble, readOverlayTroubles } from './overlay-troubles.js';
import { readSnapshotPlan } from './snapshots/schedule.js';
import { endOfTally, readTallies, type Tally } from './tallies.js';
import { readUndecided, type Undecided } from './undecided.js';

/** Things that wait for a person for one cause, with the newest of them. */
export interface Concern extends Tally {
  example: { id: number; message: string | null };
}

export type RepositoryStatus = Pick<Repository, 'id' | 'name' | 'paused' | 'reason' | 'message' | 'notBefore'>;

export interface Status {
  tallies: Tally[];
  repositories: RepositoryStatus[];
  concerns: Concern[];
  lastRuns: LastRuns;
  /** When the oldest file came that waits for nothing but a worker. */
  unreadSince: Date | null;
  mail: MailTrouble[];
  failingWebhooks: SubscriptionStanding[];
  /** Watched folders and pulls. */
  sources: Omit<Source, 'settings'>[];
  undecided: Undecided[];
  /** The count of the author deposits among those. */
  depositsToReview: number;
  overlayTroubles: OverlayTrouble[];
  /** Why the last snapshot failed. */
  snapshotFailure: string | null;
}

export async function readRepositories(manager: EntityManager): Promise<RepositoryStatus[]> {
  const repositories = await select(manager, Repository, 'ORDER BY id');
  return repositories.map(({ id, name, paused, reason, message, notBefore }) => ({
    id,
    name,
    paused,
    reason,
    message,
    notBefore,
  }));
}

export async function readStatus(manager: EntityManager): Promise<Status> {
  const tallies = await readTallies(manager);
  const concerns: Concern[] = [];
  for (const tally of await readAttention(manager, tallies)) {
    const example = await endOfTally<Concern['example']>(manager, tally, 'newest undismissed', 'id, message');
    if (example) concerns.push({ ...tally, example });
  }
  const unread = tallies.find(({ state, reason }) => state === 'received' && reason === null);
  const oldest = unread && (await endOfTally<{ since: Date }>(manager, unread, 'oldest', 'changed_at AS since'));
  const undecided = await readUndecided(manager);
  return {
    tallies,
    repositories: await readRepositories(manager),
    concerns,
    lastRuns: await readLastRuns(manager),
    unreadSince: oldest?.since ?? null,
    sources: (await readSources(manager)).map((source) => ({ ...source, settings: undefined })),
    mail: await readMailTroubles(manager),
    failingWebhooks: await readFailingWebhooks(manager),
    undecided,
    depositsToReview: undecided.find(({ subject }) => subject === 'author deposit')?.count ?? 0,
    overlayTroubles: await readOverlayTroubles(manager),
    snapshotFailure: (await readSnapshotPlan(manager)).failure,
  };
}
