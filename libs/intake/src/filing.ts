import { posix } from 'node:path';
import { checksumKey, kindOfName, secondsAfter } from '@peer/domain';
import { checksumLock, conclude, sendTo, type Task } from '@peer/pipeline';
import {
  byId,
  change,
  type EntityManager,
  type FileStore,
  type FolderEntry,
  lockNames,
  note,
  readTerms,
  Submission,
} from '@peer/store';
import { type Arrival, submit, takeChecksums } from './arrivals.js';
import { deleteEntry, pathOf, putEntry } from './entries.js';

const RENAME_PATIENCE_SECONDS = 3600;

export function arrivalOf(entry: FolderEntry, channel: string, path: string = pathOf(entry)): Arrival {
  return {
    publisherId: entry.publisherId,
    channel,
    path,
    size: entry.size,
    sha256: entry.sha256 ?? '',
    md5: entry.md5 ?? '',
  };
}

/** Does with a whole file what its name calls for, and shows it in the publisher's folder. */
export async function fileArrival(manager: EntityManager, files: FileStore, arrival: Arrival): Promise<Task[]> {
  const { publisherId, path, size, sha256, md5 } = arrival;
  const content = { kind: 'file', size, sha256, md5, modifiedAt: new Date() } as const;
  const kind = kindOfName(posix.basename(path));
  if (kind === 'submission') {
    const { submissionId, tasks } = await submit(manager, arrival);
    await putEntry(manager, publisherId, path, { ...content, submissionId });
    return tasks;
  }
  if (kind === 'checksum') {
    const tasks = await takeChecksums(manager, files, arrival);
    await putEntry(manager, publisherId, path, content);
    return tasks;
  }
  const seconds =
    kind === 'temporary' ? RENAME_PATIENCE_SECONDS : (await readTerms(manager)).policy.checksumGraceSeconds;
  await putEntry(manager, publisherId, path, {
    ...content,
    channel: arrival.channel,
    dueAt: secondsAfter(content.modifiedAt, seconds),
  });
  await note(manager, {
    subject: 'file',
    publisherId,
    message: `${path} (SHA-256 ${sha256}) is stored, and waits for its final name.`,
  });
  return [];
}

/** Gives a whole file another name. One that has been read already only moves: it is not read twice. */
export async function renameFile(
  manager: EntityManager,
  files: FileStore,
  entry: FolderEntry,
  to: string,
  channel: string,
): Promise<Task[]> {
  const { publisherId, submissionId } = entry;
  await deleteEntry(manager, publisherId, pathOf(entry));
  const named = { fileName: posix.basename(to), checksumKey: checksumKey(to) };
  await lockNames(manager, checksumLock({ publisherId, ...named }));
  const submission = submissionId === null ? undefined : await byId(manager, Submission, submissionId, 'lock');
  const isFinal = kindOfName(named.fileName) === 'submission';
  if (!submission || (submission.state === 'rejected' && isFinal))
    return fileArrival(manager, files, arrivalOf(entry, channel, to));

  await putEntry(manager, publisherId, to, entry);
  if (submission.stage !== 'verify' || !isFinal) return [];
  await note(manager, {
    subject: 'submission',
    publisherId,
    submissionId,
    message: `${submission.fileName} was renamed to ${named.fileName}.`,
  });
  await change(manager, 'submission', submission, named);
  return [await sendTo(manager, submission, 'verify')];
}

/** The upload of this submission has been continued, so it was only the beginning of a file. */
export async function supersede(manager: EntityManager, submissionId: number): Promise<void> {
  const submission = await byId(manager, Submission, submissionId, 'lock');
  if (submission?.stage !== 'verify' && submission?.state !== 'rejected') return;
  const message = `The upload of ${submission.fileName} was continued after ${submission.size} bytes, and the longer file takes its place.`;
  await conclude(manager, submission, 'rejected', { code: 'superseded', message });
}
