import { DAY_SECONDS, retryDelaySeconds, secondsAfter } from '@peer/domain';
import { type EntityManager, lockNames, readTerms, rows, type Store } from '@peer/store';
import { findRepository, type Introduction, introductionOf, type Registration, REGISTRATION } from '../repositories.js';
import { Setback } from '../setback.js';
import { LEASE_SECONDS } from './schedule.js';

export async function urlsToIntroduce(manager: EntityManager): Promise<string[]> {
  const due = await rows<{ url: string }>(manager, 'SELECT url FROM overlay_repositories WHERE due_at <= $1', [
    new Date(),
  ]);
  return due.map(({ url }) => url);
}

/** Papers are known by their repository's id, so no repository may take on that of another. */
async function record(manager: EntityManager, { url }: Registration, said: Introduction): Promise<void> {
  await lockNames(manager, 'overlay repositories');
  const other = await findRepository(manager, said.repositoryId);
  if (other && other.url !== url)
    throw new Setback('rioja-id-conflict', `${url} calls itself ${said.repositoryId}, as ${other.url} does. Keep one.`);
  await rows(
    manager,
    `UPDATE overlay_repositories SET repository_id = coalesce(repository_id, $2), name = $3, paper_id_base = $4, due_at = $5,
       failures = 0, reason = NULL, message = NULL WHERE url = $1`,
    [url, said.repositoryId, said.name, said.paperIdBase, secondsAfter(new Date(), DAY_SECONDS)],
  );
  const waiting = "reason IN ('rioja-unregistered', 'rioja-id-conflict')";
  await rows(manager, `UPDATE overlay_duties SET due_at = $1 WHERE ${waiting}`, [new Date()]);
}

/** Asks a registered URL which repository it is. */
export async function introduce(store: Store, url: string): Promise<void> {
  const claim = `UPDATE overlay_repositories SET due_at = $3 WHERE url = $1 AND due_at <= $2 RETURNING ${REGISTRATION}`;
  const now = new Date();
  const [registration] = await rows<Registration>(store.manager, claim, [url, now, secondsAfter(now, LEASE_SECONDS)]);
  if (!registration) return;
  try {
    const said = await introductionOf(registration);
    await store.transaction((manager) => record(manager, registration, said));
  } catch (error) {
    if (!(error instanceof Setback)) throw error;
    const failures = registration.failures + 1;
    const wait = retryDelaySeconds((await readTerms(store.manager)).policy.retry, failures, Math.random());
    await rows(
      store.manager,
      'UPDATE overlay_repositories SET due_at = $2, failures = $3, reason = $4, message = $5 WHERE url = $1',
      [url, secondsAfter(new Date(), wait), failures, error.reason, error.message],
    );
  }
}
