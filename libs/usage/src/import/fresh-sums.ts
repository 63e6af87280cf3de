import { DAY_MS } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

/** A request that counts as a download, or as a robot's. `FreshSums` applies the same rule to lines on their way in. */
export const IS_FETCH = "status = 200 AND request LIKE 'GET %'";

const MOST_CHARACTERS = 4_000_000;
const CHARACTERS_PER_SUM = 120;

const SAVE = `INSERT INTO fresh SELECT document, date '1970-01-01' + month, request, downloads, robots
  FROM unnest($1::uuid[], $2::integer[], $3::text[], $4::integer[], $5::integer[])
    AS given (document, month, request, downloads, robots)`;

interface Sum {
  document: string;
  request: string;
  /** Its first day, counted from 1970. */
  month: number;
  downloads: number;
  robots: number;
  isSaved: boolean;
}

/** A request line. Its reader keeps this while the line recurs, which spares a look-up of its sum each time. */
export class Asked {
  readonly isGet: boolean;
  sum: Sum | null = null;

  constructor(
    readonly request: string,
    readonly document: string,
    readonly cells: Buffer,
  ) {
    this.isGet = request.startsWith('GET ');
  }
}

/** `fresh` holds what an upload adds to the counts. One document and month may have several rows, also negative ones. */
export async function startFreshSums(manager: EntityManager): Promise<void> {
  await manager.query(
    'CREATE TEMPORARY TABLE fresh (document uuid, month date, request text, downloads integer, robots integer) ON COMMIT DROP',
  );
}

/** The statement that takes rows shaped like `usage_requests` out of the sums again. */
export function takeFromFreshSums(requests: string): string {
  return `INSERT INTO fresh SELECT document, date_trunc('month', time AT TIME ZONE 'UTC'), NULL,
    -count(*) FILTER (WHERE NOT robot), -count(*) FILTER (WHERE robot) FROM ${requests} WHERE ${IS_FETCH} GROUP BY 1, 2`;
}

/** Sums requests while they pass, which is quicker than reading them back from the database. */
export class FreshSums {
  private sums: Sum[] = [];
  private characters = 0;
  private month = { start: 0, end: 0 };

  /** Memory stays flat only if they are saved now. */
  get isFull(): boolean {
    return this.characters > MOST_CHARACTERS;
  }

  add(asked: Asked, time: number, status: number, isRobot: boolean): void {
    const month = this.monthOf(time);
    let { sum } = asked;
    if (sum?.month !== month || sum.isSaved) {
      const { document, request } = asked;
      sum = asked.sum = { document, request, month, downloads: 0, robots: 0, isSaved: false };
      this.sums.push(sum);
      this.characters += request.length + CHARACTERS_PER_SUM;
    }
    if (status !== 200 || !asked.isGet) return;
    if (isRobot) sum.robots += 1;
    else sum.downloads += 1;
  }

  async save(manager: EntityManager): Promise<void> {
    const names = ['document', 'month', 'request', 'downloads', 'robots'] as const;
    const columns = names.map((name) => this.sums.map((sum) => sum[name]));
    for (const sum of this.sums) sum.isSaved = true;
    [this.sums, this.characters] = [[], 0];
    await rows(manager, SAVE, columns);
  }

  private monthOf(time: number): number {
    if (time < this.month.start || time >= this.month.end) {
      const date = new Date(time);
      const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
      this.month = { start: Date.UTC(year, month), end: Date.UTC(year, month + 1) };
    }
    return this.month.start / DAY_MS;
  }
}
