import type { Reason } from '@peer/domain';
import { availability, type PaperMetadata } from './paper-metadata.js';
import type { Paper, PaperState } from './papers.js';

export interface Standing {
  state: PaperState;
  reason: Reason | null;
}

/** Where a validated paper stands, given what its repository says now. */
export function standingGiven({ state, version }: Pick<Paper, 'state' | 'version'>, metadata: PaperMetadata): Standing {
  const found = availability(metadata);
  if (state === 'accepted') {
    const certified = metadata.versions.find(({ number }) => number === version)?.status;
    const isGone = found === 'withdrawn' || certified === 'withdrawn' || certified === 'rejected';
    return isGone ? { state: 'withdrawn', reason: 'withdrawn-in-repository' } : { state, reason: null };
  }
  if (found === 'public') return { state: 'submitted', reason: 'awaiting-editor' };
  if (found === 'pending') return { state: 'following', reason: 'not-yet-public' };
  return { state: 'rejected', reason: found === 'withdrawn' ? 'withdrawn-in-repository' : 'rejected-in-repository' };
}
