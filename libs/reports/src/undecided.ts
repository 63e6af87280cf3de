import { type EntityManager, readSettings, rows, type Settings } from '@peer/store';

interface Kind {
  /** SQL for each item's `desk`, which says who may decide it, and `since` when it waits. An index must serve it. */
  items: string;
  /** The desks that are still in the set-up, or null for all. */
  desks?: (settings: Settings) => string[] | null;
  remedy: string;
}

/**
 * What waits for a person's decision in the extensions. A line here puts it into the metrics and `status`. It is not part
 * of an `Extension`, because loading those would take `status` several times as long.
 */
const KINDS = {
  'author deposit': {
    items: "SELECT '' AS desk, changed_at AS since FROM author_deposits WHERE state = 'review'",
    remedy: 'Accept or reject each in the console, under Author deposits.',
  },
  ticket: {
    items: "SELECT topic AS desk, asked_at AS since FROM tickets WHERE state = 'open'",
    remedy: 'Answer or close each in the console, under Tickets.',
  },
  'overlay paper': {
    items: "SELECT journal_id AS desk, changed_at AS since FROM overlay_papers WHERE state = 'submitted'",
    desks: ({ rioja }) => rioja.journals.map(({ id }) => id.toLowerCase()),
    remedy: 'An editor accepts or rejects each in the console, under Overlay papers.',
  },
  trackback: {
    items: "SELECT '' AS desk, received_at AS since FROM trackbacks WHERE state = 'pending'",
    desks: ({ rioja }) => (rioja.repositoryId ? null : []),
    remedy: 'Approve or reject each in the console, under Trackbacks.',
  },
} satisfies Record<string, Kind>;

type Subject = keyof typeof KINDS;

export interface Undecided {
  subject: Subject;
  count: number;
  /** Of the one that has waited longest. */
  since: Date;
  remedy: string;
}

async function tally(manager: EntityManager, subject: Subject, desks: string[] | null): Promise<Undecided | undefined> {
  if (desks?.length === 0) return undefined;
  const { items, remedy } = KINDS[subject];
  const [found] = await rows<Pick<Undecided, 'count' | 'since'>>(
    manager,
    `SELECT count(*), min(since) AS since FROM (${items}) item WHERE $1::text[] IS NULL OR desk = ANY ($1) HAVING count(*) > 0`,
    [desks],
  );
  return found && { subject, ...found, remedy };
}

/** For a menu: all of a kind, or those at a user's own `desks`. */
export async function countUndecided(
  manager: EntityManager,
  subject: Subject,
  desks: string[] | null = null,
): Promise<number> {
  return (await tally(manager, subject, desks))?.count ?? 0;
}

/** Only the kinds of which something waits, so that a site sees nothing of a feature that it does not use. */
export async function readUndecided(manager: EntityManager): Promise<Undecided[]> {
  const settings = await readSettings(manager);
  const waiting: Undecided[] = [];
  for (const [subject, { desks }] of Object.entries(KINDS) as [Subject, Kind][]) {
    const found = await tally(manager, subject, desks?.(settings) ?? null);
    if (found) waiting.push(found);
  }
  return waiting;
}
