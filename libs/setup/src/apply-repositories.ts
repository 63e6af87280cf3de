import { ACCESS_KEYS, pauseLikeRestored, resumeRepository } from '@peer/pipeline';
import { type EntityManager, Repository, rows, type Secrets } from '@peer/store';
import { type Application, describeChange, differing, newHash } from './application.js';
import { followFeedKeys } from './feed-keys.js';
import type { RepositoryFields } from './read-repository.js';
import { objectionsTo, protocolOf } from './repository-rules.js';
import type { Named } from './setup-file.js';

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

/** Deliveries that wait under the earlier settings are looked at again. */
async function wakeDeliveries(manager: EntityManager, id: string, written: Partial<Repository>): Promise<void> {
  const wake = (column: string, condition: string): Promise<unknown> =>
    rows(
      manager,
      `UPDATE deliveries SET ${column} = $2 WHERE id = ANY (ARRAY(SELECT id FROM deliveries
         WHERE repository_id = $1 AND ${condition} FOR NO KEY UPDATE SKIP LOCKED))`,
      [id, new Date()],
    );
  if (written.onUnconfirmed) await wake('check_at', "state = 'unconfirmed'");
  if (written.protocol || written.receives || 'match' in written)
    await wake('due_at', "state = 'pending' AND reason = 'awaiting-pickup'");
  if (written.protocol && written.protocol !== 'pickup')
    await wake(
      'due_at',
      "state = 'sent' AND reason IN ('awaiting-acknowledgement', 'answer-overdue') AND location IS NULL",
    );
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
  if (written.url && settings.protocol === 'pickup')
    warnings.push(
      `Nothing is sent to the url of ${what}, since its protocol is pickup. To send there, add protocol: ${protocolOf(fields.url)}.`,
    );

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
