import { DAY_SECONDS, type IsoDate, secondsAfter, startOfDay, utcDay } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { Conditions } from './conditions.js';

export interface EmbargoMonth {
  month: string;
  journalId: number;
  journal: string;
  count: number;
}

export function daysAfter(day: IsoDate, days: number): IsoDate {
  return utcDay(secondsAfter(startOfDay(day), days * DAY_SECONDS));
}

export function readEmbargoMonths(manager: EntityManager, publisher?: string): Promise<EmbargoMonth[]> {
  const where = new Conditions().given(publisher, (id) => `publisher_id = ${id}`);
  return where.query<EmbargoMonth>(
    manager,
    `SELECT to_char(month, 'YYYY-MM') AS month, id AS "journalId", title AS journal, count FROM journals JOIN (
       SELECT date_trunc('month', distribution_date::timestamp) AS month, journal_id AS id, count(*) FROM articles
       WHERE state = 'embargoed' AND ${where.sql} GROUP BY 1, 2) months USING (id) ORDER BY 1, 3`,
  );
}

/** The days until `last` on which embargoes end. */
export function readEmbargoDays(manager: EntityManager, last: IsoDate): Promise<{ day: IsoDate; count: number }[]> {
  return rows(
    manager,
    `SELECT distribution_date AS day, count(*) FROM articles WHERE state = 'embargoed' AND distribution_date <= $1
     GROUP BY 1 ORDER BY 1`,
    [last],
  );
}

/** For each day in UTC, the files that came and the deliveries that arrived. */
export function readTraffic(
  manager: EntityManager,
  first: IsoDate,
  days: number,
): Promise<{ day: IsoDate; received: number; delivered: number }[]> {
  const during = (column: string): string => `${column} >= start AND ${column} < start + interval '24 hours'`;
  return rows(
    manager,
    `SELECT day, (SELECT count(*) FROM submissions WHERE ${during('received_at')}) AS received,
       (SELECT count(*) FROM deliveries WHERE ${during('arrived_at')}) AS delivered
     FROM (SELECT $1::date + later AS day FROM generate_series(0, $2::integer - 1) later) days,
       LATERAL (SELECT day::timestamp AT TIME ZONE 'UTC' AS start) utc ORDER BY day`,
    [first, days],
  );
}
