import type { Conditions } from './conditions.js';

/**
 * The order of a list whose table is called `x`. PostgreSQL takes matching rows to be spread evenly, and so likes to walk
 * down the ids until a page is full. They never are, and each order here keeps it from that walk where it would be long.
 */
export interface Ordering {
  sql: string;
  /** SQL for a row's place, which becomes a page's `next`. */
  place: string;
  /** The condition for the rows behind a place. */
  behind(place: string, where: Conditions): string;
  /** A column without which a row is left out. */
  needs?: string;
  /** `sql` orders the rows of one state. Each state is read by itself, and the results are merged by id. */
  isByState?: boolean;
}

/** `areFew` has the matching rows sorted. Else, naming the state picks the index of states. */
export function newestFirst({ states, areFew }: { states?: string[]; areFew?: boolean } = {}): Ordering {
  const byId: Ordering = { sql: 'x.id DESC', place: 'x.id::text', behind: (id, where) => `x.id < ${where.bind(id)}` };
  if (areFew) return { ...byId, sql: 'x.id + 0 DESC' };
  return states?.length ? { ...byId, sql: 'x.state DESC, x.id DESC', isByState: true } : byId;
}

/** For a list that is filtered by this column of dates or times. */
export function latestFirst(table: string, column: string): Ordering {
  return {
    sql: `x.${column} DESC, x.id DESC`,
    place: 'x.id::text',
    behind: (id, where) => {
      const last = where.bind(id);
      return `(x.${column}, x.id) < ((SELECT ${column} FROM ${table} WHERE id = ${last}), ${last})`;
    },
  };
}

export function earliestFirst(dayColumn: string): Ordering {
  return {
    sql: `x.${dayColumn}, x.id`,
    place: `concat_ws('_', x.id, x.${dayColumn})`,
    behind: (place, where) => {
      const [id, day] = place.split('_');
      return `(x.${dayColumn}, x.id) > (${where.bind(day)}::date, ${where.bind(id)})`;
    },
    needs: `x.${dayColumn}`,
  };
}
