import { Injectable } from '@nestjs/common';
import { type ByteSource, SourceFile } from '@peer/archive';
import { type Limits, Refusal } from '@peer/domain';
import { type EntityManager, json, lockNames, note, readTerms, rows, Store } from '@peer/store';
import { isMapping } from '../files/mapping-table.js';
import { partsOf } from '../files/parts.js';
import { VeiledFile } from '../files/veiled-file.js';
import { askForRemap, catchUp, enrol } from '../ties/catch-up.js';
import { lockTies } from '../ties/documents.js';
import { isAllUnreadable, summaryOf, UPLOAD, type UsageUpload } from '../uploads.js';
import { CopyRows } from './copy-rows.js';
import { countRequests } from './count-requests.js';
import { startFreshSums } from './fresh-sums.js';
import { loadLog } from './load-log.js';
import { loadMapping } from './load-mapping.js';
import { Outcome } from './outcome.js';

export interface Sending {
  repositoryId: string;
  fileName: string;
  channel: string;
  sender: string;
  /** Its name in the repository's `usage` folder, if it came through that. */
  folderName?: string;
}

/** How many steps of tying a sender waits for. The worker does the rest. */
const STEPS_WAITED_FOR = 5;
const SETTINGS = `SET LOCAL work_mem = '64MB'; SET LOCAL jit = off; SET LOCAL plan_cache_mode = force_custom_plan;
  SET LOCAL idle_in_transaction_session_timeout = '5min'`;

/** Reads logs and mappings into the database, each upload whole or not at all. */
@Injectable()
export class UsageImports {
  /** Imports take turns, so that they never hold more than one of the pool's connections. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Store) {}

  /** Somewhere to put a file while it arrives. The caller closes it. */
  async startFile(fileName: string): Promise<VeiledFile> {
    return VeiledFile.start(this.store.files, fileName, await this.limits());
  }

  async receive(sending: Sending, chunks: AsyncIterable<Buffer>): Promise<UsageUpload> {
    const file = await this.startFile(sending.fileName);
    try {
      for await (const chunk of chunks) await file.append(chunk);
      return await this.import(sending, file);
    } finally {
      await file.close();
    }
  }

  /** When this resolves, the lines are committed. A `Refusal` is recorded, and leaves none of them behind. */
  import(sending: Sending, bytes: ByteSource): Promise<UsageUpload> {
    const done = this.last.then(async () => {
      await this.store.transaction((manager) => enrol(manager, sending.repositoryId));
      const limits = await this.limits();
      const upload = await this.store
        .transaction((manager) => this.load(manager, sending, bytes, limits))
        .catch((error: unknown) => this.recordRefusal(sending, bytes.size, error));
      await this.finishTying(STEPS_WAITED_FOR);
      return upload;
    });
    this.last = done.catch(() => undefined);
    return done;
  }

  async finishTying(mostSteps = Infinity): Promise<void> {
    for (let step = 0; step < mostSteps && (await this.store.transaction(catchUp)); step += 1);
  }

  private async limits(): Promise<Limits> {
    return (await readTerms(this.store.manager)).policy.limits;
  }

  private async load(
    manager: EntityManager,
    sending: Sending,
    bytes: ByteSource,
    limits: Limits,
  ): Promise<UsageUpload> {
    const { repositoryId, fileName } = sending;
    await manager.query(SETTINGS);
    await lockNames(manager, `usage of ${repositoryId}`);
    const id = await this.record(manager, sending, bytes.size);
    await startFreshSums(manager);
    const copyRows = new CopyRows(this.store.secrets.fingerprint('usage addresses'), id, repositoryId);
    const outcome = new Outcome();
    const source = { path: fileName, fileName, limits, whenTooLarge: 'Send fewer logs in one file.' };
    for await (const part of partsOf(await SourceFile.over(source, bytes))) {
      if (isMapping(part.head)) await loadMapping(manager, repositoryId, part, limits, outcome);
      else await loadLog(manager, repositoryId, part, copyRows, outcome);
    }
    if (outcome.added > 0) await countRequests(manager, repositoryId);
    if (outcome.mapped > 0) {
      await lockTies(manager);
      await askForRemap(manager, repositoryId);
    }
    return this.conclude(manager, id, sending, outcome);
  }

  private async record(manager: EntityManager, sending: Sending, size: number): Promise<number> {
    const [{ id }] = (await rows(
      manager,
      `INSERT INTO usage_uploads (repository_id, file_name, channel, size, received_at)
       VALUES ($1, $2, $3, $4, now()) RETURNING id`,
      [sending.repositoryId, sending.fileName, sending.channel, size],
    )) as [{ id: number }];
    return id;
  }

  private async conclude(
    manager: EntityManager,
    id: number,
    { repositoryId, fileName, folderName, sender }: Sending,
    outcome: Outcome,
    refusal?: Refusal,
  ): Promise<UsageUpload> {
    const { added, repeated, mapped, unreadable, samples } = outcome;
    const [reason, message] = [refusal?.reason ?? null, refusal?.message ?? summaryOf(outcome)];
    const listedAs = refusal || isAllUnreadable(outcome) ? null : folderName;
    const [upload] = (await rows(
      manager,
      `UPDATE usage_uploads SET (reason, message, added, repeated, mapped, unreadable, samples, folder_name)
         = ($2, $3, $4, $5, $6, $7, $8, $9) WHERE id = $1 RETURNING ${UPLOAD}`,
      [id, reason, message, added, repeated, mapped, unreadable, json(samples), listedAs],
    )) as [UsageUpload];
    const words = refusal ? `A usage file was refused. ${message}` : `The usage file ${fileName} was read: ${message}`;
    await note(manager, { subject: 'repository', repositoryId, actor: sender, reason, message: words });
    return upload;
  }

  private async recordRefusal(sending: Sending, size: number, error: unknown): Promise<never> {
    if (error instanceof Refusal) {
      await this.store.transaction(async (manager) =>
        this.conclude(manager, await this.record(manager, sending, size), sending, new Outcome(), error),
      );
    }
    throw error;
  }
}
