import { Writable } from 'node:stream';
import { Refusal } from '@peer/domain';
import { FolderError, type Upload } from '@peer/ftp';
import { forClient } from '@peer/intake';
import type { Sending, UsageImports } from '../import/usage-imports.js';
import { isAllUnreadable } from '../uploads.js';

const BUFFER_BYTES = 1024 * 1024;

function shown(error: unknown): Error {
  if (!(error instanceof Refusal)) return forClient(error) as Error;
  return new FolderError(error.reason === 'too-large' ? 'too-large' : 'denied', error.message);
}

/** The file is never kept, so the client hears of success only when its lines are committed. */
export async function logUpload(imports: UsageImports, sending: Sending): Promise<Upload> {
  const file = await imports.startFile(sending.fileName).catch((error) => Promise.reject(shown(error)));
  const stream = new Writable({
    highWaterMark: BUFFER_BYTES,
    writev(chunks, done): void {
      file.append(Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer))).then(
        () => done(),
        (error) => done(shown(error)),
      );
    },
  });
  async function commit(): Promise<void> {
    const upload = await imports
      .import(sending, file)
      .catch((error) => Promise.reject(shown(error)))
      .finally(() => file.close());
    // This client sees no summary, and after a success it might delete its only copy.
    if (isAllUnreadable(upload))
      throw new FolderError(
        'denied',
        `No line of ${sending.fileName} could be read. Send a log in the NCSA combined format, or a mapping as CSV.`,
      );
  }
  return { stream, commit, suspend: () => file.close() };
}
