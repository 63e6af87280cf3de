import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { rows } from '@peer/store';
import { answerTime, signIn } from '../browsing.js';
import { atRest, type Depot, withDepot } from '../depot.js';
import { secondsForOne } from '../load.js';
import type { Measure } from '../measure.js';
import { timed } from '../processes.js';
import { seedDelivered } from '../seed.js';

const ARTICLES = 20_000;
const [SMALL, LARGE] = [500_000, 2_000_000];
const LINES_OF_A_VISIT = 5;
const TICKS_PER_SECOND = 100;

/** The same numbers in every run, from 0 to 1. */
function scattered(number: number, salt: number): number {
  const mixed = Math.imul(number ^ (number >>> 15) ^ Math.imul(salt, 0x9e3779b1), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
}

/** A few things are asked for often, and most seldom. */
const drawn = (count: number, number: number, salt: number): number => Math.floor(count ** scattered(number, salt));

function targetOf(number: number): string {
  const kind = scattered(number, 1);
  const item = drawn(ARTICLES, number, 2);
  if (kind < 0.25) return `/bitstream/1234/${item}/1/PEER_stage2_10.5555_slsh_seeded.${item}.pdf`;
  if (kind < 0.4) return `/bitstream/99/${item}/1/thesis.pdf`;
  if (kind < 0.65) return `/handle/1234/${item}`;
  return kind < 0.98 ? `/static/image-${item % 60}.png` : `/search?query=word${number}`;
}

/** Raw lines, three a second. Visitors come from a million addresses, with 2,000 browsers; one in five is a robot. */
function* logFrom(day: string, count: number): Generator<string> {
  for (let first = 0; first < count; first += 1000) {
    const lines = Array.from({ length: 1000 }, (_, more) => {
      const number = first + more;
      const visit = Math.floor(number / LINES_OF_A_VISIT);
      const visitor = drawn(1_000_000, visit, 3);
      const [, date, month, year, time] = new Date(Date.parse(day) + number * 333).toUTCString().split(' ');
      const agent =
        visitor % 5 === 0
          ? 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)'
          : `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.${visitor % 2500}.0 Safari/537.36`;
      const host = `10.${visitor >> 16}.${(visitor >> 8) & 255}.${visitor & 255}`;
      const referer = `https://repository.example.org/handle/1234/${drawn(ARTICLES, visit, 4)}`;
      return `${host} - - [${date}/${month}/${year}:${time} +0000] "GET ${targetOf(number)} HTTP/1.1" 200 ${number % 900_000} "${referer}" "${agent}"\n`;
    });
    yield lines.join('');
  }
}

/** That of the server's processes that have ended, which is where a command's queries ran. */
async function databaseCpuSeconds({ folder }: Depot): Promise<number> {
  const [pid] = (await readFile(join(folder, 'postgres/data/postmaster.pid'), 'utf8')).split('\n');
  const fields = (await readFile(`/proc/${pid}/stat`, 'utf8')).split(' ');
  return (Number(fields[15]) + Number(fields[16])) / TICKS_PER_SECOND;
}

async function imported(depot: Depot, day: string, count: number): Promise<string> {
  const path = join(depot.folder, 'access.log');
  await writeFile(path, logFrom(day, count));
  const before = await databaseCpuSeconds(depot);
  const { seconds, cpuSeconds, megabytes } = await timed(['usage', 'import', '--repository', 'r1', path], depot.env);
  const inDatabase = (await databaseCpuSeconds(depot)) - before;
  const rate = Math.round(count / seconds).toLocaleString('en');
  return `${rate} lines/s, ${megabytes.toFixed(0)} MB; CPU ${cpuSeconds.toFixed(1)} s, and ${inDatabase.toFixed(1)} s in PostgreSQL`;
}

/** Each article is downloaded from each repository in each month of two years, ten times on average. */
const SEED_COUNTS = `
INSERT INTO usage_counts SELECT md5(a.id || r.id)::uuid, month, r.id, a.id, journal_id, 1 + a.id % 19, 2
  FROM generate_series(date '2020-01-01', '2021-12-01', '1 month') month, repositories r, articles a;
INSERT INTO usage_totals SELECT repository_id, month, true, journal_id, sum(downloads), sum(robots)
  FROM usage_counts WHERE month >= '2020-01-01' GROUP BY 1, 2, 4;
ANALYZE usage_counts, usage_totals`;

export const usage: Measure = (tell) =>
  withDepot(async (depot) => {
    const { manager } = depot.database;
    await secondsForOne(depot);
    await atRest(depot);
    await seedDelivered(manager, 0, ARTICLES);
    await manager.query('ANALYZE');
    // A depot's first import also notes the names of all its articles.
    await imported(depot, '2009-01-01', 1000);

    tell(`Usage import, ${SMALL.toLocaleString('en')} lines`, await imported(depot, '2009-02-01', SMALL));
    tell(`Usage import, ${LARGE.toLocaleString('en')} lines`, await imported(depot, '2009-03-01', LARGE));
    tell(`The first ${SMALL.toLocaleString('en')} again`, await imported(depot, '2009-02-01', SMALL));
    const [stored] = await rows<{ count: number }>(manager, 'SELECT count(*) FROM usage_requests');
    if (stored?.count !== 1000 + SMALL + LARGE) throw new Error(`${stored?.count} requests are stored.`);

    await manager.query(SEED_COUNTS);
    await manager.query('VACUUM usage_counts');
    const browser = await signIn(depot);
    for (const path of ['downloads', 'downloads?article=100000007', 'articles', 'articles?repository=r2&from=2021-07'])
      tell(`usage/${path}`, `${(await answerTime(browser, `/api/v1/usage/${path}`)).toFixed(0)} ms`);
  });
