import type { SubmissionState } from '@peer/domain';
import type { Trial } from '@peer/intake';
import type { Submission } from '@peer/store';

export interface Treatment {
  /** The last word of the state's URI. `archived` is DSpace's, which clients know. */
  state: 'received' | 'archived' | 'rejected';
  words: string;
}

/** Clients decide by these words, so what follows an acceptance holds no file name, and no word of doubt. */
const TREATMENTS: Record<SubmissionState, Treatment> = {
  received: { state: 'received', words: 'Pending: the file is safe on disk, and waits to be read.' },
  accepted: { state: 'archived', words: 'Accepted: the depot has read and stored the file.' },
  duplicate: { state: 'archived', words: 'Accepted as a duplicate: the depot has stored the same bytes already.' },
  rejected: { state: 'rejected', words: 'Rejected' },
};

export function treatmentOf({ state, reason, message }: Pick<Submission, 'state' | 'reason' | 'message'>): Treatment {
  const treatment = TREATMENTS[state];
  return state === 'rejected' ? { ...treatment, words: `${treatment.words} (${reason}): ${message}` } : treatment;
}

export const NOTHING_KEPT = 'A dry run: nothing was kept.';

export function treatmentOfTrial({ articles, problems }: Trial): string {
  return articles.length > 0
    ? `${NOTHING_KEPT} The file would be accepted.`
    : `${NOTHING_KEPT} The file would be rejected. ${problems[0]?.message ?? ''}`;
}

export function detailsOfTrial({ articles, problems }: Trial): string[] {
  return [
    ...problems.map(({ message }) => message),
    ...articles.map(
      ({ origin, format, verdict }) =>
        `${origin} (${format}) would be ${verdict.mayLeave ? 'released' : verdict.state}. ${verdict.message}`,
    ),
  ];
}
