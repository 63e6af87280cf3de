import { posix } from 'node:path';
import { type EntityManager, type FolderEntry, lockNames, rows } from '@peer/store';
import { describeRejection, type Rejection, REJECTION_COLUMNS } from './rejection.js';

const SUFFIX = '.rejected.txt';
const NAME_BYTES = 255;
const BATCH = 100;

export const REPORTS_ARE_DUE = 'EXISTS (SELECT FROM rejections WHERE NOT filed)';

export function isReportName(path: string): boolean {
  return path.toLowerCase().endsWith(SUFFIX);
}

export function reportNameOf(fileName: string): string {
  const kept = [...fileName].slice(0, NAME_BYTES);
  while (Buffer.byteLength(kept.join('') + SUFFIX) > NAME_BYTES) kept.pop();
  return kept.join('') + SUFFIX;
}

/** Where the file was put, if that folder is still there. A checksum key is its path in lower case. */
async function directoryOf(manager: EntityManager, { publisherId, checksumKey }: Rejection): Promise<string> {
  const wanted = posix.dirname(checksumKey);
  if (wanted === '/') return wanted;
  const directories = await rows<Pick<FolderEntry, 'directory' | 'name'>>(
    manager,
    "SELECT directory, name FROM folder_entries WHERE publisher_id = $1 AND kind = 'directory'",
    [publisherId],
  );
  const paths = directories.map(({ directory, name }) => posix.join(directory, name));
  return paths.find((path) => path.toLowerCase() === wanted) ?? '/';
}

async function file(manager: EntityManager, rejection: Rejection): Promise<void> {
  const { id, submissionId, publisherId, fileName, outdated } = rejection;
  const report = outdated ? null : `${describeRejection(rejection, Infinity)}\n`;
  await rows(manager, 'UPDATE rejections SET (report, filed) = ($2, true) WHERE id = $1', [id, report]);
  await rows(manager, "DELETE FROM folder_entries WHERE kind = 'report' AND submission_id = $1", [submissionId]);
  if (report === null) return;
  await rows(
    manager,
    `INSERT INTO folder_entries AS entry (publisher_id, directory, name, kind, size, submission_id, modified_at)
     VALUES ($1, $2, $3, 'report', $4, $5, $6) ON CONFLICT (publisher_id, directory, name) DO UPDATE
     SET (size, submission_id, modified_at) = ($4, $5, $6) WHERE entry.kind = 'report'`,
    [
      publisherId,
      await directoryOf(manager, rejection),
      reportNameOf(fileName),
      Buffer.byteLength(report),
      submissionId,
      new Date(),
    ],
  );
}

/** Puts a report beside some rejected files, and takes away those that are out of date. True if there may be more. */
export async function fileReports(manager: EntityManager): Promise<boolean> {
  // In the order of the rejections, so that the newest report of a name stands.
  await lockNames(manager, 'reports');
  const rejections = await rows<Rejection>(
    manager,
    `SELECT ${REJECTION_COLUMNS} FROM rejections WHERE NOT filed ORDER BY id LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED`,
  );
  for (const rejection of rejections) await file(manager, rejection);
  return rejections.length === BATCH;
}

export async function readReport(manager: EntityManager, { submissionId }: FolderEntry): Promise<Buffer> {
  const [newest] = await rows<{ report: string }>(
    manager,
    'SELECT report FROM rejections WHERE submission_id = $1 AND report IS NOT NULL ORDER BY id DESC LIMIT 1',
    [submissionId],
  );
  return Buffer.from(newest?.report ?? '');
}
