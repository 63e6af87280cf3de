import { z } from 'zod';
import { TOPICS } from './topics.js';

export const topic = z.enum(TOPICS, `it must be one of ${TOPICS.join(', ')}.`);

export function writing(what: string, most: number): z.ZodString {
  return z
    .string(`it is missing. Write ${what}.`)
    .trim()
    .min(1, `it is empty. Write ${what}.`)
    .max(most, `it is longer than ${most} characters. Shorten it.`);
}
