import { type EntityManager, Repository, select } from '@peer/store';
import { protocolOf } from './repository-rules.js';

/** Of a repository's new address that is allowed, but will hardly do what was meant. */
export async function addressWarnings(
  manager: EntityManager,
  id: string,
  protocol: string,
  url: string,
): Promise<string[]> {
  if (protocol === 'pickup')
    return [
      `Nothing is sent to the url of repository ${id}, since its protocol is pickup. To send there, add protocol: ${protocolOf(url)}.`,
    ];
  const twins = await select(
    manager,
    Repository,
    "WHERE url = $1 AND id <> $2 AND protocol <> 'pickup' AND receives <> 'none' ORDER BY id",
    [url, id],
  );
  return twins.map(
    (twin) =>
      `Repository ${id} has the url of repository ${twin.id}, so an article that both receive is sent there twice. ` +
      `A new id renames nothing: to end ${twin.id}, give it receives: none.`,
  );
}
