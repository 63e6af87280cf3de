import type { Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { callEndpoint } from '../wire/call-endpoint.js';
import { elementsIn, type Outcome, textIn } from '../wire/read-answer.js';
import type { PaperMetadata } from './paper-metadata.js';
import type { Paper } from './papers.js';
import { readPaperMetadata } from './read-metadata.js';
import { Setback } from './setback.js';

/** A URL of the set-up, with what the repository there has said of itself. */
export interface Registration {
  url: string;
  /** Null until it has answered. */
  repositoryId: string | null;
  name: string | null;
  paperIdBase: string | null;
  failures: number;
  reason: Reason | null;
  message: string | null;
}

export type KnownRepository = Registration & { repositoryId: string; name: string };

export type Introduction = Record<'repositoryId' | 'name', string> & { paperIdBase?: string };

const MAX_LENGTH = 200;

export const REGISTRATION =
  'url, repository_id AS "repositoryId", name, paper_id_base AS "paperIdBase", failures, reason, message';

export function readRegistrations(manager: EntityManager): Promise<Registration[]> {
  return rows<Registration>(manager, `SELECT ${REGISTRATION} FROM overlay_repositories ORDER BY name, url`);
}

export async function knownRepositories(manager: EntityManager): Promise<KnownRepository[]> {
  return (await readRegistrations(manager)).filter((one): one is KnownRepository => one.repositoryId !== null);
}

export async function findRepository(manager: EntityManager, id: string): Promise<KnownRepository | undefined> {
  return (await knownRepositories(manager)).find(({ repositoryId }) => repositoryId.toLowerCase() === id.toLowerCase());
}

/** Refuses a changed id. Its `paperIDformat` is not used: a stranger's regular expression can run for ever. */
export async function introductionOf(registration: Registration): Promise<Introduction> {
  const outcome = await ask(registration, 'getRepositoryInfo');
  if (outcome.status !== 'OK') throw failureOf(registration, 'getRepositoryInfo', outcome);
  const [info = outcome.output] = elementsIn(outcome.output, 'repositoryInfo');
  const field = (name: string): string | undefined => textIn(info, name)?.slice(0, MAX_LENGTH);
  const repositoryId = field('repositoryId');
  if (!repositoryId)
    throw failureOf(registration, 'getRepositoryInfo', { status: 'unanswered', message: 'it names no repositoryId' });
  const { url, repositoryId: known } = registration;
  if (known && known.toLowerCase() !== repositoryId.toLowerCase())
    throw new Setback(
      'rioja-id-conflict',
      `${url} was ${known}, and now calls itself ${repositoryId}. If that is right, take it out of rioja.repositories, apply the file, and add it again.`,
    );
  return { repositoryId, name: field('repositoryName') ?? repositoryId, paperIdBase: field('paperIDbase') };
}

/**
 * The only way from a paper to an address that may be called. The address is asked each time who it is: another
 * repository's paper of the same id would be certified, preserved, or taken for a withdrawal, and none can be undone.
 */
export async function repositoryOf(manager: EntityManager, { repositoryId }: Paper): Promise<KnownRepository> {
  const repository = await findRepository(manager, repositoryId);
  if (!repository)
    throw new Setback(
      'rioja-unregistered',
      `No URL in rioja.repositories answers as ${repositoryId}. Register that repository again, and the paper moves on.`,
    );
  await introductionOf(repository);
  return repository;
}

export function ask({ url }: Registration, apiName: string, parameters?: Record<string, string>): Promise<Outcome> {
  return callEndpoint({ side: 'repository', url }, apiName, parameters);
}

export function failureOf(
  { name, url }: Registration,
  apiName: string,
  outcome: Exclude<Outcome, { status: 'OK' }>,
): Setback {
  const cause = outcome.message.replace(/\.$/, '');
  return outcome.status === 'unanswered'
    ? new Setback(
        'rioja-unanswered',
        `${name ?? url} gives no answer to ${apiName}: ${cause}. If that lasts, check its URL.`,
      )
    : new Setback('rioja-refused', `${name ?? url} refuses ${apiName}: ${cause}. If that lasts, ask its manager.`);
}

export async function fetchMetadata(repository: KnownRepository, paperId: string): Promise<PaperMetadata> {
  const outcome = await ask(repository, 'getMetadata', { paperId });
  // Not taken for a withdrawal: a repository that is restored or badly set up would lose all its papers here at once.
  if (outcome.status === 'invalidID')
    throw new Setback(
      'paper-vanished',
      `${repository.name} no longer knows ${paperId}, and does not say that it is withdrawn. Ask its manager, or reject or withdraw the paper.`,
    );
  if (outcome.status !== 'OK') throw failureOf(repository, 'getMetadata', outcome);
  const metadata = readPaperMetadata(outcome.output);
  if (metadata) return metadata;
  throw failureOf(repository, 'getMetadata', { status: 'unanswered', message: 'it names no numbered version' });
}
