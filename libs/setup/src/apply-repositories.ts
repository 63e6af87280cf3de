import { ACCESS_KEYS, pauseLikeRestored, resumeRepository } from '@peer/pipeline';
import { Repository, type Secrets } from '@peer/store';
import { addressWarnings } from './address-warnings.js';
import { type Application, describeChange, differing, newHash } from './application.js';
import { followFeedKeys } from './feed-keys.js';
import type { RepositoryFields } from './read-repository.js';
import { objectionsTo, protocolOf } from './repository-rules.js';
import type { Named } from './setup-file.js';
import { wakeDeliveries } from './wake-deliveries.js';

/** The columns for some keys. A secret that the row has already is left out. */
async function columnsFor(
  { password, privateKey, usagePassword, webhook, ...rest }: Partial<RepositoryFields>,
  secrets: Secrets,
  known: Repository | null,
): Promise<Partial<Repository>> {
  const sealed = (secret?: string | null, stored?: string | null): string | null | undefined =>
    secret && (stored && secrets.decrypt(stored) === secret ? undefined : secrets.encrypt(secret));
  return differing(known ?? {}, {
    ...rest,
    encryptedPassword: sealed(password, known?.encryptedPassword),
    encryptedPrivateKey: sealed(privateKey, known?.encryptedPrivateKey),
    usagePasswordHash: usagePassword && (await newHash(usagePassword, known?.usagePasswordHash)),
    webhookUrl: webhook && webhook.url,
    encryptedWebhookSecret: webhook && sealed(webhook.secret, known?.encryptedWebhookSecret),
  });
}

export async function applyRepository(application: Application, entry: Named<RepositoryFields>): Promise<void> {
  const { manager, ledger, secrets, changes, warnings, mistakes, actor } = application;
  const { id, ...fields } = entry.fields;
  const what = `repository ${id}`;
  const changed = ledger.changed(what, fields);
  const known = await manager.findOneBy(Repository, { id });
  const written = await columnsFor(known ? changed : fields, secrets, known);
  if (known && Object.keys(written).length === 0) return;
  const settings = { id, name: id, protocol: protocolOf(fields.url), ...known, ...written };
  const objections = await objectionsTo(manager, settings);
  if (objections.length > 0) return void mistakes.push(...objections.map(([key, why]) => entry.mistake(key, why)));
  if (written.url) warnings.push(...(await addressWarnings(manager, id, settings.protocol, written.url)));

  if (!known) {
    await manager.insert(Repository, settings);
    await followFeedKeys(manager, id, written);
    const isPaused = await pauseLikeRestored(manager, id, actor);
    return void changes.push(`Added ${what}${isPaused ? ', paused like the others since the restore' : ''}.`);
  }
  await manager.update(Repository, { id }, written);
  changes.push(
    describeChange(what, written)
      .replace('encryptedPrivateKey', 'privateKey')
      .replace('webhookUrl', 'webhook.url')
      .replace('encryptedWebhookSecret', 'webhook.secret'),
  );
  await wakeDeliveries(manager, id, written);
  await followFeedKeys(manager, id, written);
  const waitsForPerson = known.reason === 'paused-by-operator' || known.reason === 'restored-from-backup';
  const mayBeMended = known.reason && !waitsForPerson && ACCESS_KEYS.some((key) => key in written);
  if (mayBeMended || (!known.reason && 'depositsPerMinute' in written)) await resumeRepository(manager, id, actor);
  if (mayBeMended) changes.push(`Repository ${id} is tried again.`);
}
