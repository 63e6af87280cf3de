import { setTimeout as sleep } from 'node:timers/promises';
import { rows, writeSetting } from '@peer/store';
import { atRest, withDepot } from '../depot.js';
import { median, secondsForOne } from '../load.js';
import type { Measure } from '../measure.js';
import { seedReleased } from '../seed.js';

const ARTICLES = 500_000;
const LIST = 'verb=ListRecords&metadataPrefix=oai_dc';
const MIDDLE = `SELECT to_char(to_timestamp(stamp / 1000000) AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') AS time
  FROM oai_records ORDER BY stamp OFFSET ${ARTICLES / 2} LIMIT 1`;

/** The median of 30 parts of a list, or of 30 tries at a list of one part, in milliseconds. */
async function partTime(origin: string, query: string): Promise<number> {
  const times: number[] = [];
  for (let next = query; times.length < 30;) {
    const start = performance.now();
    const answer = await fetch(`${origin}/oai?${next}`);
    const xml = await answer.text();
    times.push(performance.now() - start);
    if (!answer.ok) throw new Error(`/oai?${next} answered ${answer.status}: ${xml}`);
    const token = /<resumptionToken>(.+)</.exec(xml)?.[1];
    next = token ? `verb=ListRecords&resumptionToken=${token}` : query;
  }
  return median(times);
}

export const harvest: Measure = (tell) =>
  withDepot(async (depot) => {
    const { database, server } = depot;
    await secondsForOne(depot);
    await atRest(depot);
    await database.transaction((manager) => seedReleased(manager, ARTICLES));
    await database.manager.query('VACUUM ANALYZE articles');

    const start = performance.now();
    for (const key of ['oai.enabled', 'oai.releasedArticles']) await writeSetting(database.manager, key, true);
    while ((await rows(database.manager, 'SELECT FROM oai_scans WHERE after_id IS NULL')).length === 0)
      await sleep(500);
    const [listed] = await rows<{ count: number }>(database.manager, 'SELECT count(*) FROM oai_records');
    tell(
      `OAI-PMH, first listing of ${listed?.count.toLocaleString('en')}`,
      `${((performance.now() - start) / 1000).toFixed(0)} s`,
    );

    const origin = /http:\/\/[\d.:]+/.exec(server.greeting)?.[0] ?? '';
    const [middle] = await rows<{ time: string }>(database.manager, MIDDLE);
    const queries = {
      'from the start': LIST,
      'from the middle of a set': `${LIST}&set=released&from=${middle?.time}`,
      'of an empty set': `${LIST}&set=journal-none`,
    };
    for (const [what, query] of Object.entries(queries))
      tell(`OAI-PMH, a page ${what}`, `${(await partTime(origin, query)).toFixed(0)} ms`);
  });
