import { PROTOCOLS } from '@peer/delivery';
import { RECEIVES, SLASH_SPELLINGS } from '@peer/domain';
import { PACKAGINGS } from '@peer/packaging';
import type { Repository } from '@peer/store';
import { z } from 'zod';
import { matchRules } from '../repositories/match-shapes.js';
import { text } from '../routing/values.js';

const patterns = z.array(z.string()).optional();

/** Only their types: what is allowed is decided by the rules of the set-up file. */
const shown = z.object({
  name: z.string(),
  protocol: z.string().meta({ enum: [...PROTOCOLS] }),
  url: text,
  username: text,
  packaging: z.string().meta({ enum: Object.keys(PACKAGINGS) }),
  packagingUri: text,
  slashInNames: z.enum(SLASH_SPELLINGS),
  serviceDocumentUrl: text,
  onBehalfOf: text,
  md5Encoding: z.enum(['hex', 'base64']),
  ca: text.describe('PEM.'),
  hostKey: text,
  publicKeys: z.array(z.string()).describe('OpenSSH lines, for signing in over SFTP.'),
  usageUsername: text.describe('Its login for the usage folder.'),
  dailyMail: z.array(z.string()).nullable(),
  timeoutSeconds: z.number(),
  onUnconfirmed: z.enum(['ask', 'resend']),
  concurrency: z.int(),
  depositsPerMinute: z.number().nullable(),
  treatment: z.strictObject({ accepted: patterns, rejected: patterns, pending: patterns }).nullable(),
  receives: z.enum(RECEIVES),
  match: matchRules.nullable(),
  embargo: z.enum(['hold', 'sealed']),
  agreementSignedOn: text.describe('The day on which it promised to keep sealed parcels dark.'),
  metadataNotices: z.boolean(),
});

export const repositoryKeys = shown
  .extend({ password: text, usagePassword: text, privateKey: text.describe('PEM.'), allowPlainHttp: z.boolean() })
  .extend({
    webhook: z
      .strictObject({ url: z.string(), secret: z.string().optional(), allowPlainHttp: z.boolean().optional() })
      .nullable(),
  })
  .partial()
  .strict();

export const storedRepository = shown
  .extend({
    id: z.string(),
    hasPassword: z.boolean(),
    hasPrivateKey: z.boolean(),
    hasUsagePassword: z.boolean(),
    webhook: z.object({ url: z.string() }).nullable(),
    paused: z.boolean(),
    reason: text,
    message: text,
  })
  .meta({ id: 'Repository' });

export function shownRepository(row: Repository): z.input<typeof storedRepository> {
  return {
    ...row,
    webhook: row.webhookUrl ? { url: row.webhookUrl } : null,
    hasPassword: row.encryptedPassword !== null,
    hasPrivateKey: row.encryptedPrivateKey !== null,
    hasUsagePassword: row.usagePasswordHash !== null,
  };
}
