import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { answerTime, type Browser, HARD_SEARCHES, listPages, signIn } from '../browsing.js';
import { atRest, type Depot, withDepot } from '../depot.js';
import { articlesPerSecond, median, secondsForOne, warmRate } from '../load.js';
import type { Measure } from '../measure.js';
import { timed } from '../processes.js';
import { seedDelivered, seedEmbargoed } from '../seed.js';

const [DELIVERED, EMBARGOED] = [430_000, 100_000];

/** The two take turns, because a shared machine's speed drifts by more than they differ. */
function ratesBesideEmpty(depot: Depot): Promise<{ full: number; empty: number }> {
  return withDepot(async (emptyDepot) => {
    await warmRate(emptyDepot);
    await warmRate(depot);
    const rounds: { full: number; empty: number }[] = [];
    while (rounds.length < 3)
      rounds.push({ empty: await articlesPerSecond(emptyDepot), full: await articlesPerSecond(depot) });
    return { full: median(rounds.map(({ full }) => full)), empty: median(rounds.map(({ empty }) => empty)) };
  });
}

/** As the dashboard shows it, among the last 30 sweeps. */
async function slowestSweepSeconds(browser: Browser): Promise<number> {
  const { queues } = await browser<{ queues: { jobs: { processedOn: number; finishedOn: number }[] }[] }>(
    '/admin/queues/api/queues?activeQueue=sweep&status=completed&jobsPerPage=30',
  );
  return Math.max(...queues.flatMap(({ jobs }) => jobs.map((job) => job.finishedOn - job.processedOn))) / 1000;
}

export const large: Measure = (tell) =>
  withDepot(async (depot) => {
    const { manager } = depot.database;
    await secondsForOne(depot);
    await atRest(depot);
    await seedDelivered(manager, 0, DELIVERED);
    await seedEmbargoed(manager, DELIVERED, EMBARGOED, "now() + (n % 1000 + 1) * interval '1 day'");
    // A depot that grew over years has no such backlog of housekeeping.
    for (const chore of ['VACUUM ANALYZE', 'CHECKPOINT']) await manager.query(chore);
    await sleep(10_000);

    const { full, empty } = await ratesBesideEmpty(depot);
    const size = `${(DELIVERED + EMBARGOED).toLocaleString('en')} stored`;
    tell(
      `Throughput, ${size}`,
      `${full.toFixed(1)} articles/s, ${(full / empty).toFixed(2)} of the empty depot's ${empty.toFixed(1)}`,
    );
    const browser = await signIn(depot);
    tell(`Slowest sweep under load, ${size}`, `${(await slowestSweepSeconds(browser)).toFixed(2)} s`);
    tell(`status, ${size}`, `${(await timed(['status'], depot.env)).seconds.toFixed(2)} s`);
    const pages: { path: string; time: number }[] = [];
    for (const path of await listPages(depot)) pages.push({ path, time: await answerTime(browser, path) });
    const [slowest] = pages.sort((a, b) => b.time - a.time);
    tell(
      `${pages.length} pages of lists, ${size}`,
      `median ${median(pages.map(({ time }) => time)).toFixed(0)} ms, slowest ${slowest?.time.toFixed(0)} ms (${slowest?.path})`,
    );
    for (const path of [...HARD_SEARCHES, '/api/v1/overview', '/metrics'])
      tell(path, `${(await answerTime(browser, path)).toFixed(0)} ms`);
    for (const format of ['csv', 'parquet']) {
      const words = ['export', 'articles', '--format', format, '--out', join(depot.folder, `all.${format}`)];
      const { seconds, megabytes } = await timed(words, depot.env);
      tell(`export articles as ${format}, ${size}`, `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`);
    }
  });
