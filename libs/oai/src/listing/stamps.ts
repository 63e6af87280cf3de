import { type EntityManager, json, lockNames, rows } from '@peer/store';
import type { Source } from '../sources/source.js';
import type { Sighting } from './outlook.js';

const CLOCK = 'oai clock';
/** The database's clock, so that processes on several machines agree. */
const NOW = '(extract(epoch FROM clock_timestamp()) * 1000000)::bigint';

// A row that was never shown gets no record. Each is looked up by itself, whatever the planner makes of the table's size.
const STAMP = `WITH start AS MATERIALIZED (SELECT greatest(${NOW}, (SELECT max(stamp) FROM oai_records)) AS stamp)
  INSERT INTO oai_records (source, item_id, set_spec, fingerprint, stamp)
  SELECT $1, id, coalesce(seen.set, old.set_spec), seen.fingerprint, start.stamp + row_number() OVER (ORDER BY id)
  FROM start, jsonb_to_recordset($2) AS seen (id integer, set text, fingerprint text)
    LEFT JOIN LATERAL (SELECT set_spec, fingerprint FROM oai_records WHERE source = $1 AND item_id = id LIMIT 1) old ON true
  WHERE coalesce(seen.set, old.set_spec) IS NOT NULL AND seen.fingerprint IS DISTINCT FROM old.fingerprint
  ON CONFLICT (source, item_id) DO UPDATE SET fingerprint = excluded.fingerprint, stamp = excluded.stamp`;

/**
 * Gives a new stamp to each record that differs from what it was. A stamp is the time of this, not of the change, whose
 * transaction may have committed long after harvesters passed that time. To be done last: readers wait for the commit.
 */
export async function stamp(manager: EntityManager, source: Source, sightings: Sighting[]): Promise<void> {
  await lockNames(manager, CLOCK);
  const seen = sightings.map(({ id, set, fingerprint }) => ({ id, set, fingerprint }));
  await rows(manager, STAMP, [source.name, json(seen)]);
}

/** A time before which no stamp is still to appear: it is read while none is being given. */
export async function settledTime(manager: EntityManager): Promise<number> {
  const sql = `WITH turn AS MATERIALIZED (SELECT pg_advisory_xact_lock_shared(hashtextextended($1, 0)))
    SELECT ${NOW} AS now FROM turn`;
  const [{ now }] = (await rows(manager, sql, [CLOCK])) as [{ now: number }];
  return now;
}
