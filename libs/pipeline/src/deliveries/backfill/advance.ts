import { isDeepStrictEqual } from 'node:util';
import { isReleased } from '@peer/domain';
import {
  allById,
  Article,
  type Backfill,
  changeAll,
  createAll,
  type Database,
  Delivery,
  type EntityManager,
  note,
  readTerms,
  referenced,
  Repository,
  rows,
  select,
} from '@peer/store';
import { audienceOf } from '../../articles/audience.js';
import { assessmentOf, verdictOn } from '../../articles/review.js';
import { UNSENT } from '../opening.js';
import { doubtSince } from '../restored.js';
import { missingBetween } from './candidates.js';
import { saveBackfill } from './request.js';

const BATCH = 200;
/** Article ids gone through in one step, however few of them are missing. */
const STRIDE = 5000;
/** No more are queued while this many wait, so that an embargo that ends today does not wait behind them all. */
const ENOUGH_WAITING = 400;

async function hasEnough(manager: EntityManager, repositoryId: string): Promise<boolean> {
  const sql = `SELECT FROM deliveries WHERE state = 'pending' AND repository_id = $1 AND backlog AND due_at IS NOT NULL
    ORDER BY due_at OFFSET ${ENOUGH_WAITING - 1} LIMIT 1`;
  return (await rows(manager, sql, [repositoryId])).length > 0;
}

/** Makes the deliveries for those of some locked articles that the repository is to have, and that may leave. */
async function queue(
  manager: EntityManager,
  repositoryId: string,
  articles: Article[],
  { askedAt }: Backfill,
): Promise<Pick<Backfill, 'queued' | 'skipped'>> {
  const terms = await readTerms(manager);
  const wanted = articles.flatMap((row) => {
    const verdict = verdictOn(row, terms);
    const addressee = audienceOf(row.record, verdict, terms).find(({ id }) => id === repositoryId);
    return addressee ? { row, verdict, matches: addressee.matches } : [];
  });
  const free = wanted.filter(({ row, verdict }) => verdict.mayLeave && isReleased(row.state));
  // The depot that was backed up may have gone on with this backfill.
  const [restoration] = await rows<{ takenAt: Date }>(
    manager,
    'SELECT backup_taken_at AS "takenAt" FROM restorations WHERE restored_at > $1 ORDER BY 1 LIMIT 1',
    [askedAt],
  );
  const now = new Date();
  const doubt = restoration && doubtSince(restoration.takenAt);
  const waiting = { state: 'pending', reason: null, message: null, backlog: true, dueAt: now } as const;
  const unmatched = await select(
    manager,
    Delivery,
    "WHERE article_id = ANY ($1) AND reason = 'no-longer-matches' FOR NO KEY UPDATE",
    [free.map(({ row }) => row.id)],
  );
  const lapsed = unmatched.filter((delivery) => delivery.repositoryId === repositoryId);
  for (const changes of doubt ? [waiting, doubt] : [waiting])
    await changeAll(
      manager,
      'delivery',
      lapsed.map((row) => ({ row, changes })),
    );
  await createAll(
    manager,
    'delivery',
    free
      .filter(({ row }) => !lapsed.some(({ articleId }) => articleId === row.id))
      .map(({ row, matches }) => ({
        ...waiting,
        ...UNSENT,
        ...doubt,
        articleId: row.id,
        repositoryId,
        matches,
        createdAt: now,
      })),
  );
  const reopened = free.map(({ row, verdict }) => ({
    row,
    changes: { ...assessmentOf(verdict, terms), state: 'delivering' as const, reason: null, message: verdict.message },
  }));
  await changeAll(manager, 'article', reopened);
  return { queued: free.length, skipped: wanted.length - free.length };
}

/** Takes one step of a repository's backfill. */
export function advanceBackfill(database: Database, repositoryId: string): Promise<void> {
  return database.transaction(async (manager) => {
    const { backfill, name } = await referenced(manager, Repository, repositoryId);
    if (!backfill || (await hasEnough(manager, repositoryId))) return;
    const range = { after: backfill.after, last: Math.min(backfill.after + STRIDE, backfill.last), limit: BATCH };
    const seen = await missingBetween(manager, repositoryId, range);
    const after = seen[BATCH - 1] ?? range.last;
    const articleOf = await allById(manager, Article, seen, 'lock');
    // Another worker may have taken this step, or given one of them a delivery, before the locks were ours.
    if (!isDeepStrictEqual((await referenced(manager, Repository, repositoryId, 'lock')).backfill, backfill)) return;
    const ids = (await missingBetween(manager, repositoryId, { ...range, last: after })).filter((id) =>
      seen.includes(id),
    );
    const { queued, skipped } = await queue(manager, repositoryId, ids.map(articleOf), backfill);
    const next = {
      ...backfill,
      after,
      queued: backfill.queued + queued,
      skipped: backfill.skipped + skipped,
    };
    await saveBackfill(manager, repositoryId, after < backfill.last ? next : null);
    if (after < backfill.last) return;
    const left = next.skipped > 0 ? ` Others (${next.skipped}) may no longer leave, and were left out.` : '';
    const message = `The earlier articles (${next.queued}) are all queued for ${name}.${left}`;
    await note(manager, { subject: 'repository', repositoryId, message });
  });
}
