import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import { kindOfName, Refusal } from '@peer/domain';
import { Jobs, Log } from '@peer/pipeline';
import { type EntityManager, note, readTerms, Store } from '@peer/store';
import { type Arrival, submit, takeChecksums } from './arrivals.js';
import { forClient, IncomingFile } from './incoming-file.js';

export interface Sending {
  publisherId: string;
  channel: string;
  fileName: string;
  /** Who is signed in. */
  sender: string;
  /** The sender's own sum, in hex. */
  md5: string | null;
}

export function verifiedMd5(file: IncomingFile, fileName: string, stated: string | null): string {
  const md5 = file.md5();
  if (stated && stated !== md5)
    throw new Refusal('checksum-mismatch', `${fileName} has the MD5 sum ${md5}, not ${stated}. Send it again.`);
  return md5;
}

/** Takes files that come in one piece and under their final name, as the body of a request does. */
@Injectable()
export class WholeFiles {
  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly log: Log,
  ) {}

  /**
   * Resolves once the file is on disk and recorded: to its submission, or to null for a checksum file. What `alongside`
   * writes is committed with the submission, or neither is.
   */
  async receive(
    { publisherId, channel, fileName, sender, md5: stated }: Sending,
    bytes: Readable,
    alongside?: (manager: EntityManager, submissionId: number) => Promise<void>,
  ): Promise<number | null> {
    const { files } = this.store;
    return this.spooled(fileName, bytes, async (file) => {
      const md5 = verifiedMd5(file, fileName, stated);
      const arrival: Arrival = {
        ...(await files.keep(file.spool)),
        md5,
        publisherId,
        channel,
        path: posix.join('/', fileName),
      };
      const isChecksum = kindOfName(fileName) === 'checksum';
      const sum = stated && !isChecksum ? await files.put([Buffer.from(`${stated}\n`)]) : null;
      const checksum = isChecksum ? arrival : sum && { ...arrival, ...sum, path: `${arrival.path}.md5` };
      const { submissionId, tasks } = await this.store.transaction(async (manager) => {
        const woken = checksum ? await takeChecksums(manager, files, checksum) : [];
        const submitted = isChecksum ? null : await submit(manager, arrival);
        const submissionId = submitted?.submissionId ?? null;
        if (submissionId !== null) await alongside?.(manager, submissionId);
        await note(manager, {
          subject: 'file',
          actor: sender,
          publisherId,
          submissionId,
          message: `Uploaded ${fileName}.`,
        });
        return { submissionId, tasks: [...woken, ...(submitted?.tasks ?? [])] };
      });
      this.jobs.add(tasks);
      return submissionId;
    });
  }

  /** Writes the bytes to the spool, and clears away afterwards what `use` has not kept. */
  async spooled<Result>(
    fileName: string,
    bytes: Readable,
    use: (file: IncomingFile) => Promise<Result>,
  ): Promise<Result> {
    const { files, manager } = this.store;
    const { limits } = (await readTerms(manager)).policy;
    const spool = await files.startSpool().catch((error) => Promise.reject(forClient(error) as Error));
    try {
      const file = new IncomingFile(spool, fileName, limits, (error) => this.log.fault(`storing ${fileName}`, error));
      // Not `pipeline`, which on a refusal would close the connection that must carry it.
      await Promise.all([finished(bytes), finished(bytes.pipe(file.stream))]);
      return await use(file);
    } catch (error) {
      throw forClient(error);
    } finally {
      await files.discard(spool);
    }
  }
}
