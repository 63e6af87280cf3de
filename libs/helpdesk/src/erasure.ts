import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type EntityManager, note, nullIfMissing, rows } from '@peer/store';
import { mailTopicOf } from './ticket-mail.js';

// The question and the answer go too: people sign the one, and are greeted in the other.
const ERASE = `UPDATE tickets SET (name, email, question, answer, erased_at) = (NULL, NULL, NULL, NULL, $2),
    state = CASE state WHEN 'open' THEN 'closed' ELSE state END,
    settled_by = coalesce(settled_by, $3), settled_at = coalesce(settled_at, $2)
  WHERE lower(email) = lower($1) RETURNING id, mail_keys AS keys`;

/** Without a mail server, each mail is a file whose name ends in its key. */
export async function removeMailFiles(dataDirectory: string, keys: string[]): Promise<void> {
  const folder = join(dataDirectory, 'mail');
  const names = (await readdir(folder).catch(nullIfMissing)) ?? [];
  for (const name of names.filter((name) => keys.some((key) => name.includes(key))))
    await rm(join(folder, name), { force: true });
}

/** Erases the asker from every ticket with this address, and those tickets' mails, sent or not. Returns their ids. */
export async function eraseAsker(
  manager: EntityManager,
  dataDirectory: string,
  email: string,
  actor: string,
): Promise<number[]> {
  const erased = await rows<{ id: number; keys: string[] }>(manager, ERASE, [email, new Date(), actor]);
  const ids = erased.map(({ id }) => id).sort((one, other) => one - other);
  await rows(manager, 'DELETE FROM mails WHERE topic = ANY ($1)', [ids.map(mailTopicOf)]);
  await note(manager, { subject: 'setup', actor, message: `Erased the asker's details in ticket ${ids.join(', ')}.` });
  // Before the commit: if a file cannot be removed, the operator is told and can try again.
  await removeMailFiles(
    dataDirectory,
    erased.flatMap(({ keys }) => keys),
  );
  return ids;
}
