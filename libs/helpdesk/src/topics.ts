import { operatorAddresses } from '@peer/pipeline';
import { type EntityManager, readTerms, select, type Settings, User } from '@peer/store';

export type Topic = keyof Settings['helpdesk']['inCharge'];

export const TOPICS: readonly Topic[] = ['authors', 'publishers', 'repositories', 'other'];

/** The topics whose tickets a user may read and answer. */
export async function topicsOf(manager: EntityManager, { role, email }: User): Promise<Topic[]> {
  const { inCharge } = (await readTerms(manager)).helpdesk;
  return TOPICS.filter((topic) => role === 'operator' || inCharge[topic].includes(email));
}

/** The operators stand in where nobody is named, or those named are no longer users. */
export async function peopleInCharge(manager: EntityManager, topic: Topic): Promise<string[]> {
  const { inCharge } = (await readTerms(manager)).helpdesk;
  const named = await select(manager, User, 'WHERE email = ANY ($1) ORDER BY email', [inCharge[topic]]);
  return named.length > 0 ? named.map(({ email }) => email) : operatorAddresses(manager);
}
