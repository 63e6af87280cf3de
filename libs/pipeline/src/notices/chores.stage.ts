import { Inject, Injectable } from '@nestjs/common';
import { rows, Store } from '@peer/store';
import { DAILY_MAILS_ARE_DUE, DailyMails } from '../feeds/daily-mails.js';
import { Webhooks, WEBHOOKS_ARE_DUE } from '../feeds/webhooks.js';
import { Jobs } from '../queues/jobs.js';
import type { Payloads, Stage, Task } from '../queues/queue-table.js';
import { Shutdown } from '../shutdown.js';
import { ADDED_CHORES, type Chore } from './chore.js';
import { Notices, NOTICES_ARE_DUE } from './notices.js';
import { MAIL_IS_DUE, Postman } from './postman.js';
import { fileReports, REPORTS_ARE_DUE } from './report-files.js';
import { ScheduledSnapshots } from './scheduled-snapshots.js';

type Due = Record<'reports' | 'notices' | 'mail' | 'webhooks' | 'dailyMails', boolean> & { termsVersion: number };

/** Like the sweep's own question, it reads only the near ends of indexes. */
const WHAT_IS_DUE = `SELECT ${REPORTS_ARE_DUE} AS reports, ${NOTICES_ARE_DUE} AS notices, ${MAIL_IS_DUE} AS mail,
  ${WEBHOOKS_ARE_DUE} AS webhooks, ${DAILY_MAILS_ARE_DUE} AS "dailyMails",
  (SELECT version FROM terms) AS "termsVersion"`;

/** The work beside the way of an article: report files, alerts and digests, the outbox, feeds, and snapshots. */
@Injectable()
export class ChoresStage implements Stage<'chores'> {
  private readonly running = new Set<string>();
  private readonly chores: Record<string, () => Promise<void>>;

  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly snapshots: ScheduledSnapshots,
    @Inject(ADDED_CHORES) private readonly added: Chore[],
    notices: Notices,
    postman: Postman,
    webhooks: Webhooks,
    dailyMails: DailyMails,
    shutdown: Shutdown,
  ) {
    this.chores = {
      reports: async () => {
        while ((await store.transaction(fileReports)) && !shutdown.begun.aborted);
      },
      notices: () => notices.run(),
      mail: () => postman.run(),
      webhooks: () => webhooks.run(),
      dailyMails: () => dailyMails.run(),
      snapshot: () => snapshots.run(),
      ...Object.fromEntries(added.map((chore) => [chore.name, () => chore.run()])),
    };
  }

  async run({ chore }: Payloads['chores']): Promise<Task[]> {
    const work = this.chores[chore];
    // So a slow chore never takes the slot of another.
    if (!work || this.running.has(chore)) return [];
    this.running.add(chore);
    await work().finally(() => this.running.delete(chore));
    return [];
  }

  /** Part of each sweep. */
  async addDue(): Promise<void> {
    const { manager } = this.store;
    const [found] = (await rows<Due>(manager, WHAT_IS_DUE, [new Date()])) as [Due];
    const { termsVersion, ...fixed } = found;
    const due: Record<string, boolean> = { ...fixed, snapshot: await this.snapshots.isDue(manager, termsVersion) };
    for (const chore of this.added) due[chore.name] = await chore.isDue(new Date());
    const chores = Object.keys(this.chores).filter((chore) => due[chore] && !this.running.has(chore));
    await this.jobs.addOnce(
      'chores',
      chores.map((chore) => ({ queue: 'chores', data: { chore } })),
      0.9,
    );
  }
}
