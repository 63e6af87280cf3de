import type { Terms } from '@peer/store';
import type { XmlElement } from '@peer/sword';
import type { Parameters } from '../wire/parameters.js';
import { elementsIn, textIn } from '../wire/read-answer.js';
import { CallRefused } from '../wire/result.js';

const PAPER_STATUSES = ['submitted', 'accepted', 'published', 'rejected', 'withdrawn'];

/** What a call of `setStatus` says. Anyone can make one. */
export interface StatusClaim {
  journal: Terms['rioja']['trustedJournals'][number];
  version: number;
  status: string;
}

export function readClaim(parameters: Parameters, { rioja }: Terms, latestVersion: number): StatusClaim {
  const journalKey = parameters.required('journalId').toLowerCase();
  const journal = rioja.trustedJournals.find(({ id }) => id.toLowerCase() === journalKey);
  if (!journal) throw new CallRefused('error', "This journal is not registered here. Ask the depot's operator.");
  const version = Number(/^\d+$/.exec(parameters.required('paperVersion'))?.[0] ?? 0);
  if (version < 1 || version > latestVersion)
    throw new CallRefused('error', `paperVersion must be a version of the paper. The latest is ${latestVersion}.`);
  const status = parameters.required('paperStatus').toLowerCase();
  if (!PAPER_STATUSES.includes(status))
    throw new CallRefused('error', `paperStatus must be one of ${PAPER_STATUSES.join(', ')}.`);
  return { journal, version, status };
}

/** Whether the journal's own answer to `getStatus` says the same. */
export function isBorneOut({ version, status }: StatusClaim, output: XmlElement): boolean {
  return elementsIn(output, 'journalStatus').some(
    (stated) =>
      textIn(stated, 'status')?.toLowerCase() === status &&
      Number(textIn(stated, 'repositoryPaperVersion') ?? version) === version,
  );
}
