import { type Store, whyRemoved } from '@peer/store';
import { Problem } from '../routing/problem.js';

/** Where a stored file lies, unless retention has removed it. */
export async function pathOfStored({ manager, files }: Store, sha256: string, what: string): Promise<string> {
  const why = await whyRemoved(manager, sha256, what);
  if (why) throw new Problem(410, why, { reason: 'removed-by-retention' });
  return files.pathOf(sha256);
}
