import { kindOfName } from '@peer/domain';
import { conclude, type Task } from '@peer/pipeline';
import { type EntityManager, FolderEntry, note, referenced, select, Submission } from '@peer/store';
import { submit } from './arrivals.js';
import { deleteEntry, findEntry, pathOf, putEntry } from './entries.js';
import { arrivalOf } from './filing.js';

/**
 * Ends the wait of one file for its rename or its resume. Null when none is overdue. A whole file becomes a
 * submission, so that it shows; under a temporary name it is rejected, because its sender may not have meant it.
 */
export async function endOneWait(manager: EntityManager): Promise<Task[] | null> {
  const [entry] = await select(
    manager,
    FolderEntry,
    'WHERE due_at <= $1 ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED',
    [new Date()],
  );
  return entry ? endWait(manager, entry) : null;
}

/** A file whose name may be its final one was acknowledged as a submission, and so is read before it is replaced or deleted. */
export async function endWaitBeforeReplacing(
  manager: EntityManager,
  publisherId: string,
  path: string,
): Promise<Task[]> {
  const entry = await findEntry(manager, publisherId, path, 'lock');
  return entry?.kind === 'file' && entry.dueAt && kindOfName(entry.name) === 'unsure' ? endWait(manager, entry) : [];
}

async function endWait(manager: EntityManager, entry: FolderEntry): Promise<Task[]> {
  const { publisherId, name } = entry;
  const path = pathOf(entry);
  if (entry.kind === 'cut') {
    await deleteEntry(manager, publisherId, path);
    await note(manager, {
      subject: 'file',
      publisherId,
      message: `The cut upload of ${path} was not resumed within a day, and is dropped.`,
    });
    return [];
  }
  const { submissionId, tasks } = await submit(manager, arrivalOf(entry, entry.channel ?? 'ftp'));
  await putEntry(manager, publisherId, path, { ...entry, submissionId, dueAt: null });
  if (kindOfName(name) !== 'temporary') return tasks;
  const message = `${name} has had a temporary name for an hour. Rename it, or send it again under its final name.`;
  await conclude(manager, await referenced(manager, Submission, submissionId, 'lock'), 'rejected', {
    code: 'never-renamed',
    message,
  });
  return [];
}
