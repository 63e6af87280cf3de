import { randomUUID } from 'node:crypto';
import { nameKey } from '@peer/domain';
import {
  Article,
  hashPassword,
  JournalEntry,
  type OverlaidRepository,
  type OverlayJournal,
  overlayPublisherId,
  Publisher,
  Repository,
  rows,
  select,
  User,
} from '@peer/store';
import type { Application } from './application.js';
import { otherOwnerOfLogin } from './repository-rules.js';
import { wakeOffers } from './wake-deliveries.js';

async function objections({ manager }: Application, journal: OverlayJournal): Promise<string[]> {
  const id = overlayPublisherId(journal);
  const found: string[] = [];
  for (const email of journal.editors)
    if (!(await manager.existsBy(User, { email })))
      found.push(`the editor ${email} is no user, and so could not sign in. Add that user first, in any role.`);
  for (const archive of journal.archives)
    if (!(await manager.existsBy(Repository, { id: archive })))
      found.push(`archives names ${archive}, which is the id of none of the repositories.`);
  const isOrdinary = (await manager.findOneBy(Publisher, { id }))?.archives === null;
  const owner = isOrdinary ? `publisher ${id}` : await otherOwnerOfLogin(manager, id, `publisher ${id}`);
  if (owner) found.push(`it needs the name ${id}, which ${owner} has. Choose another id.`);
  const [other] = await select(manager, JournalEntry, 'WHERE $1 = ANY (issns) AND publisher <> $2', [journal.issn, id]);
  if (other) found.push(`the journal table gives the ISSN ${journal.issn} to "${other.title}" of ${other.publisher}.`);
  return found;
}

/** An archive that is taken out gets nothing more, and a new one only the papers to come. */
async function followArchives({ manager, warnings }: Application, journal: OverlayJournal): Promise<void> {
  const publisherId = overlayPublisherId(journal);
  if (!(await manager.existsBy(Article, { publisherId }))) return;
  const earlier = (await manager.findOneBy(Publisher, { id: publisherId }))?.archives ?? [];
  for (const id of earlier.filter((one) => !journal.archives.includes(one))) await wakeOffers(manager, id);
  for (const id of journal.archives.filter((one) => !earlier.includes(one)))
    warnings.push(
      `The archive ${id} does not get the earlier papers of ${journal.id} until you run \`peer-depot repository backfill ${id}\`.`,
    );
}

/** Its certified papers enter the pipeline as those of a publisher, whose password nobody knows. */
async function giveWayIn({ manager }: Application, journal: OverlayJournal): Promise<void> {
  const { title, issn, archives } = journal;
  const id = overlayPublisherId(journal);
  if (!(await manager.update(Publisher, { id }, { name: title, archives })).affected)
    await manager.insert(Publisher, { id, name: title, archives, passwordHash: await hashPassword(randomUUID()) });
  const row = { title, titleKey: nameKey(title), issns: issn ? [issn] : [], pathway: 'publisher' as const };
  if (!(await manager.update(JournalEntry, { publisher: id }, row)).affected)
    await manager.insert(JournalEntry, { ...row, publisher: id, embargoMonths: 0 });
}

async function register({ manager }: Application, repositories: OverlaidRepository[]): Promise<void> {
  const urls = repositories.map(({ url }) => url);
  await rows(manager, 'DELETE FROM overlay_repositories WHERE url <> ALL ($1)', [urls]);
  await rows(
    manager,
    `INSERT INTO overlay_repositories (url, due_at) SELECT unnest($1::text[]), $2
     ON CONFLICT (url) DO UPDATE SET due_at = excluded.due_at`,
    [urls, new Date()],
  );
}

/** What follows from a changed setting of the overlay journals. */
export async function applyOverlay(application: Application, key: string, value: unknown): Promise<void> {
  if (key === 'rioja.repositories') await register(application, value as OverlaidRepository[]);
  else if (key !== 'rioja.journals') return;
  else
    for (const journal of value as OverlayJournal[]) {
      const found = await objections(application, journal);
      application.mistakes.push(...found.map((words) => `rioja.journals, ${journal.id}: ${words}`));
      if (found.length > 0) continue;
      await followArchives(application, journal);
      await giveWayIn(application, journal);
    }
  // The change may be what they wait for.
  await rows(application.manager, 'UPDATE overlay_duties SET due_at = $1 WHERE failures > 0', [new Date()]);
}
