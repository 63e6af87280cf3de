import type { z } from 'zod';
import { overlaidRepositories, overlayJournals } from './overlay-keys.js';
import { isPlainHttp } from './plain-http.js';
import { identifier, listOf, section, text, webAddress, wholeNumber } from './values.js';

const trustedJournals = listOf(section({ id: identifier, url: webAddress })).refine(
  (journals) => new Set(journals.map(({ id }) => id.toLowerCase())).size === journals.length,
  'it gives an id twice. Keep one.',
);

/** No mistake, as it is for other addresses, because set-ups that have such a journal must go on working. */
export function plainJournalWarnings(settings: Record<string, unknown>): string[] {
  const journals = (settings['rioja.trustedJournals'] ?? []) as z.output<typeof trustedJournals>;
  return journals
    .filter(({ url }) => isPlainHttp(url))
    .map(
      ({ id }) =>
        `rioja.trustedJournals, ${id}: with http:, anyone on the way can confirm a false status in this journal's name. Use https:.`,
    );
}

export const rioja = section({
  repositoryId: identifier.nullable(),
  repositoryName: text.nullable(),
  hourlyLimit: wholeNumber(1, 100_000),
  trustedJournals,
  repositories: overlaidRepositories,
  journals: overlayJournals,
}).partial();
