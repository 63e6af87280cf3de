import { overlaidRepositories, overlayJournals } from './overlay-keys.js';
import { identifier, listOf, section, text, webAddress, wholeNumber } from './values.js';

const trustedJournals = listOf(section({ id: identifier, url: webAddress })).refine(
  (journals) => new Set(journals.map(({ id }) => id.toLowerCase())).size === journals.length,
  'it gives an id twice. Keep one.',
);

export const rioja = section({
  repositoryId: identifier.nullable(),
  repositoryName: text.nullable(),
  hourlyLimit: wholeNumber(1, 100_000),
  trustedJournals,
  repositories: overlaidRepositories,
  journals: overlayJournals,
}).partial();
