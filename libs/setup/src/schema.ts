import { currentCountryCode, DAY_SECONDS, MAX_EMBARGO_MONTHS, normalIssn, USER_ROLES } from '@peer/domain';
import { languageCode } from '@peer/text';
import { z } from 'zod';
import { helpdesk } from './helpdesk-keys.js';
import { oai } from './oai-keys.js';
import { publicKeys } from './public-keys.js';
import { repository } from './repository-schema.js';
import { rioja } from './rioja-keys.js';
import { pull, watchFolder } from './source-schema.js';
import {
  byteCount,
  email,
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

const countryCode = parsed('an ISO 3166 code of two letters, such as FR or GB', currentCountryCode);

/** Chooses by the value's shape, so that a mistake is reported for the form that was meant. */
function textOrList<Text extends z.ZodType, List extends z.ZodType>(
  asText: Text,
  asList: List,
): z.ZodType<z.output<Text> | z.output<List>> {
  return z.unknown().transform((value, context) => {
    const result = (Array.isArray(value) ? asList : asText).safeParse(value);
    for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
    return result.data as z.output<Text> | z.output<List>;
  });
}

const publisher = section({
  id: identifier,
  name: text.optional(),
  password: secret.optional(),
  publicKeys: publicKeys.optional(),
  checksum: oneOf(['optional', 'required']).optional(),
  laterMetadata: oneOf(['completes', 'replaces']).optional(),
  allowPlainFtp: flag.optional(),
  forwardSupplements: flag.optional(),
  allowsSealedDelivery: flag.optional(),
  allowsMetadataNotices: flag.optional(),
  openLicenceLiftsEmbargo: flag.optional(),
  stylesheet: text.nullish(),
  watchFolder: watchFolder.nullish(),
  pull: pull.nullish(),
  email: email.nullish(),
});

const issn = parsed('an ISSN like 1234-5679', normalIssn);
const journal = section({
  title: text,
  issns: textOrList(
    issn.transform((one) => [one]),
    listOf(issn),
  ).optional(),
  publisher: text,
  pathway: oneOf(['publisher', 'author']).optional(),
  embargoMonths: wholeNumber(0, MAX_EMBARGO_MONTHS).nullish(),
  subject: text.nullish(),
  language: parsed('a language code like eng', languageCode).nullish(),
});

const policy = section({
  countries: textOrList(
    parsed(
      'europe, eu, any, or a list of codes like [FR, GB]',
      (written) => /^(europe|eu|any)$/.exec(written.toLowerCase())?.[0],
    ),
    listOf(countryCode).min(1, 'it must name at least one country.'),
  ),
  excludedTypes: listOf(text.transform((type) => type.toLowerCase().replace(/[\s_]+/g, '-'))),
  checksumGraceSeconds: number(0, DAY_SECONDS),
  retentionDays: wholeNumber(1, 36_600).nullable(),
  retry: section({
    firstDelaySeconds: number(0.01, 30 * DAY_SECONDS),
    maxDelaySeconds: number(0.01, 30 * DAY_SECONDS),
    attempts: wholeNumber(1, 1_000_000),
  }).partial(),
  limits: section({
    uploadBytes: byteCount,
    pdfBytes: byteCount,
    xmlBytes: byteCount,
    archiveEntries: wholeNumber(1, 10_000_000),
    xmlDepth: wholeNumber(1, 100_000),
    metadataBytes: byteCount,
    xmlNodes: wholeNumber(1, 100_000_000),
    entityExpansionBytes: byteCount,
    supplementBytes: byteCount,
  }).partial(),
}).partial();

const user = section({
  email,
  password: secret.optional(),
  role: oneOf(USER_ROLES).optional(),
  publisher: identifier.nullish(),
  repository: identifier.nullish(),
});

export const setupSchema = section({
  publishers: listOf(publisher).nullish(),
  journals: textOrList(text, listOf(journal)).nullish(),
  repositories: listOf(repository).nullish(),
  policy: policy.nullish(),
  crossref: section({ url: webAddress.nullish(), mailto: email.nullish() }).nullish(),
  helpdesk: helpdesk.nullish(),
  oai: oai.optional(),
  snapshots: section({
    everyDays: wholeNumber(1, 366).nullish(),
    keep: wholeNumber(1, 1000).optional(),
    format: oneOf(['csv', 'jsonl', 'parquet']).optional(),
  }).nullish(),
  authors: section({
    enabled: flag.optional(),
    pdfBytes: byteCount.optional(),
    hourlyLimit: wholeNumber(1, 100_000).optional(),
    patienceDays: wholeNumber(0, 366).optional(),
  }).nullish(),
  rioja: rioja.nullish(),
  users: listOf(user).nullish(),
});

export type WrittenSetup = z.output<typeof setupSchema>;
export type PublisherSetup = z.output<typeof publisher>;
export type JournalSetup = z.output<typeof journal>;
export type UserSetup = z.output<typeof user>;
