import { REASONS } from '@peer/domain';
import { type Mail, oneLine, paragraphs, queueMail, usersOrOperators } from '@peer/pipeline';
import type { EntityManager, OverlayJournal } from '@peer/store';
import { asCertified } from './certified.js';
import { type Paper, papers, type PaperState } from './papers.js';

/** What a change of a paper happens within. */
export interface Desk {
  manager: EntityManager;
  journal: OverlayJournal;
  /** What links begin with, where the depot knows its address. */
  origin: string | null;
}

const NEWS: Partial<Record<PaperState, string>> = {
  refused: 'could not be submitted',
  following: 'is received',
  submitted: 'is with the editors',
  accepted: 'is accepted',
  rejected: 'is rejected',
  withdrawn: 'is withdrawn',
};

const mailTopicOf = ({ id }: Paper): string => `overlay-paper ${id}`;

function named({ title, paperId, repositoryId, version }: Paper): string {
  const source = `${paperId} in ${repositoryId}${version ? `, version ${version}` : ''}`;
  return oneLine(title ? `"${title}" (${source})` : source);
}

/** The one way to mail the submitter of a locked paper. */
export async function mailSubmitter(
  manager: EntityManager,
  paper: Paper,
  mail: Pick<Mail, 'subject' | 'body'>,
): Promise<void> {
  if (!paper.email) return;
  const keys = await queueMail(manager, { ...mail, to: [paper.email], topic: mailTopicOf(paper) });
  await papers.update(manager, paper, { mailKeys: [...paper.mailKeys, ...keys] });
}

export async function writeToAuthor({ manager, journal, origin }: Desk, paper: Paper): Promise<void> {
  const news = NEWS[paper.state];
  if (!news) return;
  const certified = paper.state === 'accepted' && asCertified(paper, journal);
  await mailSubmitter(manager, paper, {
    subject: `${oneLine(journal.title)}: your paper ${news}`,
    body: paragraphs(
      `Your paper ${named(paper)} ${news}.`,
      paper.reason && REASONS[paper.reason],
      paper.note && `The editor writes:\n${paper.note}`,
      certified && `It is published as ${certified.reference}.${origin ? `\n${origin}${certified.path}` : ''}`,
    ),
  });
}

export async function writeToEditors(
  { manager, journal, origin }: Desk,
  paper: Paper,
  news: string,
  details?: string,
): Promise<void> {
  await queueMail(manager, {
    to: await usersOrOperators(manager, journal.editors),
    topic: mailTopicOf(paper),
    subject: `${oneLine(journal.title)}: paper ${paper.id} ${news}`,
    body: paragraphs(
      `The paper ${named(paper)} ${news}.`,
      oneLine(details ?? null),
      'It is in the console, under Overlay papers.',
      origin && `${origin}/overlay-papers/${paper.id}`,
    ),
  });
}
