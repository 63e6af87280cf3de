import { User } from '@peer/store';
import type { Application } from './application.js';
import { email, flag, listOf, section } from './values.js';

const people = listOf(email);

export const helpdesk = section({
  enabled: flag,
  inCharge: section({ authors: people, publishers: people, repositories: people, other: people }).partial(),
}).partial();

/** A ticket is answered in the console, so whoever is put in charge must be able to sign in. */
export async function checkInCharge({ manager, mistakes }: Application, key: string, value: unknown): Promise<void> {
  const topic = /^helpdesk\.inCharge\.(\w+)$/.exec(key)?.[1];
  if (!topic) return;
  for (const address of value as string[]) {
    if (await manager.existsBy(User, { email: address })) continue;
    mistakes.push(
      `${topic}: ${address} is no user, and so could not answer the helpdesk's tickets. Add that user first, in any role.`,
    );
  }
}
