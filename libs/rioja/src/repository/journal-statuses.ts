import { block, leaf } from '@peer/metadata';
import { type EntityManager, note, rows, type Terms } from '@peer/store';
import type { Output } from '../wire/answer-call.js';
import type { Paper } from './paper.js';
import type { StatusClaim } from './status-claim.js';

interface Standing {
  journalKey: string;
  version: number;
  status: string;
}

function readStandings(manager: EntityManager, { doiKey }: Paper): Promise<Standing[]> {
  const sql = `SELECT journal_key AS "journalKey", paper_version AS version, status FROM rioja_statuses
    WHERE doi_key = $1 ORDER BY journal_key`;
  return rows<Standing>(manager, sql, [doiKey]);
}

/** A journal that is no longer trusted is left out. */
export async function allJournalStatus(manager: EntityManager, { rioja }: Terms, paper: Paper): Promise<Output> {
  return (await readStandings(manager, paper)).map(({ journalKey, version, status }) => {
    const journal = rioja.trustedJournals.find(({ id }) => id.toLowerCase() === journalKey);
    return (
      journal &&
      block('allJournalStatus', {}, [
        leaf('journalID', {}, journal.id),
        leaf('paperVersion', {}, String(version)),
        leaf('status', {}, status),
      ])
    );
  });
}

/** Of two calls back that overlap, the one that began later stands. */
export async function recordStatus(
  manager: EntityManager,
  paper: Paper,
  { journal, version, status }: StatusClaim,
  askedAt: Date,
): Promise<void> {
  const journalKey = journal.id.toLowerCase();
  const before = (await readStandings(manager, paper)).find((one) => one.journalKey === journalKey);
  const written = await rows(
    manager,
    `INSERT INTO rioja_statuses AS s VALUES ($1, $2, $3, $4, $5) ON CONFLICT (doi_key, journal_key)
     DO UPDATE SET (paper_version, status, asked_at) = ($3, $4, $5) WHERE s.asked_at <= $5 RETURNING status`,
    [paper.doiKey, journalKey, version, status, askedAt],
  );
  if (written.length === 0 || (before?.version === version && before.status === status)) return;
  const message = `At the overlay journal ${journal.id}, version ${version} is now ${status}.`;
  await note(manager, { subject: 'article', articleId: paper.id, publisherId: paper.publisherId, message });
}
