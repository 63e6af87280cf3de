import type { Subject } from '@peer/domain';
import type { EntityManager } from '@peer/store';
import { readTallies, TABLES } from '../tallies.js';
import type { Conditions } from './conditions.js';
import type { Ordering } from './ordering.js';

export interface Paging {
  limit: number;
  /** The `next` of the page before. */
  after?: string;
}

export interface Page<Item> {
  items: Item[];
  next: string | null;
  total: number;
  /** False where there are more than `total`, which would take too long to count. */
  totalIsExact: boolean;
}

export interface StateFilter {
  state?: string[];
  reason?: string;
  /** Leaves out what an operator has taken off the list of what needs attention. */
  undismissed?: boolean;
}

export interface Listing<Item> {
  /** Its table is called `x`. */
  subject: Subject;
  where: Conditions;
  filter: StateFilter & { repository?: string };
  order: Ordering;
  read(ids: number[]): Promise<Item[]>;
}

const MOST_COUNTED = 1000;
const TALLIED = ['state', 'reason', 'repository', 'limit', 'after', 'order'];

async function countOf<Item>(
  manager: EntityManager,
  { subject, where, filter, order }: Listing<Item>,
): Promise<Omit<Page<Item>, 'items' | 'next'>> {
  const isTallied = Object.entries(filter).every(([name, value]) => !value || TALLIED.includes(name));
  if (isTallied && (!order.needs || filter.state?.join() === 'embargoed')) {
    const counted = (await readTallies(manager)).filter(
      (tally) =>
        tally.subject === subject &&
        (filter.state?.includes(tally.state) ?? true) &&
        (filter.reason ?? tally.reason) === tally.reason &&
        (filter.repository ?? tally.repositoryId) === tally.repositoryId,
    );
    return { total: counted.reduce((sum, { count }) => sum + count, 0), totalIsExact: true };
  }
  const found = await where.query(
    manager,
    `SELECT FROM ${TABLES[subject]} x WHERE ${where.sql} LIMIT ${MOST_COUNTED + 1}`,
  );
  return { total: Math.min(found.length, MOST_COUNTED), totalIsExact: found.length <= MOST_COUNTED };
}

const inStates = (states: string): string => `x.state = ANY (${states})`;

function firstRows(
  manager: EntityManager,
  { subject, where, filter, order }: Listing<unknown>,
  count: number,
): Promise<{ id: number; place: string }[]> {
  const select = (condition: string): string =>
    `SELECT x.id, ${order.place} AS place FROM ${TABLES[subject]} x WHERE ${condition} ORDER BY ${order.sql} LIMIT ${count}`;
  if (!order.isByState) return where.query(manager, select(where.given(filter.state, inStates).sql));
  // With `=` for one state, PostgreSQL would drop it from the order, and walk down the ids after all.
  const parts = [...new Set(filter.state)].map((state) => select(`${where.sql} AND ${inStates(where.bind([state]))}`));
  return where.query(
    manager,
    `SELECT * FROM ((${parts.join(') UNION ALL (')})) firsts ORDER BY id DESC LIMIT ${count}`,
  );
}

/** A page begins after the last row of the one before, so the last page costs no more than the first. */
export async function readPage<Item>(
  manager: EntityManager,
  listing: Listing<Item>,
  { limit, after }: Paging,
): Promise<Page<Item>> {
  const { subject, where, filter, order } = listing;
  where.given(filter.reason, (reason) => `x.reason = ${reason}`);
  if (order.needs) where.and(`${order.needs} IS NOT NULL`);
  if (filter.undismissed)
    where.and(
      `NOT EXISTS (SELECT FROM dismissals WHERE (subject, id, changed_at) = ('${subject}', x.id, x.changed_at))`,
    );
  const whole = where.copy().given(filter.state, inStates);
  if (after) where.and(order.behind(after, where));
  const found = await firstRows(manager, listing, limit + 1);
  const next = found.length > limit ? (found[limit - 1]?.place ?? null) : null;
  const count =
    after || next ? await countOf(manager, { ...listing, where: whole }) : { total: found.length, totalIsExact: true };
  return { items: await listing.read(found.slice(0, limit).map((row) => row.id)), next, ...count };
}
