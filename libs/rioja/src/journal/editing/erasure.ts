import { eraseMails } from '@peer/pipeline';
import { note } from '@peer/store';
import type { Desk } from '../letters.js';
import { papers } from '../papers.js';
import { forget } from '../public/confirmation.js';
import { dismiss } from './decisions.js';

/** Erases a submitter from the papers of every journal, with their mails, sent or not. Returns those papers' ids. */
export async function eraseSubmitter(
  desk: Desk,
  dataDirectory: string,
  email: string,
  actor: string,
): Promise<number[]> {
  const { manager } = desk;
  const found = await papers.select(manager, 'WHERE lower(email) = lower($1) ORDER BY id', [email]);
  for (const paper of found) {
    if (paper.state === 'unconfirmed') {
      await forget(manager, dataDirectory, paper);
      continue;
    }
    await eraseMails(manager, dataDirectory, paper.mailKeys);
    // The editor's words go too: people are greeted in them.
    await papers.update(manager, paper, { email: null, note: null, mailKeys: [] });
    // Without an address, no repository can vouch for its author.
    if (paper.state === 'validating') await dismiss(desk, paper, { decidedBy: actor, note: null });
  }
  const ids = found.map(({ id }) => id);
  const message = `Erased the submitter's details in overlay paper ${ids.join(', ')}.`;
  await note(manager, { subject: 'setup', actor, message });
  return ids;
}
