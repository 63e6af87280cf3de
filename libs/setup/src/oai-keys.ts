import { email, flag, parsed, section, text } from './values.js';

/** The form that the scheme of OAI identifiers demands. */
export function isOaiRepositoryId(name: string): boolean {
  return /^[a-z][a-z\d-]*(?:\.[a-z][a-z\d-]*)+$/i.test(name);
}

const keys = section({
  enabled: flag,
  releasedArticles: flag,
  repositoryId: parsed('a domain name, like depot.example.org', (written) =>
    isOaiRepositoryId(written) ? written : null,
  ).nullable(),
  repositoryName: text.nullable(),
  adminEmail: email
    .refine((address) => /@.+\../.test(address), 'it must be an e-mail address with a full domain name.')
    .nullable(),
}).partial();

/** The section switches OAI-PMH on by being there, even empty. */
export const oai = keys.nullable().transform((written) => ({ enabled: true, ...written }));
