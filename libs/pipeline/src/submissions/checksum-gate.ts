import {
  type ChecksumFinding,
  judgeChecksum,
  type StatedChecksum,
  REQUIRED_CHECKSUM_WAIT_SECONDS,
  secondsAfter,
} from '@peer/domain';
import { type EntityManager, publisherIn, rows, type Submission, type Terms } from '@peer/store';

type Named = Pick<Submission, 'publisherId' | 'checksumKey'>;

/** Held while a file or its checksum is recorded or judged, so that neither can miss the other. */
export function checksumLock({ publisherId, checksumKey }: Named): string {
  return `checksum ${publisherId} ${checksumKey}`;
}

export async function judgeAgainstChecksums(
  manager: EntityManager,
  file: Named & Pick<Submission, 'fileName' | 'md5'>,
): Promise<ChecksumFinding> {
  const stated = await rows<StatedChecksum>(
    manager,
    `SELECT file_name AS "fileName", md5, EXISTS (SELECT FROM submissions other WHERE other.publisher_id = $1
       AND other.checksum_key = $2 AND other.md5 = checksums.md5) AS "fitsAnother"
     FROM checksums WHERE publisher_id = $1 AND checksum_key = $2 ORDER BY id`,
    [file.publisherId, file.checksumKey],
  );
  return judgeChecksum(file, stated);
}

interface ChecksumWait {
  state: 'received';
  reason: 'awaiting-checksum';
  message: string;
  dueAt: Date;
}

/** The standing of an archive whose checksum has not come. */
export function checksumWait(
  {
    publisherId,
    channel,
    fileName,
    receivedAt,
  }: Pick<Submission, 'publisherId' | 'channel' | 'fileName' | 'receivedAt'>,
  terms: Terms,
): ChecksumWait {
  const isRequired = publisherIn(terms, publisherId).checksum === 'required';
  // No checksum file follows a SWORD deposit.
  const graceSeconds = channel === 'sword' ? 0 : terms.policy.checksumGraceSeconds;
  const dueAt = secondsAfter(receivedAt, isRequired ? REQUIRED_CHECKSUM_WAIT_SECONDS : graceSeconds);
  const until = `${dueAt.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  const message = `${fileName} waits for ${fileName}.md5 until ${until}, and is then ${isRequired ? 'rejected' : 'read unchecked'}.`;
  return { state: 'received', reason: 'awaiting-checksum', message, dueAt };
}
