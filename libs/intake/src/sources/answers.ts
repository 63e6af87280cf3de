import { posix } from 'node:path';
import type { Problem } from '@peer/domain';
import { describeRejection, isReportName, type Rejection, REJECTION_COLUMNS, reportNameOf } from '@peer/pipeline';
import { type EntityManager, rows } from '@peer/store';
import { isReceiptName, type Received, receiptFileOf } from '../receipt-files.js';
import { bearWith } from './place.js';
import type { WatchedFolder } from './watched-folder.js';

interface Owed extends Omit<Received, 'name'> {
  path: string;
  submissionId: number;
  isUnread: boolean;
  rejectionId: number | null;
  /** The submission and the rejection that the folder has been told of. */
  receiptFor: number | null;
  reportFor: number | null;
}

const OF_FOLDER = "f.publisher_id = $1 AND f.channel = 'folder'";
const OWED = `
  SELECT path, s.id AS "submissionId", tracking_id AS "trackingId", s.md5, s.size, received_at AS "receivedAt",
    s.state = 'received' AS "isUnread", r.id AS "rejectionId", receipt_for AS "receiptFor", report_for AS "reportFor"
  FROM source_files f JOIN submissions s ON s.id = f.submission_id,
    LATERAL (SELECT max(id) AS id FROM rejections WHERE submission_id = s.id AND NOT outdated) r
  WHERE ${OF_FOLDER} AND (s.state = 'received' OR (receipt_for, report_for) IS DISTINCT FROM (s.id, r.id))`;

/** A receipt or a report: the depot's own, and so never taken. */
export function isAnswerName(path: string): boolean {
  return isReceiptName(path) || isReportName(path);
}

async function reportOn(manager: EntityManager, rejectionId: number | null): Promise<Buffer | null> {
  const sql = `SELECT ${REJECTION_COLUMNS} FROM rejections WHERE id = $1`;
  const [rejection] = await rows<Rejection>(manager, sql, [rejectionId]);
  return rejection ? Buffer.from(`${describeRejection(rejection, Infinity)}\n`) : null;
}

/**
 * Puts a receipt beside each file that was taken from a watched folder, and a report beside each rejected one. Resolves
 * to the paths of the files that may be owed more, and so must stay.
 */
export async function answerFiles(
  manager: EntityManager,
  publisherId: string,
  folder: WatchedFolder,
  publicUrl: string | null,
  problems: Problem[],
): Promise<Set<string>> {
  async function answer(file: Owed): Promise<void> {
    const { path, submissionId, rejectionId } = file;
    const [isNew, hasNews] = [file.receiptFor !== submissionId, file.reportFor !== rejectionId];
    if (!isNew && !hasNews) return;
    const { dir, base: name } = posix.parse(path);
    const receipt = receiptFileOf({ ...file, name }, publicUrl);
    // Also takes away the report on an earlier file of this name.
    await folder.put(posix.join(dir, reportNameOf(name)), await reportOn(manager, rejectionId));
    if (isNew) await folder.put(posix.join(dir, receipt.name), receipt.content);
    const sql = `UPDATE source_files f SET (receipt_for, report_for) = ($3, $4) WHERE ${OF_FOLDER} AND path = $2`;
    await rows(manager, sql, [publisherId, path, submissionId, rejectionId]);
  }

  const staying = new Set<string>();
  for (const file of await rows<Owed>(manager, OWED, [publisherId])) {
    if (file.isUnread) staying.add(file.path);
    await answer(file).catch((error) => {
      staying.add(file.path);
      bearWith(error, problems);
    });
  }
  return staying;
}
