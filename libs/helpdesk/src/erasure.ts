import { eraseMails } from '@peer/pipeline';
import { type EntityManager, note, rows } from '@peer/store';

// The question and the answer go too: people sign the one, and are greeted in the other.
const ERASE = `UPDATE tickets SET (name, email, question, answer, erased_at) = (NULL, NULL, NULL, NULL, $2),
    state = CASE state WHEN 'open' THEN 'closed' ELSE state END,
    settled_by = coalesce(settled_by, $3), settled_at = coalesce(settled_at, $2)
  WHERE lower(email) = lower($1) RETURNING id, mail_keys AS keys`;

/** Erases the asker from every ticket with this address, and those tickets' mails, sent or not. Returns their ids. */
export async function eraseAsker(
  manager: EntityManager,
  dataDirectory: string,
  email: string,
  actor: string,
): Promise<number[]> {
  const erased = await rows<{ id: number; keys: string[] }>(manager, ERASE, [email, new Date(), actor]);
  const ids = erased.map(({ id }) => id).sort((one, other) => one - other);
  await note(manager, { subject: 'setup', actor, message: `Erased the asker's details in ticket ${ids.join(', ')}.` });
  await eraseMails(
    manager,
    dataDirectory,
    erased.flatMap(({ keys }) => keys),
  );
  return ids;
}
