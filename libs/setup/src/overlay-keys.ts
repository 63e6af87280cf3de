import { normalIssn } from '@peer/domain';
import { z } from 'zod';
import { isPlainHttp } from './plain-http.js';
import { email, flag, identifier, listOf, parsed, section, text, webAddress } from './values.js';

const origin = parsed('a scheme and a host with no path, like https://files.example.org', (written) => {
  const url = URL.canParse(written) ? new URL(written) : null;
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url.origin : null;
});

function differ(names: (string | null)[]): boolean {
  const given = names.filter((name) => name !== null);
  return new Set(given).size === given.length;
}

const repository = section({
  url: webAddress,
  fileOrigins: listOf(origin).default([]),
  allowPlainHttp: flag.optional(),
})
  .refine(
    ({ url, fileOrigins, allowPlainHttp }) => allowPlainHttp || ![url, ...fileOrigins].some(isPlainHttp),
    "http: would let others read authors' addresses and change the papers. Use https:, or add allowPlainHttp: true.",
  )
  .transform(({ url, fileOrigins }) => ({ url, fileOrigins }));

export const overlaidRepositories = listOf(
  z.preprocess((written) => (typeof written === 'string' ? { url: written } : written), repository),
).refine((all) => differ(all.map(({ url }) => url)), 'it gives a URL twice. Keep one.');

const journal = section({
  // It becomes part of paths, of a publisher's id and of an OAI set's name.
  id: parsed(
    'up to 32 letters, digits, hyphens or underscores',
    (written) => /^[a-z\d][\w-]{0,31}$/i.exec(written)?.[0],
  ),
  title: text,
  issn: parsed('an ISSN like 1234-5679', normalIssn).nullable().default(null),
  description: text.nullable().default(null),
  editors: listOf(email).default([]),
  archives: listOf(identifier).min(1, 'it must name at least one of the repositories, to preserve the papers.'),
});

export const overlayJournals = listOf(journal)
  .refine((all) => differ(all.map(({ id }) => id.toLowerCase())), 'it gives an id twice. Keep one.')
  .refine((all) => differ(all.map(({ issn }) => issn)), 'it gives an ISSN twice. Keep one.');
