import { counted, type Subject, TRANSITIONS } from '@peer/domain';
import { type Concern, readStatus, type RepositoryStatus, type Status, type Tally } from '@peer/reports';
import { columns } from '../columns.js';
import { withDatabase } from '../with-store.js';

const WORKER_PATIENCE_MS = 60_000;
const PLURALS: Record<Subject, string> = { submission: 'submissions', article: 'articles', delivery: 'deliveries' };

function counts(subject: Subject, tallies: Tally[]): string[] {
  const inState = (state: string): number =>
    tallies.reduce((sum, tally) => sum + (tally.subject === subject && tally.state === state ? tally.count : 0), 0);
  const parts = Object.keys(TRANSITIONS[subject]).flatMap((state) =>
    inState(state) > 0 ? `${inState(state)} ${state}` : [],
  );
  return [PLURALS[subject], parts.join(', ') || 'none'];
}

function utc(moment: Date): string {
  return `${moment.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

function sweepRows({ lastRuns: { sweep } }: Status): string[][] {
  if (!sweep || Date.now() - sweep.getTime() < WORKER_PATIENCE_MS) return [];
  return [['workers', `No sweep has ended since ${utc(sweep)}. Start \`peer-depot serve\`, or read its log.`]];
}

function unreadRows({ unreadSince }: Status): string[][] {
  if (!unreadSince || Date.now() - unreadSince.getTime() < WORKER_PATIENCE_MS) return [];
  const wait = `Files have waited to be read since ${utc(unreadSince)}. They may change an embargo, so articles wait for them.`;
  return [['unread files', `${wait} Check that a worker runs, and that no queue is paused in the dashboard.`]];
}

function healthOf({ paused, reason, notBefore }: RepositoryStatus): string {
  if (paused) return `paused (${reason})`;
  if (!reason) return 'well';
  const isWaiting = notBefore && notBefore > new Date();
  return `in trouble (${reason})${isWaiting ? `, next try at ${utc(notBefore)}` : ''}`;
}

function concernRow({ subject, state, reason, repositoryId, count, example }: Concern): (string | string[])[] {
  const which = `${count > 1 ? 'The newest is ' : ''}${subject} ${example.id}`;
  return [
    `${count} ${count === 1 ? subject : PLURALS[subject]}${repositoryId ? ` to ${repositoryId}` : ''}`,
    [`${state}: ${reason}`, `${which[0]?.toUpperCase()}${which.slice(1)}: ${example.message}`],
  ];
}

function troubleRow({ id, paused, reason, message }: RepositoryStatus): (string | string[])[] {
  const remedy =
    paused && reason !== 'paused-by-operator' ? [`When that is settled: peer-depot repository resume ${id}`] : [];
  return [`repository ${id}`, [`${paused ? 'paused' : 'in trouble'}: ${reason}`, message ?? '', ...remedy]];
}

function sourceRows({ sources }: Status): (string | string[])[][] {
  return sources
    .filter(({ reason }) => reason)
    .map(({ channel, publisherId, reason, message }) => [
      `${channel} of ${publisherId}`,
      [`in trouble: ${reason}`, message ?? ''],
    ]);
}

function mailRows({ mail }: Status): (string | string[])[][] {
  return mail.map(({ state, reason, count, example }) => [
    counted(count, 'mail'),
    [`${state}: ${reason}`, `${count > 1 ? 'The newest is mail' : 'Mail'} ${example.id}: ${example.message}`],
  ]);
}

function undecidedRows({ undecided }: Status): (string | string[])[][] {
  return undecided.map(({ subject, count, since, remedy }) => [
    counted(count, subject),
    [remedy, `${count > 1 ? 'The oldest' : 'It'} has waited since ${utc(since)}.`],
  ]);
}

export async function status({ json }: { json?: boolean }): Promise<void> {
  const report = await withDatabase(({ manager }) => readStatus(manager));
  if (json) return console.log(JSON.stringify(report));
  const { tallies, repositories, concerns } = report;
  const attention = [
    ...sweepRows(report),
    ...unreadRows(report),
    ...repositories.filter(({ reason }) => reason).map(troubleRow),
    ...concerns.map(concernRow),
    ...undecidedRows(report),
    ...report.overlayTroubles.map(({ subject, count, reason, message }) => [
      counted(count, subject),
      [`held up, ${reason}`, message],
    ]),
    ...sourceRows(report),
    ...mailRows(report),
    ...report.failingWebhooks.map(({ repository, reason, message }) => [
      `webhook of ${repository}`,
      [`failing: ${reason}`, message ?? ''],
    ]),
    ...(report.snapshotFailure ? [['snapshots', report.snapshotFailure]] : []),
  ];
  const sections = [
    `By state\n${columns((Object.keys(PLURALS) as Subject[]).map((subject) => counts(subject, tallies)))}`,
    repositories.length > 0
      ? `Repositories\n${columns(repositories.map((one) => [one.id, healthOf(one)]))}`
      : 'No repository is set up.',
    attention.length > 0 ? `Needs attention\n${columns(attention)}` : 'Nothing needs attention.',
  ];
  console.log(sections.join('\n\n'));
}
