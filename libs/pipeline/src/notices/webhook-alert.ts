import { type EntityManager, rows } from '@peer/store';
import { HAS_OPERATORS, hasRested, operatorAddresses, queueMail } from './outbox.js';
import { oneLine, paragraphs } from './wording.js';

export const WEBHOOK_ALERT_IS_DUE = `EXISTS (SELECT FROM feed_subscriptions WHERE alert_at <= $1)
  AND ${HAS_OPERATORS} AND ${hasRested("'webhook'", '1 hour')}`;

const TAKE = `WITH taken AS (UPDATE feed_subscriptions SET alert_at = NULL WHERE alert_at <= $1 AND ${WEBHOOK_ALERT_IS_DUE}
    RETURNING repository_id, reason, message)
  SELECT r.id, name, taken.reason, taken.message,
    ARRAY(SELECT email FROM users WHERE role = 'repository' AND users.repository_id = r.id) AS managers
  FROM taken JOIN repositories r ON r.id = repository_id ORDER BY r.id`;

interface Failing {
  id: string;
  name: string;
  reason: string;
  message: string;
  managers: string[];
}

async function queueAlert(
  manager: EntityManager,
  to: string[],
  failing: Failing[],
  link: string | null,
): Promise<void> {
  const [only, another] = failing;
  await queueMail(manager, {
    to,
    topic: 'webhook',
    subject: `PEER Depot: ${only && !another ? `the webhook of ${oneLine(only.name)} fails` : `${failing.length} webhooks fail`}`,
    body: paragraphs(
      ...failing.map(
        ({ id, name, reason, message }) =>
          `The webhook of ${oneLine(name)} (${id}) fails: ${reason}\n${oneLine(message)}`,
      ),
      'Its entries wait, withdrawals and moved dates too. The depot keeps trying, and goes on by itself once the cause is settled. Deposits are not held up.',
      link,
    ),
  });
}

/** Tells of each webhook that has come to fail, once: the operators of all, and a repository's users of their own. */
export async function queueWebhookAlert(manager: EntityManager, link: string | null): Promise<void> {
  const failing = await rows<Failing>(manager, TAKE, [new Date()]);
  if (failing.length === 0) return;
  await queueAlert(manager, await operatorAddresses(manager), failing, link);
  for (const one of failing) await queueAlert(manager, one.managers, [one], link);
}
