import { randomUUID } from 'node:crypto';
import { reprocessSubmission } from '@peer/pipeline';
import { hashPassword, Publisher, rows } from '@peer/store';
import { type Application, describeChange, differing, newHash } from './application.js';
import { applySources } from './apply-sources.js';
import { otherOwnerOfLogin } from './repository-rules.js';
import type { PublisherSetup } from './schema.js';
import type { Named } from './setup-file.js';

async function readAgainWithStylesheet({ manager, actor, changes }: Application, publisherId: string): Promise<void> {
  const unread = await rows<{ id: number }>(
    manager,
    "SELECT id FROM submissions WHERE state = 'rejected' AND reason IN ('unknown-format', 'stylesheet-failed') AND publisher_id = $1 ORDER BY id",
    [publisherId],
  );
  for (const { id } of unread) await reprocessSubmission(manager, id, actor);
  if (unread.length > 0)
    changes.push(`The rejected files of ${publisherId} in an unknown format (${unread.length}) are read again.`);
}

export async function applyPublisher(application: Application, entry: Named<PublisherSetup>): Promise<void> {
  const { manager, ledger, changes, mistakes } = application;
  const { id, ...fields } = entry.fields;
  const what = `publisher ${id}` as const;
  const { password, watchFolder, pull, ...changed } = ledger.changed(what, fields);
  const known = await manager.findOneBy(Publisher, { id });
  if (!known) {
    const { password: given, watchFolder, pull, ...rest } = fields;
    // One that has only keys gets a password that nobody knows.
    const first = given ?? (rest.publicKeys?.length ? randomUUID() : null);
    if (!first)
      return void mistakes.push(entry.mistake('password', 'it is missing. A new publisher needs one, or publicKeys.'));
    const other = await otherOwnerOfLogin(manager, id, what);
    if (other) return void mistakes.push(entry.mistake('id', `${other} signs in with this name. Choose another.`));
    await manager.insert(Publisher, { ...rest, id, name: rest.name ?? id, passwordHash: await hashPassword(first) });
    changes.push(`Added ${what}.`);
    return applySources(application, entry, { watchFolder, pull });
  }
  await applySources(application, entry, { watchFolder, pull });
  const written = differing(known, { ...changed, passwordHash: await newHash(password, known.passwordHash) });
  if (Object.keys(written).length === 0) return;
  await manager.update(Publisher, { id }, written);
  changes.push(describeChange(what, written));
  if (written.stylesheet) await readAgainWithStylesheet(application, id);
}
