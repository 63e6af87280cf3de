import { posix } from 'node:path';
import { parseChecksumFile } from '@peer/archive';
import { checksumKey, isArchiveName, Refusal, secondsAfter } from '@peer/domain';
import {
  applyChecksum,
  checksumLock,
  checksumWait,
  JOB_PATIENCE_SECONDS,
  judgeAgainstChecksums,
  type Task,
} from '@peer/pipeline';
import {
  create,
  type EntityManager,
  type FileStore,
  lockNames,
  note,
  readTerms,
  rows,
  type StoredFile,
} from '@peer/store';

/** A whole file, safely on disk, and where it came from. */
export interface Arrival extends StoredFile {
  publisherId: string;
  channel: string;
  /** Absolute, within the publisher's folder. */
  path: string;
  md5: string;
}

/** Room for the sums of ten thousand files. */
const CHECKSUM_FILE_BYTES = 2 * 1024 * 1024;

/** Records a file as a submission. The tasks are to be added after the commit. */
export async function submit(
  manager: EntityManager,
  { path, ...file }: Arrival,
): Promise<{ submissionId: number; tasks: Task[] }> {
  const receivedAt = new Date();
  const named = { ...file, fileName: posix.basename(path), checksumKey: checksumKey(path), receivedAt };
  await lockNames(manager, checksumLock(named));
  // Most archives come just before their checksum, and a job for them would only find that out. None follows SWORD.
  const waits =
    file.channel !== 'sword' &&
    isArchiveName(path) &&
    (await judgeAgainstChecksums(manager, named)).outcome === 'absent';
  const moving = {
    state: 'received',
    reason: null,
    message: null,
    dueAt: secondsAfter(receivedAt, JOB_PATIENCE_SECONDS),
  } as const;
  const { id: submissionId } = await create(manager, 'submission', {
    ...named,
    ...(waits ? checksumWait(named, await readTerms(manager)) : moving),
    stage: 'verify',
    checksumVerified: false,
    contents: null,
    problems: [],
  });
  return { submissionId, tasks: waits ? [] : [{ queue: 'verify', data: { submissionId } }] };
}

async function readSums(
  files: FileStore,
  { sha256, size, path }: Arrival,
): Promise<{ md5: string; name: string | null }[]> {
  if (size > CHECKSUM_FILE_BYTES) return [];
  try {
    return parseChecksumFile(await files.read(sha256), posix.basename(path));
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** A file of one sum is about the file of its own name. A sum beside a name is about that file too. */
function sumsByKey(path: string, sums: { md5: string; name: string | null }[]): Map<string, string | null> {
  const byKey = new Map<string, string | null>();
  for (const { md5, name } of sums) {
    if (name) byKey.set(checksumKey(posix.join(posix.dirname(path), name.split(/[\\/]/).at(-1) ?? name)), md5);
  }
  if (sums.length === 1 || byKey.size === 0) byKey.set(checksumKey(path), sums[0]?.md5 ?? null);
  return byKey;
}

/** Records what a checksum file says, and applies it to the files that have come already. */
export async function takeChecksums(manager: EntityManager, files: FileStore, arrival: Arrival): Promise<Task[]> {
  const { publisherId, path, sha256 } = arrival;
  const sums = await readSums(files, arrival);
  const byKey = sumsByKey(path, sums);
  const keys = [...byKey.keys()].sort();
  const fileName = posix.basename(path);
  await lockNames(manager, ...keys.map((key) => checksumLock({ publisherId, checksumKey: key })));
  await rows(
    manager,
    `INSERT INTO checksums (publisher_id, file_name, sha256, received_at, checksum_key, md5)
     SELECT $1, $2, $3, $4, * FROM unnest($5::text[], $6::text[])`,
    [publisherId, fileName, sha256, new Date(), keys, keys.map((key) => byKey.get(key))],
  );
  if (sums.length === 0) {
    const message = `${fileName} holds no MD5 sum. Send it again as md5sum writes it.`;
    await note(manager, { subject: 'file', publisherId, reason: 'unreadable-checksum', message });
  }
  const tasks: Task[] = [];
  for (const key of keys) tasks.push(...(await applyChecksum(manager, publisherId, key)));
  return tasks;
}
