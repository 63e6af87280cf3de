import { Injectable } from '@nestjs/common';
import { DAY_SECONDS, secondsAfter } from '@peer/domain';
import { FolderError, type Upload } from '@peer/ftp';
import { Jobs, Log } from '@peer/pipeline';
import { type FolderEntry, note, readTerms, Store, whyRemoved } from '@peer/store';
import { putEntry } from './entries.js';
import { fileArrival, supersede } from './filing.js';
import { forClient, IncomingFile } from './incoming-file.js';
import { endWaitBeforeReplacing } from './overdue-entries.js';

export const RESUME_PATIENCE_SECONDS = DAY_SECONDS;

export interface UploadRequest {
  publisherId: string;
  channel: string;
  path: string;
  /** What is at that path now. */
  earlier: FolderEntry | undefined;
  /** How many of its bytes the upload continues. */
  offset: number;
}

/** Takes the bytes of uploads. Only a whole one is processed, and it is acknowledged only when on disk and recorded. */
@Injectable()
export class Uploads {
  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly log: Log,
  ) {}

  async begin(request: UploadRequest): Promise<Upload> {
    const { files, manager } = this.store;
    const { path, earlier, offset, publisherId } = request;
    if (earlier?.dueAt && offset === 0)
      this.jobs.add(await this.store.transaction((saving) => endWaitBeforeReplacing(saving, publisherId, path)));
    const startedAt = new Date();
    const { limits } = (await readTerms(manager)).policy;
    const spool = await files.startSpool().catch((error) => this.refuse(error, request));
    const file = new IncomingFile(spool, path, limits, (error) =>
      this.log.fault(`storing ${path}`, error, { publisherId }),
    );
    try {
      if (earlier && offset > 0) {
        const why = await whyRemoved(manager, earlier.sha256, path);
        if (why) throw new FolderError('bad-offset', `${why} Send it again from the start.`);
        await file.continueFrom(
          earlier.spoolName ? files.spoolPathOf(earlier.spoolName) : files.pathOf(earlier.sha256 ?? ''),
          offset,
        );
      }
    } catch (error) {
      await files.discard(spool);
      this.refuse(error, request);
    }
    return {
      stream: file.stream,
      commit: () => this.commit(request, file).catch((error) => this.refuse(error, request)),
      suspend: () => this.suspend(request, file, startedAt),
    };
  }

  private async commit(
    { publisherId, channel, path, earlier, offset }: UploadRequest,
    file: IncomingFile,
  ): Promise<void> {
    const { files } = this.store;
    const stored = await files.keep(file.spool).catch(async (error: unknown) => {
      await files.discard(file.spool);
      throw error;
    });
    const arrival = { ...stored, md5: file.md5(), publisherId, channel, path };
    const tasks = await this.store.transaction(async (manager) => {
      const following = await fileArrival(manager, files, arrival);
      if (offset > 0 && earlier?.submissionId && stored.size > earlier.size)
        await supersede(manager, earlier.submissionId);
      return following;
    });
    this.jobs.add(tasks);
    await this.dropCut(earlier);
  }

  private async suspend(
    { publisherId, path, earlier }: UploadRequest,
    { spool, stream }: IncomingFile,
    startedAt: Date,
  ): Promise<void> {
    const { files } = this.store;
    const { size } = spool;
    // What a full disk or the size limit has stopped is of no use, and takes room.
    if (size === 0 || stream.errored) {
      await files.discard(spool);
      if (!(stream.errored instanceof FolderError) || stream.errored.kind !== 'too-large') return;
      return this.store.transaction((manager) =>
        note(manager, { subject: 'file', publisherId, reason: 'too-large', message: stream.errored?.message ?? null }),
      );
    }
    await spool.finish();
    const now = new Date();
    const cut = {
      kind: 'cut',
      size,
      spoolName: spool.name,
      modifiedAt: now,
      dueAt: secondsAfter(now, RESUME_PATIENCE_SECONDS),
    } as const;
    // The client may have sent the whole file again before this cut was noticed.
    const isKept = await this.store.transaction(async (manager) => {
      const message = `The upload of ${path} was cut after ${size} bytes. It is not processed unless it is resumed.`;
      await note(manager, { subject: 'file', publisherId, message });
      return putEntry(manager, publisherId, path, cut, startedAt);
    });
    await (isKept ? this.dropCut(earlier) : files.removeSpool(spool.name));
  }

  private async dropCut(entry: FolderEntry | undefined): Promise<void> {
    // Left over, it is cleared away with other old spools.
    if (entry?.spoolName) await this.store.files.removeSpool(entry.spoolName).catch(() => undefined);
  }

  private refuse(error: unknown, { path, publisherId }: UploadRequest): never {
    const told = forClient(error);
    if (told !== error) this.log.fault(`storing ${path}`, error, { publisherId });
    throw told;
  }
}
