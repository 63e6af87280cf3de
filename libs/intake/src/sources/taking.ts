import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { checksumKey, kindOfName, type Problem } from '@peer/domain';
import { conclude, Jobs, judgeAgainstChecksums, type Task } from '@peer/pipeline';
import { type EntityManager, errorCode, note, referenced, type Source, Store, Submission } from '@peer/store';
import { type Arrival, submit, takeChecksums } from '../arrivals.js';
import { ENDING_BYTES, isTableName, missingEnd } from '../file-endings.js';
import { supersede } from '../filing.js';
import { WholeFiles } from '../whole-files.js';
import { FileChanged, type Place, type SeenFile } from './place.js';
import { markShort, markTaken, readUntaken, type Taken } from './sightings.js';

/** Gzip shows its end only to a reader of all of it. Past `most` bytes, the limits of the pipeline are left to judge. */
async function isCutGzip(path: string, most: number): Promise<boolean> {
  let length = 0;
  const sink = new Writable({
    write: (chunk: Buffer, _, done) => done((length += chunk.length) > most ? new RangeError() : null),
  });
  return pipeline(createReadStream(path), createGunzip(), sink).then(
    () => false,
    (error) => errorCode(error) === 'Z_BUF_ERROR',
  );
}

async function stopsShort(copy: string, { path, size }: SeenFile): Promise<boolean> {
  if (size === 0) return true;
  if (/\.t?gz$/i.test(path)) return isCutGzip(copy, size * 100);
  const head = await buffer(createReadStream(copy, { end: ENDING_BYTES }));
  const tail = await buffer(createReadStream(copy, { start: Math.max(size - ENDING_BYTES, 0) }));
  return missingEnd(path, tail, head) !== null;
}

async function fitsChecksum(manager: EntityManager, publisherId: string, path: string, md5: string): Promise<boolean> {
  const named = { publisherId, checksumKey: checksumKey(path), fileName: posix.basename(path), md5 };
  return (await judgeAgainstChecksums(manager, named)).outcome === 'verified';
}

/** Why a file that has been waited for in vain is not to be read. */
function objection(name: string, isShort: boolean): Problem | null {
  if (kindOfName(name) === 'temporary') {
    const message = `${name} was left under a temporary name. Rename it, or send it again under its final name.`;
    return { code: 'never-renamed', message };
  }
  if (!isShort || !isTableName(name)) return null;
  // A row that is cut within its last value would give an embargo of 1 month for one of 12.
  const message = `${name} does not end in a line break, so its upload may have been cut. Send it again with one, or send ${name}.md5 if it is whole.`;
  return { code: 'unfinished-table', message };
}

async function continues(copy: string, length: number, { size, sha256 }: Taken): Promise<boolean> {
  if (size === null || size >= length) return false;
  const hash = createHash('sha256');
  if (size > 0) for await (const chunk of createReadStream(copy, { end: size - 1 })) hash.update(chunk as Buffer);
  return hash.digest('hex') === sha256;
}

/** Copies one file of a source, and records it in the transaction that marks it as taken. */
@Injectable()
export class Taking {
  constructor(
    private readonly store: Store,
    private readonly wholeFiles: WholeFiles,
    private readonly jobs: Jobs,
  ) {}

  /** A file that changes meanwhile is left for a later look, and so is one that stops short unless it `isOverdue`. */
  async take(source: Source, place: Place, file: SeenFile, isOverdue: boolean): Promise<void> {
    const { files, manager } = this.store;
    const { publisherId, channel } = source;
    const bytes = Readable.from(place.read(file), { objectMode: false });
    try {
      await this.wholeFiles.spooled(place.shown(file.path), bytes, async (incoming) => {
        const copy = files.spoolPathOf(incoming.spool.name);
        const md5 = incoming.md5();
        const isShort = (await stopsShort(copy, file)) && !(await fitsChecksum(manager, publisherId, file.path, md5));
        if (isShort && !isOverdue) return markShort(manager, source, file);
        const before = await readUntaken(manager, source, file);
        const isContinued = before && (await continues(copy, file.size, before));
        const stored = await files.keep(incoming.spool);
        const arrival = { ...stored, md5, publisherId, channel, path: file.path };
        const tasks = await this.store.transaction(async (saving) => {
          const earlier = await readUntaken(saving, source, file);
          if (!earlier) return [];
          // Only its time or its permissions have changed. What was rejected has been sent again to be read again.
          if (earlier.sha256 === stored.sha256 && !earlier.isRejected)
            return markTaken(saving, source, file, earlier).then(() => []);
          const { submissionId, tasks } = await this.record(saving, arrival, isShort);
          await note(saving, {
            subject: 'file',
            publisherId,
            submissionId,
            message: `Took ${place.shown(file.path)}.`,
          });
          if (isContinued && earlier.submissionId) await supersede(saving, earlier.submissionId);
          await markTaken(saving, source, file, { ...stored, submissionId });
          return tasks;
        });
        this.jobs.add(tasks);
      });
    } catch (error) {
      if (!(error instanceof FileChanged)) throw error;
    } finally {
      bytes.destroy();
    }
  }

  private async record(
    manager: EntityManager,
    arrival: Arrival,
    isShort: boolean,
  ): Promise<{ submissionId: number | null; tasks: Task[] }> {
    const name = posix.basename(arrival.path);
    if (kindOfName(name) === 'checksum')
      return { submissionId: null, tasks: await takeChecksums(manager, this.store.files, arrival) };
    const { submissionId, tasks } = await submit(manager, arrival);
    const problem = objection(name, isShort);
    if (!problem) return { submissionId, tasks };
    await conclude(manager, await referenced(manager, Submission, submissionId, 'lock'), 'rejected', problem);
    return { submissionId, tasks: [] };
  }
}
