import type { WholeFiles } from '@peer/intake';
import type { OverlayJournal, Store, Terms } from '@peer/store';
import type { Desk } from '../letters.js';
import type { Paper } from '../papers.js';
import { lockedPaper } from '../progress.js';

/** What a duty works with. Its paper was read before any call, and may be out of date after one. */
export interface Errand {
  paper: Paper;
  journal: OverlayJournal;
  terms: Terms;
  store: Store;
  files: WholeFiles;
  origin: string | null;
  stop: AbortSignal;
}

/** Changes the paper as it is now, and returns it. */
export function amend(
  { store, journal, origin, paper: earlier }: Errand,
  work: (desk: Desk, paper: Paper) => Promise<void>,
): Promise<Paper> {
  return store.transaction(async (manager) => {
    const paper = await lockedPaper(manager, earlier.id);
    if (paper) await work({ manager, journal, origin }, paper);
    return paper ?? earlier;
  });
}
