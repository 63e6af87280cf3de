import { usersOrOperators } from '@peer/pipeline';
import { type EntityManager, readTerms, type Settings, type User } from '@peer/store';

export type Topic = keyof Settings['helpdesk']['inCharge'];

export const TOPICS: readonly Topic[] = ['authors', 'publishers', 'repositories', 'other'];

/** The topics whose tickets a user may read and answer. */
export async function topicsOf(manager: EntityManager, { role, email }: User): Promise<Topic[]> {
  const { inCharge } = (await readTerms(manager)).helpdesk;
  return TOPICS.filter((topic) => role === 'operator' || inCharge[topic].includes(email));
}

export async function peopleInCharge(manager: EntityManager, topic: Topic): Promise<string[]> {
  const { inCharge } = (await readTerms(manager)).helpdesk;
  return usersOrOperators(manager, inCharge[topic]);
}
