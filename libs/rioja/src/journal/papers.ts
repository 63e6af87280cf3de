import type { Reason } from '@peer/domain';
import { type EntityManager, PlainTable } from '@peer/store';
import type { PaperMetadata, PaperVersion } from './paper-metadata.js';

/**
 * `refused` never reached the journal. `following` is not public in its repository yet. `withdrawn` was accepted once,
 * and keeps its number.
 */
export const PAPER_STATES = [
  'unconfirmed',
  'validating',
  'refused',
  'following',
  'submitted',
  'accepted',
  'rejected',
  'withdrawn',
] as const;
export type PaperState = (typeof PAPER_STATES)[number];

/** A repository's paper, as it was once submitted to one journal. */
export interface Paper {
  id: number;
  journalId: string;
  repositoryId: string;
  /** As the author typed it. */
  givenId: string;
  /** The repository's public id, as soon as there is one. */
  paperId: string;
  /** Null once it is erased. */
  email: string | null;
  /** Of every mail to that address, so that an erasure finds them. */
  mailKeys: string[];
  tokenDigest: string;
  state: PaperState;
  reason: Reason | null;
  metadata: PaperMetadata | null;
  /** As plain text, for lists and mails. */
  title: string | null;
  /** The one under consideration, and then the one that was decided on. */
  version: number | null;
  /** The accepted version as it was on that day. */
  certified: PaperVersion | null;
  /** Counts the journal's accepted papers. */
  number: number | null;
  /** The editor's words to the author. */
  note: string | null;
  decidedBy: string | null;
  /** The last status that the repository has taken note of. */
  toldStatus: string | null;
  /** The certified PDF in the pipeline. */
  submissionId: number | null;
  receivedAt: Date;
  checkedAt: Date | null;
  acceptedAt: Date | null;
  /** When its state last changed. */
  changedAt: Date;
}

export const papers = new PlainTable<Paper>(
  'overlay_papers',
  `id journalId repositoryId givenId paperId email mailKeys tokenDigest state reason metadata title version certified
   number note decidedBy toldStatus submissionId receivedAt checkedAt acceptedAt changedAt`,
);

export async function paperById(manager: EntityManager, id: number): Promise<Paper | undefined> {
  return (await papers.select(manager, 'WHERE id = $1', [id]))[0];
}

const LIVE_STATES: PaperState[] = ['following', 'submitted', 'accepted'];

/** A paper has one such submission in a journal at most. */
export function isLive({ state }: Paper): boolean {
  return LIVE_STATES.includes(state);
}

/** The last submission of a paper that reached the journal. Ids may be DOIs, so letter case does not count. */
export async function lastSubmission(
  manager: EntityManager,
  { journalId, repositoryId, paperId }: Pick<Paper, 'journalId' | 'repositoryId' | 'paperId'>,
  exceptId: number = 0,
): Promise<Paper | undefined> {
  const tail = `WHERE journal_id = $1 AND lower(repository_id) = lower($2) AND (lower(paper_id) = lower($3) OR lower(given_id) = lower($3))
    AND version IS NOT NULL AND id <> $4 ORDER BY state = ANY ($5) DESC, changed_at DESC LIMIT 1`;
  return (await papers.select(manager, tail, [journalId, repositoryId, paperId, exceptId, LIVE_STATES]))[0];
}

/** RIOJA's word for it. An accepted paper is on the journal's page at once. */
export function wireStatus({ state }: Paper): 'submitted' | 'published' | 'rejected' | 'withdrawn' {
  if (state === 'accepted') return 'published';
  return state === 'rejected' || state === 'withdrawn' ? state : 'submitted';
}
