import { type EntityManager, rows } from '@peer/store';
import type { Source } from '../sources/source.js';
import { SOURCES } from '../sources/sources.js';
import type { Outlook } from './outlook.js';

/** A look at all of a source's rows. There is none for a source that was never on. */
export interface Scan {
  source: string;
  basis: string | null;
  /** Null once it has ended. */
  after: number | null;
}

/**
 * A transaction that wrote while the triggers were idle may commit after the scan has passed its row. So a scan begins
 * only when those that were writing have ended. Unlike a lock on the table, this keeps nobody else waiting.
 */
const WRITERS = `ARRAY(SELECT virtualtransaction FROM pg_locks WHERE mode = 'RowExclusiveLock'
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database()) AND relation = ANY ($2::regclass[]))`;

export const SCANS = 'SELECT source, basis, after_id AS after FROM oai_scans';

export function outdatedSources(scans: Scan[], outlook: Outlook): Source[] {
  return SOURCES.filter(
    (source) => outlook.basisOf(source) !== (scans.find((scan) => scan.source === source.name)?.basis ?? null),
  );
}

export async function restartOutdatedScans(manager: EntityManager, outlook: Outlook): Promise<void> {
  for (const source of outdatedSources(await rows<Scan>(manager, SCANS), outlook)) {
    await rows(
      manager,
      `INSERT INTO oai_scans (source, waits_for, basis, after_id) VALUES ($1, ${WRITERS}, $3, 0) ON CONFLICT (source)
       DO UPDATE SET waits_for = excluded.waits_for, basis = excluded.basis, after_id = 0`,
      [source.name, source.tables, outlook.basisOf(source)],
    );
  }
}

/** The ids that are next in the source's scan, if one can go on. It has passed them once the transaction commits. */
export async function advanceScan(
  manager: EntityManager,
  source: Source,
  outlook: Outlook,
  limit: number,
): Promise<number[]> {
  const [scan] = await rows<{ after: number }>(
    manager,
    `SELECT after_id AS after FROM oai_scans WHERE source = $1 AND after_id IS NOT NULL
     AND (waits_for = '{}' OR NOT waits_for && ${WRITERS})`,
    [source.name, source.tables],
  );
  if (!scan) return [];
  const present = outlook.shows(source) ? await source.idsAfter(manager, scan.after, limit) : [];
  const listed = await rows<{ id: number }>(
    manager,
    'SELECT item_id AS id FROM oai_records WHERE source = $1 AND item_id > $2 ORDER BY item_id LIMIT $3',
    [source.name, scan.after, limit],
  );
  const ids = [...new Set([...present, ...listed.map(({ id }) => id)])].sort((a, b) => a - b).slice(0, limit);
  const sql = "UPDATE oai_scans SET after_id = $2, waits_for = '{}' WHERE source = $1";
  await rows(manager, sql, [source.name, ids[limit - 1] ?? null]);
  return ids;
}
