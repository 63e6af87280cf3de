import { PROTOCOLS } from '@peer/delivery';
import { DAY_SECONDS, partialDate, RECEIVES, SLASH_SPELLINGS } from '@peer/domain';
import { PACKAGINGS } from '@peer/packaging';
import type { z } from 'zod';
import { feedKeys } from './feed-keys.js';
import { matchRules } from './match-schema.js';
import { publicKeys } from './public-keys.js';
import { headerValue, hostKey, repositoryAddress } from './repository-addresses.js';
import {
  flag,
  identifier,
  listOf,
  number,
  oneOf,
  parsed,
  secret,
  section,
  text,
  webAddress,
  wholeNumber,
} from './values.js';

const pattern = parsed('a regular expression', (written) => {
  try {
    new RegExp(written, 'i');
    return written;
  } catch {
    return null;
  }
});

const loginName = parsed('a name of one line', (written) => /^\P{Cc}+$/u.exec(written.trim())?.[0]);

const day = parsed('a day like 2026-03-14', (written) => {
  const [, year, month, dayOfMonth] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(written.trim()) ?? [];
  return partialDate(Number(year), Number(month), Number(dayOfMonth));
});

export const repository = section({
  id: identifier,
  name: text.optional(),
  protocol: oneOf(PROTOCOLS).optional(),
  url: repositoryAddress.nullish(),
  serviceDocumentUrl: webAddress.nullish(),
  allowPlainHttp: flag.optional(),
  caFile: text.nullish(),
  ca: text.nullish(),
  hostKey: hostKey.nullish(),
  username: loginName.nullish(),
  password: secret.nullish(),
  privateKeyFile: text.nullish(),
  privateKey: text.nullish(),
  publicKeys: publicKeys.optional(),
  usageUsername: loginName.nullish(),
  usagePassword: secret.nullish(),
  onBehalfOf: headerValue('a user of the repository').nullish(),
  packaging: oneOf(Object.keys(PACKAGINGS)).optional(),
  packagingUri: headerValue('a URI').nullish(),
  slashInNames: parsed('_slsh_ or %2F', (written) =>
    SLASH_SPELLINGS.find((form) => form.toLowerCase() === written.trim().toLowerCase()),
  ).optional(),
  md5Encoding: oneOf(['hex', 'base64']).optional(),
  receives: oneOf(RECEIVES).optional(),
  match: matchRules.nullish(),
  embargo: oneOf(['hold', 'sealed']).optional(),
  agreementSignedOn: day.nullish(),
  metadataNotices: flag.optional(),
  ...feedKeys,
  timeoutSeconds: number(0.1, DAY_SECONDS).optional(),
  onUnconfirmed: oneOf(['ask', 'resend']).optional(),
  concurrency: wholeNumber(1, 64).optional(),
  depositsPerMinute: number(0.01, 60_000).nullish(),
  treatment: section({ accepted: listOf(pattern), rejected: listOf(pattern), pending: listOf(pattern) })
    .partial()
    .nullish(),
});

export type RepositorySetup = z.output<typeof repository>;
