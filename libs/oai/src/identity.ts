import { isOaiRepositoryId } from '@peer/setup';
import type { Settings } from '@peer/store';
import type { Identity } from './protocol/catalogue.js';

const UNNAMED = 'peer-depot.invalid';

export function isServed({ oai, rioja }: Settings): boolean {
  return oai.enabled ?? (rioja.repositoryId !== null || rioja.journals.length > 0);
}

export function identityOf({ oai, rioja }: Settings): Identity {
  const repositoryId = [oai.repositoryId, rioja.repositoryId].find((id) => id && isOaiRepositoryId(id)) ?? UNNAMED;
  return {
    repositoryId,
    repositoryName: oai.repositoryName ?? rioja.repositoryName ?? 'PEER Depot',
    // The protocol demands one. An operator's own is a login, and is never published unasked.
    adminEmail: oai.adminEmail ?? `postmaster@${repositoryId}`,
  };
}
