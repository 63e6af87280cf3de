import { subscribe, unsubscribe } from '@peer/pipeline';
import type { EntityManager, Repository } from '@peer/store';
import { z } from 'zod';
import { email, flag, listOf, parsed, section, webAddress } from './values.js';

const SHORTEST_SECRET = 16;

const webhookSecret = parsed(
  `at least ${SHORTEST_SECRET} characters on one line, or whsec_ and the base64 of at least ${SHORTEST_SECRET} bytes`,
  (written) => {
    if (!written.startsWith('whsec_'))
      return written.length >= SHORTEST_SECRET && !/\p{Cc}/u.test(written) ? written : null;
    const [, encoded = ''] = /^whsec_([A-Za-z\d+/]+={0,2})$/.exec(written) ?? [];
    return Buffer.from(encoded, 'base64').length >= SHORTEST_SECRET ? written : null;
  },
);

/** A repository's keys for its webhook and its daily mail. */
export const feedKeys = {
  webhook: section({ url: webAddress, secret: webhookSecret.optional(), allowPlainHttp: flag.optional() }).nullish(),
  dailyMail: z
    .preprocess((given) => (typeof given === 'string' ? [given] : given), listOf(email))
    .transform((addresses) => (addresses.length > 0 ? addresses : null))
    .nullish(),
};

export function feedObjections({ webhookUrl, encryptedWebhookSecret }: Partial<Repository>): [string, string][] {
  if (!webhookUrl || encryptedWebhookSecret) return [];
  return [['webhook', 'it has no secret. Give one, such as what `openssl rand -hex 24` prints.']];
}

/** Starts or ends the subscriptions whose columns have been written. */
export async function followFeedKeys(manager: EntityManager, id: string, written: Partial<Repository>): Promise<void> {
  if (written.webhookUrl === null) await unsubscribe(manager, id, 'webhook');
  else if (written.webhookUrl ?? written.encryptedWebhookSecret) await subscribe(manager, id, 'webhook');
  if (written.dailyMail === null) await unsubscribe(manager, id, 'mail');
  else if (written.dailyMail) await subscribe(manager, id, 'mail');
}
