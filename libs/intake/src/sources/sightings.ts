import { type EntityManager, rows, type Source } from '@peer/store';
import type { SeenFile } from './place.js';

/** What is known of a file at a source. `seenAt` is since when it has been as it is, by the depot's own clock. */
export interface Sighting extends SeenFile {
  seenAt: Date;
  state: 'waiting' | 'short' | 'taken';
}

/** What was last taken under a name. */
export interface Taken {
  size: number | null;
  sha256: string | null;
  submissionId: number | null;
}

type Earlier = Taken & { isRejected: boolean };

const OF_SOURCE = 'publisher_id = $1 AND channel = $2';
const AS_SEEN = `${OF_SOURCE} AND path = $3 AND stamp = $4`;

function keyOf({ publisherId, channel }: Source, { path, stamp }: SeenFile): string[] {
  return [publisherId, channel, path, stamp];
}

/** Starts the wait of each file that is new or has changed. A taken file is remembered even while it is not listed. */
export async function recordSightings(manager: EntityManager, source: Source, files: SeenFile[]): Promise<Sighting[]> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const listed = [source.publisherId, source.channel, [...byPath.keys()]];
  const known = await rows<Omit<Sighting, 'size'>>(
    manager,
    `SELECT path, stamp, seen_at AS "seenAt", state FROM source_files JOIN unnest($3::text[]) path USING (path) WHERE ${OF_SOURCE}`,
    listed,
  );
  const same = new Map(
    known.filter(({ path, stamp }) => byPath.get(path)?.stamp === stamp).map((row) => [row.path, row]),
  );
  const fresh = [...byPath.values()].filter(({ path }) => !same.has(path));
  const seenAt = new Date();
  if (fresh.length > 0) {
    await rows(
      manager,
      `INSERT INTO source_files (publisher_id, channel, seen_at, state, path, stamp)
       SELECT $1, $2, $3, 'waiting', * FROM unnest($4::text[], $5::text[]) ON CONFLICT (publisher_id, channel, path)
       DO UPDATE SET stamp = excluded.stamp, seen_at = $3, state = 'waiting' WHERE source_files.stamp <> excluded.stamp`,
      [source.publisherId, source.channel, seenAt, fresh.map(({ path }) => path), fresh.map(({ stamp }) => stamp)],
    );
  }
  await rows(
    manager,
    `DELETE FROM source_files WHERE ${OF_SOURCE} AND state <> 'taken' AND sha256 IS NULL
       AND path NOT IN (SELECT unnest($3::text[]))`,
    listed,
  );
  return [...byPath.values()].map((file) => ({ seenAt, state: 'waiting', ...same.get(file.path), ...file }));
}

export async function markShort(manager: EntityManager, source: Source, file: SeenFile): Promise<void> {
  await rows(
    manager,
    `UPDATE source_files SET state = 'short' WHERE ${AS_SEEN} AND state = 'waiting'`,
    keyOf(source, file),
  );
}

/** Undefined where another process has taken the file, or seen it change. */
export async function readUntaken(
  manager: EntityManager,
  source: Source,
  file: SeenFile,
): Promise<Earlier | undefined> {
  const sql = `SELECT size, sha256, submission_id AS "submissionId",
      EXISTS (SELECT FROM submissions s WHERE s.id = submission_id AND s.state = 'rejected') AS "isRejected"
    FROM source_files WHERE ${AS_SEEN} AND state <> 'taken' FOR UPDATE`;
  return (await rows<Earlier>(manager, sql, keyOf(source, file)))[0];
}

export async function markTaken(manager: EntityManager, source: Source, file: SeenFile, taken: Taken): Promise<void> {
  await rows(
    manager,
    `UPDATE source_files SET state = 'taken', size = $5, sha256 = $6, submission_id = $7 WHERE ${AS_SEEN}`,
    [...keyOf(source, file), taken.size, taken.sha256, taken.submissionId],
  );
}

export async function forget(manager: EntityManager, source: Source, file: SeenFile): Promise<void> {
  await rows(manager, `DELETE FROM source_files WHERE ${AS_SEEN}`, keyOf(source, file));
}
