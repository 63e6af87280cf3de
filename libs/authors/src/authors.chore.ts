import { Inject, Injectable } from '@nestjs/common';
import { secondsAfter } from '@peer/domain';
import { type Chore, Log, PUBLIC_URL } from '@peer/pipeline';
import { type EntityManager, rows, Store } from '@peer/store';
import { depositById, isOpen, lockDeposits } from './deposits.js';
import { mailLinks } from './mails/mail-links.js';
import { queueReviewAlert, REVIEW_ALERT_IS_DUE } from './mails/review-alert.js';
import { match } from './matching/match.js';
import { takeNews } from './matching/news.js';
import { isPdfToGo, removePdf } from './operating/erasure.js';

/** The next sweep goes on, and a process that is stopping need not wait. */
const TURN_MS = 3000;
const FAULT_WAIT_SECONDS = 60;

const IS_DUE = `SELECT WHERE (SELECT min(id) FROM author_news) IS NOT NULL OR (SELECT min(due_at) FROM author_deposits) <= $1
  OR (SELECT min(expires_at) FROM author_drafts) <= $1 OR ${REVIEW_ALERT_IS_DUE}`;

/** Matches deposits, mails authors their links, and tells the operators what waits for them. */
@Injectable()
export class AuthorsChore implements Chore {
  readonly name = 'authors';

  constructor(
    private readonly store: Store,
    private readonly log: Log,
    @Inject(PUBLIC_URL) private readonly publicUrl: string | null,
  ) {}

  async isDue(now: Date): Promise<boolean> {
    return (await rows(this.store.manager, IS_DUE, [now])).length > 0;
  }

  async run(): Promise<void> {
    const { manager } = this.store;
    for (const end = Date.now() + TURN_MS; Date.now() < end;) {
      const hadNews = await this.inTurn(takeNews);
      const sql = 'SELECT id FROM author_deposits WHERE due_at <= $1 ORDER BY due_at, id LIMIT 1';
      const [due] = await rows<{ id: number }>(manager, sql, [new Date()]);
      if (due) await this.inTurn((saving) => this.advance(saving, due.id)).catch((error) => this.putOff(due.id, error));
      else if (!hadNews) break;
    }
    await this.inTurn((saving) => queueReviewAlert(saving, this.publicUrl));
    await rows(manager, 'DELETE FROM author_drafts WHERE expires_at <= $1', [new Date()]);
  }

  private async advance(manager: EntityManager, id: number): Promise<void> {
    const deposit = await depositById(manager, id);
    if (!deposit?.dueAt || deposit.dueAt > new Date()) return;
    if (isPdfToGo(deposit)) return removePdf(manager, deposit, this.store.files);
    await (isOpen(deposit) ? match(manager, deposit) : mailLinks(manager, id, this.publicUrl));
  }

  /** One deposit that fails must not keep the others waiting. */
  private async putOff(id: number, error: unknown): Promise<void> {
    this.log.fault(`working on author deposit ${id}`, error);
    const later = secondsAfter(new Date(), FAULT_WAIT_SECONDS);
    await rows(this.store.manager, 'UPDATE author_deposits SET due_at = $2 WHERE id = $1', [id, later]);
  }

  private inTurn<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.store.transaction(async (manager) => {
      await lockDeposits(manager);
      return work(manager);
    });
  }
}
