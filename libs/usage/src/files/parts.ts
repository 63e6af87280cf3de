import { constants, gunzipSync } from 'node:zlib';
import { archiveEntries, checkUnpackedSize, gunzipped, kindOfBytes, type SourceFile } from '@peer/archive';
import { Refusal } from '@peer/domain';

/** One log or mapping of an upload. It can be read once, and only until the next is asked for. */
export interface Part {
  name: string;
  head: Buffer;
  chunks: AsyncIterable<Buffer>;
}

const HEAD_BYTES = 64 * 1024;
/** A kibibyte unpacks to a mebibyte at most. */
const GZIP_HEAD_BYTES = 2048;
const PART_OF_WORKBOOK = /^(?:\[Content_Types\]\.xml|xl\/workbook\.xml|mimetype)$/;
const OTHER_PACKINGS = /^(?:425a683.|fd377a58|28b52ffd|377abcaf|52617221|1f9d|d0cf11e0)/;

async function withHead(name: string, source: AsyncIterable<Buffer>): Promise<Part> {
  const steps = source[Symbol.asyncIterator]();
  const first: Buffer[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const step = await steps.next();
    if (step.done) break;
    first.push(step.value);
    size += step.value.length;
  }
  const start = Buffer.concat(first);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => steps };
  }
  return { name, head: start.subarray(0, HEAD_BYTES), chunks: chunks() };
}

function holdsTar(gzipHead: Buffer): boolean {
  try {
    const head = gunzipSync(gzipHead.subarray(0, GZIP_HEAD_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
    return kindOfBytes(head) === 'tar';
  } catch {
    // Reading it will say what the damage is.
    return false;
  }
}

/** The files in an upload, by their content. Those in an archive may be gzipped, as logrotate leaves them. */
export async function* partsOf(file: SourceFile): AsyncGenerator<Part> {
  const { fileName } = file.source;
  let unpackedBytes = 0;
  async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      checkUnpackedSize(file, (unpackedBytes += chunk.length));
      yield chunk;
    }
  }
  async function opened(name: string, chunks: AsyncIterable<Buffer>): Promise<Part> {
    let part = await withHead(name, chunks);
    if (kindOfBytes(part.head) === 'tar.gz') part = await withHead(name, gunzipped(part.chunks, fileName, name));
    const isPacked = ['zip', 'tar', 'tar.gz', 'pdf'].includes(kindOfBytes(part.head));
    if (isPacked || OTHER_PACKINGS.test(part.head.toString('hex', 0, 4))) {
      const what = name === fileName ? name : `${name} in ${fileName}`;
      throw new Refusal(
        'unsupported-file',
        `${what} is no log and no CSV file. Send those plain, or as gz, tgz or zip.`,
      );
    }
    return { ...part, chunks: counted(part.chunks) };
  }

  const kind = kindOfBytes(file.head);
  if (kind === 'zip' || kind === 'tar' || (kind === 'tar.gz' && holdsTar(file.head))) {
    for await (const entry of archiveEntries(file, kind)) {
      if (PART_OF_WORKBOOK.test(entry.name))
        throw new Refusal('unsupported-file', `${fileName} is an office file. Save the mapping as CSV, and send that.`);
      yield await opened(entry.name, entry.chunks());
    }
  } else yield await opened(fileName, file.chunks(0, file.size));
}
