import { z } from 'zod';

export const waitingCount = z.int().describe('How many things wait for a person.');

/** Repositories in trouble are not among them: they are listed by name. */
export function countWaiting(causes: { count: number }[], troubles: { count: number }[]): number {
  return [...causes, ...troubles].reduce((sum, { count }) => sum + count, 0);
}
