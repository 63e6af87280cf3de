import { pipeline, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { blameArchive } from './damage.js';

/** Large, because each chunk costs a turn of the event loop. */
export const DECOMPRESSED_CHUNK_BYTES = 256 * 1024;

export function decompressed(packed: AsyncIterable<Buffer>, decompressor: Transform): AsyncIterable<Buffer> {
  // An error on either side destroys the decompressor, and so reaches whoever reads from it.
  return pipeline(packed, decompressor, () => undefined);
}

/** One gzipped file, which is `part` of the file that was sent, or all of it. */
export async function* gunzipped(
  packed: AsyncIterable<Buffer>,
  fileName: string,
  part: string,
): AsyncGenerator<Buffer> {
  try {
    yield* decompressed(packed, createGunzip({ chunkSize: DECOMPRESSED_CHUNK_BYTES }));
  } catch (error) {
    throw blameArchive(error, fileName, part === fileName ? 'it' : part);
  }
}
