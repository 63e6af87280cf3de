import type { DeliveryOutcome, Reason, Subject } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

export interface Tally {
  subject: Subject;
  state: string;
  reason: Reason | null;
  /** Only deliveries have one. */
  repositoryId: string | null;
  count: number;
}

export interface DepositTally {
  repositoryId: string;
  outcome: DeliveryOutcome['kind'];
  /** The least power of two that these deposits took no longer than. */
  withinSeconds: number;
  count: number;
  /** All their times together. */
  seconds: number;
}

export const TABLES: Record<Subject, string> = {
  submission: 'submissions',
  article: 'articles',
  delivery: 'deliveries',
};

/** Exact, and without reading the rows that are counted: triggers keep the sums. */
export function readTallies(manager: EntityManager): Promise<Tally[]> {
  return rows<Tally>(
    manager,
    `SELECT subject, state, reason, repository_id AS "repositoryId", sum(count)::bigint AS count FROM tallies
     GROUP BY 1, 2, 3, 4 HAVING sum(count) > 0 ORDER BY subject DESC, 2, 3, 4`,
  );
}

export function readDepositTallies(manager: EntityManager): Promise<DepositTally[]> {
  return rows<DepositTally>(
    manager,
    `SELECT repository_id AS "repositoryId", outcome, within_seconds AS "withinSeconds", sum(count)::bigint AS count,
       sum(seconds) AS seconds FROM deposit_tallies GROUP BY 1, 2, 3`,
  );
}

/** The oldest or newest of the rows that a tally counts, from one end of the index of states. */
export async function endOfTally<Row>(
  manager: EntityManager,
  { subject, state, reason, repositoryId }: Tally,
  end: 'oldest' | 'newest undismissed',
  columns: string,
): Promise<Row | undefined> {
  const values: string[] = [];
  const given = (value: string): string => `$${values.push(value)}`;
  const conditions = [
    `state = ${given(state)}`,
    ...(repositoryId === null ? [] : [`repository_id = ${given(repositoryId)}`]),
    // With `=`, the order would be that of the ids alone, and the planner might walk through every row by its id.
    reason === null ? 'reason IS NULL' : `reason BETWEEN ${given(reason)} AND ${given(reason)}`,
  ];
  if (end === 'newest undismissed')
    conditions.push(
      `NOT EXISTS (SELECT FROM dismissals d WHERE (d.subject, d.id, d.changed_at) = ('${subject}', t.id, t.changed_at))`,
    );
  const order = end === 'oldest' ? 'reason, id' : 'reason DESC, id DESC';
  // Not prepared: whether a partial index serves depends on the state.
  const found = await manager.query<Row[]>(
    `SELECT ${columns} FROM ${TABLES[subject]} t WHERE ${conditions.join(' AND ')} ORDER BY ${order} LIMIT 1`,
    values,
  );
  return found[0];
}
