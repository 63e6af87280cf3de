import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { nullIfMissing, SHELVES, type Store } from '@peer/store';
import { check, type Flaw, storedPath } from './hashed-files.js';
import { holdOffRetention, listReferences, readReferences, type Reference, type Use } from './references.js';
import { inSession } from './session.js';
import { severalAtOnce } from './several-at-once.js';

/** What was found of one file. Without `uses`, nothing refers to it. */
export interface Finding {
  path: string;
  flaw: Flaw | null;
  size: number;
  uses: Use[];
}

interface Candidate extends Reference {
  path: string;
}

/** A file is stored before the row that names it is committed. */
const IN_FLIGHT_MS = 600_000;

/** All that is stored or referred to. Only the names of one shelf are in memory at a time. */
async function* candidates(dataDirectory: string, references: AsyncGenerator<Reference>): AsyncGenerator<Candidate> {
  let next = await references.next();
  for (const shelf of SHELVES) {
    const directory = join(dataDirectory, 'files', shelf);
    const names = new Set(await readdir(directory).catch(nullIfMissing));
    for (; !next.done && next.value.sha256.slice(0, 2) <= shelf; next = await references.next()) {
      names.delete(next.value.sha256);
      yield { ...next.value, path: storedPath(dataDirectory, next.value.sha256) };
    }
    for (const name of names) yield { sha256: name, uses: [], path: join(directory, name) };
  }
}

async function examine({ path, sha256, uses }: Candidate, settledBefore: number): Promise<Finding | null> {
  const found = uses.length === 0 ? await stat(path).catch(nullIfMissing) : undefined;
  if (found === null) return null;
  // Something that the depot did not put there, such as a file manager's own notes.
  if (found && !/^[0-9a-f]{64}$/.test(sha256)) return { path, flaw: null, size: found.size, uses };
  const result = await check(path, sha256);
  if (typeof result !== 'number') return { path, flaw: result, size: 0, uses };
  return found && found.mtimeMs > settledBefore ? null : { path, flaw: null, size: result, uses };
}

/** Reads every stored file, and compares the store with the database both ways. It changes nothing. */
export function verifyFiles(store: Store, onFinding: (finding: Finding) => void): Promise<void> {
  const settledBefore = Date.now() - IN_FLIGHT_MS;
  return inSession(store, async (runner) => {
    await holdOffRetention(runner);
    await listReferences(runner);
    const all = candidates(store.dataDirectory, readReferences(runner));
    for await (const [, finding] of severalAtOnce(all, (candidate) => examine(candidate, settledBefore))) {
      if (finding) onFinding(finding);
    }
  });
}
