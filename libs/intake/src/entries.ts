import { posix } from 'node:path';
import { type EntityManager, FolderEntry, rows, select } from '@peer/store';

export type Content = Pick<FolderEntry, 'kind' | 'size' | 'modifiedAt'> &
  Partial<Pick<FolderEntry, 'sha256' | 'md5' | 'spoolName' | 'submissionId' | 'dueAt' | 'channel'>>;

const AT_PATH = 'publisher_id = $1 AND directory = $2 AND name = $3';

function keyOf(publisherId: string, path: string): string[] {
  return [publisherId, posix.dirname(path), posix.basename(path)];
}

export function pathOf({ directory, name }: FolderEntry): string {
  return posix.join(directory, name);
}

export async function findEntry(
  manager: EntityManager,
  publisherId: string,
  path: string,
  lock?: 'lock',
): Promise<FolderEntry | undefined> {
  return (
    await select(manager, FolderEntry, `WHERE ${AT_PATH}${lock ? ' FOR UPDATE' : ''}`, keyOf(publisherId, path))
  )[0];
}

export function listEntries(
  manager: EntityManager,
  publisherId: string,
  directory: string,
  limit: number | null = null,
): Promise<FolderEntry[]> {
  return select(manager, FolderEntry, 'WHERE publisher_id = $1 AND directory = $2 ORDER BY name LIMIT $3', [
    publisherId,
    directory,
    limit,
  ]);
}

/** Puts an entry in the place of any that is there, unless that one was modified after `unlessNewerThan`. */
export async function putEntry(
  manager: EntityManager,
  publisherId: string,
  path: string,
  content: Content,
  unlessNewerThan: Date | null = null,
): Promise<boolean> {
  const { kind, size, sha256, md5, spoolName, submissionId, modifiedAt, dueAt, channel } = content;
  const values = [kind, size, sha256, md5, spoolName, submissionId, modifiedAt, dueAt, channel];
  const written = await rows(
    manager,
    `INSERT INTO folder_entries AS entry
       (publisher_id, directory, name, kind, size, sha256, md5, spool_name, submission_id, modified_at, due_at, channel)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) ON CONFLICT (publisher_id, directory, name) DO UPDATE
     SET (kind, size, sha256, md5, spool_name, submission_id, modified_at, due_at, channel)
       = ($4, $5, $6, $7, $8, $9, $10, $11, $12)
     WHERE $13::timestamptz IS NULL OR entry.modified_at <= $13 RETURNING name`,
    [...keyOf(publisherId, path), ...values, unlessNewerThan],
  );
  return written.length > 0;
}

export async function deleteEntry(manager: EntityManager, publisherId: string, path: string): Promise<void> {
  await rows(manager, `DELETE FROM folder_entries WHERE ${AT_PATH}`, keyOf(publisherId, path));
}

/** Gives everything below a directory the directory's new path. */
export async function moveContents(
  manager: EntityManager,
  publisherId: string,
  from: string,
  to: string,
): Promise<void> {
  await rows(
    manager,
    `UPDATE folder_entries SET directory = $3 || substr(directory, length($2) + 1)
     WHERE publisher_id = $1 AND starts_with(directory || '/', $2 || '/')`,
    [publisherId, from, to],
  );
}
