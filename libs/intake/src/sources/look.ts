import { posix } from 'node:path';
import { DAY_SECONDS, describeLimit, kindOfName, type Problem, secondsAfter } from '@peer/domain';
import { readTerms, type Source, type Store } from '@peer/store';
import { answerFiles, isAnswerName } from './answers.js';
import { bearWith, listFiles, type Place } from './place.js';
import { PulledFolder } from './pulled-folder.js';
import { forget, recordSightings, type Sighting } from './sightings.js';
import type { Taking } from './taking.js';
import { WatchedFolder } from './watched-folder.js';

/** A file that looks unfinished waits this many quiet times: an hour, by default. */
const PATIENCE = 60;
/** A receipt or a report outlasts its file, which may be gone before the publisher looks again. */
const ANSWER_SECONDS = 7 * DAY_SECONDS;

export interface Outcome {
  problems: Problem[];
  /** When the first of the files that wait will have been quiet for long enough. */
  ripeAt: Date | null;
}

const kindOf = ({ path }: Sighting): string => kindOfName(posix.basename(path));

function openPlace(store: Store, source: Source, signal: AbortSignal): Promise<Place> {
  return source.channel === 'folder'
    ? WatchedFolder.open(source.settings.path, store.dataDirectory)
    : PulledFolder.open(source.settings, store.secrets, signal);
}

/** Goes once through a source, and takes the files that have been quiet. */
export async function look(
  store: Store,
  taking: Taking,
  source: Source,
  publicUrl: string | null,
  signal: AbortSignal,
): Promise<Outcome> {
  const { quietSeconds } = source.settings;
  const removeAfterSeconds = source.channel === 'folder' ? source.settings.removeAfterSeconds : null;
  const { limits } = (await readTerms(store.manager)).policy;
  const place = await openPlace(store, source, signal);
  const outcome: Outcome = { problems: [], ripeAt: null };
  // Quiet counts up to the listing, however long the copying of other files then takes.
  const listedAt = new Date();
  const files = await recordSightings(store.manager, source, await listFiles(place, outcome.problems));
  const hasLasted = (file: Sighting, seconds: number): boolean => secondsAfter(file.seenAt, seconds) <= listedAt;
  const writable = place instanceof WatchedFolder && removeAfterSeconds !== null ? place : null;
  const staying =
    writable && (await answerFiles(store.manager, source.publisherId, writable, publicUrl, outcome.problems));

  async function removeAfter(seconds: number, file: Sighting): Promise<void> {
    if (!writable || staying?.has(file.path) || !hasLasted(file, Math.max(seconds, removeAfterSeconds ?? 0))) return;
    await writable.remove(file);
    await forget(store.manager, source, file);
  }

  async function attendTo(file: Sighting): Promise<void> {
    if (source.channel === 'folder' && isAnswerName(file.path)) return removeAfter(ANSWER_SECONDS, file);
    if (file.state === 'taken') return kindOf(file) === 'temporary' ? undefined : removeAfter(0, file);
    if (file.size > limits.uploadBytes) {
      const message = `${place.shown(file.path)} is larger than ${describeLimit(limits, 'uploadBytes')}.`;
      return void outcome.problems.push({ code: 'too-large', message });
    }
    const wait = quietSeconds * (file.state === 'short' || kindOf(file) === 'temporary' ? PATIENCE : 1);
    if (hasLasted(file, wait))
      return taking.take(source, place, file, file.state === 'short' || kindOf(file) === 'temporary');
    const ripeAt = secondsAfter(file.seenAt, wait);
    if (!outcome.ripeAt || ripeAt < outcome.ripeAt) outcome.ripeAt = ripeAt;
  }

  // Checksums first, so that no file is read before a sum that lies beside it.
  const rank = (file: Sighting): number => Number(kindOf(file) !== 'checksum');
  files.sort(
    (one, other) => rank(one) - rank(other) || +one.seenAt - +other.seenAt || (one.path < other.path ? -1 : 1),
  );
  for (const file of files) {
    signal.throwIfAborted();
    await attendTo(file).catch((error) => bearWith(error, outcome.problems));
  }
  return outcome;
}
