import { overlaidRepositories, overlayJournals } from './overlay-keys.js';
import { identifier, listOf, section, text, webAddress } from './values.js';

const trustedJournals = listOf(section({ id: identifier, url: webAddress })).refine(
  (journals) => new Set(journals.map(({ id }) => id.toLowerCase())).size === journals.length,
  'it gives an id twice. Keep one.',
);

export const rioja = section({
  repositoryId: identifier.nullable(),
  repositoryName: text.nullable(),
  trustedJournals,
  repositories: overlaidRepositories,
  journals: overlayJournals,
}).partial();
