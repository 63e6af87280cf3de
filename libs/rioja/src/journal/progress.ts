import { plainText, REASONS } from '@peer/domain';
import { type EntityManager, lockNames } from '@peer/store';
import { type Standing, standingGiven } from './course.js';
import { wake, wakeAll } from './duties/schedule.js';
import { type Desk, writeToAuthor, writeToEditors } from './letters.js';
import { currentVersion, isReadable, type PaperMetadata } from './paper-metadata.js';
import { isLive, lastSubmission, type Paper, paperById, papers, wireStatus } from './papers.js';
import { recall } from './recall.js';

/** Every change of a paper begins with this, so that a repository's news and an editor's act take turns. */
export async function lockedPaper(manager: EntityManager, id: number): Promise<Paper | undefined> {
  await lockNames(manager, 'overlay papers');
  return paperById(manager, id);
}

/** The one writer of a locked paper's state. Whoever is to hear of a change is told with the same commit. */
export async function move(desk: Desk, paper: Paper, changes: Standing & Partial<Paper>): Promise<void> {
  const before = { ...paper };
  const hasMoved = changes.state !== paper.state;
  await papers.update(desk.manager, paper, hasMoved ? { ...changes, changedAt: new Date() } : changes);
  const isOtherVersion = paper.version !== before.version;
  if (hasMoved) await writeToAuthor(desk, paper);
  if (paper.state === 'submitted' && (hasMoved || isOtherVersion))
    await writeToEditors(desk, paper, hasMoved ? 'waits for a decision' : 'has a new version');
  if (paper.reason === 'withdrawn-in-repository' && ['submitted', 'accepted'].includes(before.state))
    await writeToEditors(desk, paper, `is ${paper.state}`, REASONS[paper.reason]);
  if (hasMoved && paper.state === 'withdrawn') await recall(desk.manager, paper);
  // Each duty finds for itself that it is no longer owed.
  if (isLive(before) && !isLive(paper)) await wakeAll(desk.manager, paper);
  if (paper.version && (isOtherVersion || wireStatus(paper) !== wireStatus(before)))
    await wake(desk.manager, paper, 'tell');
}

/** Its links follow the repository, but what was certified stays as it was. */
function relinked({ certified }: Paper, { versions }: PaperMetadata): Partial<Paper> {
  const now = versions.find((version) => version.number === certified?.number && isReadable(version));
  return certified && now ? { certified: { ...certified, urls: now.urls } } : {};
}

/** Takes what the repository says now of a locked paper whose author is validated. */
export async function takeMetadata(desk: Desk, paper: Paper, metadata: PaperMetadata): Promise<void> {
  if (paper.state !== 'validating' && !isLive(paper)) return;
  const news = { ...standingGiven(paper, metadata), metadata, checkedAt: new Date() };
  if (paper.state === 'accepted') return move(desk, paper, { ...news, ...relinked(paper, metadata) });
  // Only now is it known which paper was meant: a repository may take several ids for one.
  const paperId = metadata.publicId ?? paper.paperId;
  const twin = await lastSubmission(desk.manager, { ...paper, paperId }, paper.id);
  if (twin && isLive(twin)) return move(desk, paper, { state: 'refused', reason: 'already-submitted', version: null });
  const { number, title } = currentVersion(metadata);
  // Or its author could turn the repository's note of a withdrawal back into "submitted".
  if (paper.state === 'validating' && twin?.reason === 'withdrawn-by-editor' && number <= (twin.version ?? 0))
    return move(desk, paper, { state: 'refused', reason: twin.reason, version: null });
  await move(desk, paper, { ...news, paperId, version: number, title: plainText(title) || paper.title });
}
