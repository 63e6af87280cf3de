import { type Subject, TRANSITIONS } from '@peer/domain';
import {
  readDepositTallies,
  readOverlayTroubles,
  readRepositories,
  readTallies,
  readUndecided,
  readWaits,
  type Tally,
} from '@peer/reports';
import { type EntityManager, readLastRuns } from '@peer/store';
import { readTroubles, trouble } from '../overview/troubles.js';
import { depositMetrics } from './deposit-metrics.js';
import { type Family, gauge, type Sample } from './family.js';

function labelsOf({ state, reason, repositoryId }: Omit<Tally, 'count'>): Record<string, string> {
  return { ...(repositoryId !== null && { repository: repositoryId }), state, ...(reason && { reason }) };
}

/** A state that nothing is in counts 0, so that a graph shows no gap. */
function counts(subject: Subject, tallies: Tally[], repositoryIds: (string | null)[] = [null]): Sample[] {
  const states = Object.keys(TRANSITIONS[subject]).filter((state) => state !== 'new');
  const zeros = repositoryIds.flatMap((repositoryId) =>
    states.map((state) => ({ subject, state, reason: null, repositoryId, count: 0 })),
  );
  return [...zeros, ...tallies.filter((tally) => tally.subject === subject)].map((tally) => ({
    labels: labelsOf(tally),
    value: tally.count,
  }));
}

async function troubles(manager: EntityManager): Promise<Sample[]> {
  const overlay = (await readOverlayTroubles(manager)).map(({ count }) => ({ subject: 'overlay', count }));
  const found = [...(await readTroubles(manager)), ...overlay];
  return [...trouble.shape.subject.options, 'overlay'].map((subject) => ({
    labels: { subject },
    value: found.reduce((sum, one) => sum + (one.subject === subject ? one.count : 0), 0),
  }));
}

function timestamp(moment: Date | null): number {
  return (moment?.getTime() ?? 0) / 1000;
}

function secondsSince(moment: Date): number {
  return Math.max(Date.now() - moment.getTime(), 0) / 1000;
}

async function undecidedMetrics(manager: EntityManager): Promise<Family[]> {
  const kinds = (await readUndecided(manager)).map(({ subject, count, since }) => ({
    labels: { subject: subject.replaceAll(' ', '-') },
    count,
    since,
  }));
  return [
    gauge(
      'undecided',
      "What waits for a person's decision beside the way of an article.",
      kinds.map(({ labels, count }) => ({ labels, value: count })),
    ),
    gauge(
      'oldest_undecided_seconds',
      'How long the oldest of each kind has waited for a decision.',
      kinds.map(({ labels, since }) => ({ labels, value: secondsSince(since) })),
    ),
  ];
}

/** All of these are about the whole depot, and the same from every process. */
export async function databaseMetrics(manager: EntityManager): Promise<Family[]> {
  const tallies = await readTallies(manager);
  const repositories = await readRepositories(manager);
  const lastRuns = await readLastRuns(manager);
  const ids = repositories.map(({ id }) => id);
  const waits = (await readWaits(manager, tallies)).map((wait) => ({
    labels: { subject: wait.subject, ...labelsOf(wait) },
    value: secondsSince(wait.since),
  }));
  return [
    gauge('submissions', 'Received files, by state and reason.', counts('submission', tallies)),
    gauge('articles', 'Articles, by state and reason.', counts('article', tallies)),
    gauge('deliveries', 'Deliveries, by repository, state and reason.', counts('delivery', tallies, ids)),
    gauge('oldest_waiting_seconds', 'Age of the oldest item of each kind that waits.', waits),
    gauge(
      'repository_paused',
      '1 while the repository waits for an operator.',
      repositories.map(({ id, paused }) => ({ labels: { repository: id }, value: Number(paused) })),
    ),
    gauge(
      'repository_down',
      '1 while the repository is tried only now and then, because it failed to answer.',
      repositories.map(({ id, paused, reason }) => ({
        labels: { repository: id },
        value: Number(!paused && reason !== null),
      })),
    ),
    gauge('troubles', 'What fails beside the way of an article.', await troubles(manager)),
    ...(await undecidedMetrics(manager)),
    ...depositMetrics(ids, await readDepositTallies(manager)),
    gauge('last_sweep_timestamp_seconds', 'When a sweep last ended well; 0 if none has.', timestamp(lastRuns.sweep)),
    gauge('last_backup_timestamp_seconds', 'When the last whole backup began; 0 if none.', timestamp(lastRuns.backup)),
  ];
}
