import { Problem } from '@peer/api';
import { plainText, REASONS } from '@peer/domain';
import { rows } from '@peer/store';
import { wake, wakeAll } from '../duties/schedule.js';
import type { Desk } from '../letters.js';
import { isReadable } from '../paper-metadata.js';
import type { Paper, PaperState } from '../papers.js';
import { move } from '../progress.js';

export interface Decision {
  decidedBy: string;
  note: string | null;
}

export function demandState({ id, state, reason }: Paper, allowed: PaperState[], act: string): void {
  if (allowed.includes(state)) return;
  throw new Problem(409, `Paper ${id} cannot be ${act}. ${reason ? REASONS[reason] : 'It is accepted already.'}`);
}

export async function accept(desk: Desk, paper: Paper, version: number, decision: Decision): Promise<void> {
  demandState(paper, ['submitted'], 'accepted');
  const certified = paper.metadata?.versions.find((one) => one.number === version && isReadable(one));
  if (!certified) throw new Problem(409, `The repository has no public version ${version} of this paper.`);
  const sql = 'SELECT coalesce(max(number), 0) + 1 AS number FROM overlay_papers WHERE journal_id = $1';
  const [{ number }] = (await rows(desk.manager, sql, [paper.journalId])) as [{ number: number }];
  const accepted = { version, certified, number, title: plainText(certified.title), acceptedAt: new Date() };
  await move(desk, paper, { state: 'accepted', reason: null, ...accepted, ...decision });
  await wake(desk.manager, paper, 'preserve');
}

export async function reject(desk: Desk, paper: Paper, version: number, decision: Decision): Promise<void> {
  demandState(paper, ['following', 'submitted'], 'rejected');
  if (!paper.metadata?.versions.some(({ number }) => number === version))
    throw new Problem(409, `The repository has no version ${version} of this paper.`);
  await move(desk, paper, { state: 'rejected', reason: 'rejected-by-editor', version, ...decision });
}

/** A repository may answer for ever with an error, as some do for a mistyped id. */
export async function dismiss(desk: Desk, paper: Paper, decision: Decision): Promise<void> {
  demandState(paper, ['validating'], 'dismissed');
  await move(desk, paper, { state: 'refused', reason: 'dismissed-by-editor', ...decision });
  await wakeAll(desk.manager, paper);
}

export async function withdraw(desk: Desk, paper: Paper, decision: Decision): Promise<void> {
  if (paper.state !== 'accepted')
    throw new Problem(409, `Paper ${paper.id} is not an accepted one, and so cannot be withdrawn.`);
  await move(desk, paper, { state: 'withdrawn', reason: 'withdrawn-by-editor', ...decision });
}
