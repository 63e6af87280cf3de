import { posix } from 'node:path';
import { trackingLink } from '@peer/domain';
import { type EntityManager, rows, type Submission } from '@peer/store';

const SUFFIX = '.receipt.txt';

export interface ReceiptFile {
  name: string;
  content: Buffer;
  modifiedAt: Date;
}

export type Received = Pick<Submission, 'md5' | 'size' | 'receivedAt'> & { name: string; trackingId: string };

/** Of the files in a directory. A name that would have more than 255 bytes gets none: no client could save it. */
const RECEIVED = `
  SELECT name, tracking_id AS "trackingId", s.md5, s.size, received_at AS "receivedAt"
  FROM folder_entries e JOIN submissions s ON s.id = submission_id
  WHERE e.publisher_id = $1 AND directory = $2 AND kind = 'file' AND receipt_deleted_for IS DISTINCT FROM s.id
    AND octet_length(name) <= ${255 - SUFFIX.length}`;

export function isReceiptName(path: string): boolean {
  return path.endsWith(SUFFIX);
}

function keyOfFile(publisherId: string, receiptPath: string): string[] {
  return [publisherId, posix.dirname(receiptPath), posix.basename(receiptPath).slice(0, -SUFFIX.length)];
}

/** It says only what never changes, so a mirroring client fetches it once. */
export function receiptFileOf(received: Received, publicUrl: string | null): ReceiptFile {
  const { name, trackingId, md5, size, receivedAt } = received;
  const lines = [
    `${name} was received on ${receivedAt.toISOString().slice(0, 16).replace('T', ' at ')} UTC: ${size} bytes, MD5 ${md5}.`,
    `Tracking id: ${trackingId}`,
    `Follow it at ${trackingLink(publicUrl, trackingId)}${publicUrl ? '' : " on the depot's web site"}`,
  ];
  return { name: name + SUFFIX, content: Buffer.from(`${lines.join('\n')}\n`), modifiedAt: receivedAt };
}

/**
 * The receipt beside each submission in one publisher's folder. It is made when it is asked for, so an upload writes
 * nothing for it, and it moves and goes with its file.
 */
export class ReceiptFiles {
  constructor(
    private readonly manager: EntityManager,
    private readonly publisherId: string,
    private readonly publicUrl: string | null,
  ) {}

  async list(directory: string): Promise<ReceiptFile[]> {
    const found = await rows<Received>(this.manager, `${RECEIVED} ORDER BY name`, [this.publisherId, directory]);
    return found.map((received) => receiptFileOf(received, this.publicUrl));
  }

  async find(path: string): Promise<ReceiptFile | null> {
    if (!isReceiptName(path)) return null;
    const [received] = await rows<Received>(
      this.manager,
      `${RECEIVED} AND name = $3`,
      keyOfFile(this.publisherId, path),
    );
    return received ? receiptFileOf(received, this.publicUrl) : null;
  }

  /** Succeeds also where the receipt has gone with its file: a client that empties a folder deletes both. */
  async remove(path: string): Promise<void> {
    await rows(
      this.manager,
      'UPDATE folder_entries SET receipt_deleted_for = submission_id WHERE publisher_id = $1 AND directory = $2 AND name = $3',
      keyOfFile(this.publisherId, path),
    );
  }
}
