import { setTimeout } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { type Problem, retryDelaySeconds, secondsAfter } from '@peer/domain';
import { WholeFiles } from '@peer/intake';
import { type Chore, Jobs, Log, messageOf, PUBLIC_URL, Shutdown } from '@peer/pipeline';
import { readTerms, rows, Store } from '@peer/store';
import { journalIn } from '../journals.js';
import { writeToEditors } from '../letters.js';
import { paperById } from '../papers.js';
import { forgetUnconfirmed } from '../public/confirmation.js';
import { recall } from '../recall.js';
import { Setback } from '../setback.js';
import type { Errand } from './errand.js';
import { follow } from './follow.js';
import { introduce, urlsToIntroduce } from './introduce.js';
import { preserve } from './preserve.js';
import {
  claimDuty,
  type Duty,
  type DutyKind,
  JOURNAL_CHORE,
  repositoriesWithDuties,
  settleDuty,
  wake,
} from './schedule.js';
import { tell } from './tell.js';
import { isWorthAMail } from './worth-a-mail.js';

/** Each says when it is next due, if ever, or throws a `Setback`. */
const WORK: Record<DutyKind, (errand: Errand) => Promise<Date | null>> = {
  follow,
  tell,
  preserve,
  // Nothing adds this duty, since a withdrawal recalls with its own commit. An upgraded database may hold one.
  recall: ({ store, paper }) => store.transaction((manager) => recall(manager, paper)).then(() => null),
};

const LOOK_AGAIN_MS = 500;

const IS_DUE = `SELECT WHERE (SELECT min(due_at) FROM overlay_duties) <= $1
  OR (SELECT min(due_at) FROM overlay_repositories) <= $1`;

/** Makes all the overlay journals' calls. Each repository has a lane of its own, so a slow one holds up no other. */
@Injectable()
export class JournalChore implements Chore {
  readonly name = JOURNAL_CHORE;
  private readonly files: WholeFiles;

  constructor(
    private readonly store: Store,
    private readonly log: Log,
    private readonly shutdown: Shutdown,
    @Inject(PUBLIC_URL) private readonly origin: string | null,
    jobs: Jobs,
  ) {
    this.files = new WholeFiles(store, jobs, log);
  }

  async isDue(now: Date): Promise<boolean> {
    return (await rows(this.store.manager, IS_DUE, [now])).length > 0;
  }

  async run(): Promise<void> {
    const { manager } = this.store;
    const lanes = new Map<string, Promise<void>>();
    const open = (name: string, work: () => Promise<void>): void => {
      if (lanes.has(name)) return;
      const lane = work().catch((error) => this.log.fault(`calling ${name}`, error));
      lanes.set(
        name,
        lane.finally(() => lanes.delete(name)),
      );
    };
    do {
      for (const url of await urlsToIntroduce(manager)) open(url, () => introduce(this.store, url));
      for (const id of await repositoriesWithDuties(manager)) open(`the repository ${id}`, () => this.serve(id));
      await Promise.race([Promise.all(lanes.values()), setTimeout(LOOK_AGAIN_MS)]);
    } while (lanes.size > 0 && !this.shutdown.begun.aborted);
    await Promise.all(lanes.values());
  }

  private async serve(repositoryId: string): Promise<void> {
    while (!this.shutdown.begun.aborted) {
      const duty = await claimDuty(this.store.manager, repositoryId);
      if (!duty) return;
      await this.perform(duty).then(
        (next) => settleDuty(this.store.manager, duty, next),
        (error) => this.putOff(duty, error),
      );
    }
  }

  private async perform(duty: Duty): Promise<Date | null> {
    const { store, files, origin } = this;
    const [paper, terms] = [await paperById(store.manager, duty.paper), await readTerms(store.manager)];
    if (!paper || paper.state === 'unconfirmed') return forgetUnconfirmed(store, duty.paper);
    const journal = journalIn(terms, paper.journalId);
    if (!journal)
      throw new Setback('unknown-journal', `rioja.journals no longer has ${paper.journalId}. Add it again.`);
    return WORK[duty.kind]({ paper, journal, terms, store, files, origin, stop: this.shutdown.begun });
  }

  private async putOff(duty: Duty, error: unknown): Promise<void> {
    if (this.shutdown.begun.aborted) return wake(this.store.manager, { id: duty.paper }, duty.kind);
    if (!(error instanceof Setback)) this.log.fault(`working on overlay paper ${duty.paper}`, error);
    const problem: Problem =
      error instanceof Setback
        ? { code: error.reason, message: error.message }
        : { code: 'system-fault', message: `The depot failed, and will try again. ${messageOf(error)}` };
    await this.store.transaction(async (manager) => {
      const [paper, terms] = [await paperById(manager, duty.paper), await readTerms(manager)];
      const wait = retryDelaySeconds(terms.policy.retry, duty.failures + 1, Math.random());
      await settleDuty(manager, duty, secondsAfter(new Date(), wait), problem);
      const journal = paper && journalIn(terms, paper.journalId);
      if (journal && isWorthAMail(duty, paper.state, problem.code))
        await writeToEditors({ manager, journal, origin: this.origin }, paper, 'is held up', problem.message);
    });
  }
}
