import type { Reason } from '@peer/domain';
import { change, type EntityManager, MetadataPass, select, Submission } from '@peer/store';
import { linkPasses } from '../articles/link.js';
import type { Task } from '../queues/queue-table.js';
import { judgeAgainstChecksums } from './checksum-gate.js';
import { conclude, sendTo } from './progress.js';

const CHECKSUM_REASONS: (Reason | null)[] = [
  'checksum-mismatch',
  'checksum-missing',
  'unreadable-checksum',
  'unfinished-table',
];

async function recheck(manager: EntityManager, submission: Submission): Promise<Task[]> {
  if (submission.stage === 'verify') return [await sendTo(manager, submission, 'verify')];
  const isRejected = submission.state === 'rejected';
  if (isRejected && !CHECKSUM_REASONS.includes(submission.reason)) return [];
  const finding = await judgeAgainstChecksums(manager, submission);
  if (finding.outcome === 'verified') {
    if (isRejected) return [await sendTo(manager, submission, 'verify')];
    await change(manager, 'submission', submission, { checksumVerified: true });
  } else if (finding.outcome === 'refuted') {
    await conclude(manager, submission, 'rejected', finding.problem);
    // In the same transaction, so that nothing leaves between the checksum's acknowledgement and the hold.
    const linked = await select(manager, MetadataPass, 'WHERE submission_id = $1 AND article_id IS NOT NULL', [
      submission.id,
    ]);
    if (linked.length > 0) await linkPasses(manager, submission, linked);
  }
  return [];
}

/** Applies a checksum that has just been recorded to the files of its name. The caller holds that name's lock. */
export async function applyChecksum(manager: EntityManager, publisherId: string, checksumKey: string): Promise<Task[]> {
  const unverified = await select(
    manager,
    Submission,
    'WHERE publisher_id = $1 AND checksum_key = $2 AND NOT checksum_verified ORDER BY id FOR NO KEY UPDATE',
    [publisherId, checksumKey],
  );
  const tasks: Task[] = [];
  for (const submission of unverified) tasks.push(...(await recheck(manager, submission)));
  return tasks;
}
