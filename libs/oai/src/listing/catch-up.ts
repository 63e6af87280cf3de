import { type EntityManager, json, rows } from '@peer/store';
import type { Source } from '../sources/source.js';
import { SOURCES } from '../sources/sources.js';
import { Outlook } from './outlook.js';
import { advanceScan, outdatedSources, restartOutdatedScans, type Scan, SCANS } from './scans.js';
import { stamp } from './stamps.js';

const AT_ONCE = 250;
const TURN = 'SELECT WHERE pg_try_advisory_xact_lock(hashtextextended($1, 0))';

const BACKLOG = `SELECT coalesce((SELECT json_agg(scan) FROM (${SCANS}) scan), '[]') AS scans,
  (SELECT min(id) FROM oai_changes) IS NOT NULL OR coalesce((SELECT min(due_at) FROM oai_returns) <= $1, false) AS "hasChanges"`;

const TAKE_CHANGES = `WITH changed AS (
    DELETE FROM oai_changes WHERE id = ANY (ARRAY(SELECT id FROM oai_changes WHERE source = $1 ORDER BY id LIMIT ${AT_ONCE}))
    RETURNING item_id
  ), returned AS (
    DELETE FROM oai_returns WHERE source = $1
      AND item_id = ANY (ARRAY(SELECT item_id FROM oai_returns WHERE source = $1 AND due_at <= $2 LIMIT ${AT_ONCE}))
    RETURNING item_id
  ) SELECT item_id AS id FROM changed UNION SELECT item_id FROM returned`;

const NOTE_RETURNS = `INSERT INTO oai_returns (source, item_id, due_at)
  SELECT $1, id, "hiddenUntil" FROM jsonb_to_recordset($2) AS hidden (id integer, "hiddenUntil" timestamptz)
  ON CONFLICT (source, item_id) DO UPDATE SET due_at = excluded.due_at`;

export async function isBehind(manager: EntityManager, outlook: Outlook): Promise<boolean> {
  const [{ scans, hasChanges }] = (await rows(manager, BACKLOG, [new Date()])) as [
    { scans: Scan[]; hasChanges: boolean },
  ];
  return hasChanges || scans.some(({ after }) => after !== null) || outdatedSources(scans, outlook).length > 0;
}

/** Single changes come first, so that a withdrawal never waits for a scan. */
async function nextIds(manager: EntityManager, source: Source, outlook: Outlook): Promise<number[]> {
  const changed = await rows<{ id: number }>(manager, TAKE_CHANGES, [source.name, new Date()]);
  return changed.length > 0 ? changed.map(({ id }) => id) : advanceScan(manager, source, outlook, AT_ONCE);
}

/** One step in bringing the records' stamps up to date. False when nothing could be done. */
export async function catchUp(manager: EntityManager): Promise<boolean> {
  // Whoever has the turn is doing the same, and requests must not queue up for it.
  if ((await rows(manager, TURN, ['oai listing'])).length === 0) return false;
  const outlook = await Outlook.read(manager);
  await restartOutdatedScans(manager, outlook);
  let hasWorked = false;
  for (const source of SOURCES) {
    const sightings = await outlook.sight(manager, source, await nextIds(manager, source, outlook));
    if (sightings.length === 0) continue;
    const hidden = sightings.filter(({ hiddenUntil }) => hiddenUntil);
    if (hidden.length > 0) await rows(manager, NOTE_RETURNS, [source.name, json(hidden)]);
    await stamp(manager, source, sightings);
    hasWorked = true;
  }
  return hasWorked;
}
