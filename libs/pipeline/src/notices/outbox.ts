import { removeWrittenMails } from '@peer/mail';
import { type EntityManager, rows } from '@peer/store';

export interface Mail {
  /** Each gets a mail of their own. */
  to: string[];
  subject: string;
  /** Plain text. */
  body: string;
  /** What kind of mail it is, for `hasRested`. */
  topic: string;
}

/**
 * The one way to send mail. Call it in the transaction of the cause: the mail goes out if, and only if, that commits.
 * Returns the keys that `eraseMails` takes.
 */
export async function queueMail(manager: EntityManager, { to, subject, body, topic }: Mail): Promise<string[]> {
  const queued = await rows<{ key: string }>(
    manager,
    `INSERT INTO mails (recipient, subject, body, topic, created_at, due_at)
     SELECT DISTINCT ON (lower(recipient)) recipient, $2, $3, $4, $5::timestamptz, $5 FROM unnest($1::text[]) recipient
     RETURNING key`,
    [to, subject, body, topic, new Date()],
  );
  return queued.map(({ key }) => key);
}

/**
 * By key, because a mail that was written to a file outlives its row. The files go before the commit: if one cannot be
 * removed, the operator is told and can try again.
 */
export async function eraseMails(manager: EntityManager, dataDirectory: string, keys: string[]): Promise<void> {
  await rows(manager, 'DELETE FROM mails WHERE key = ANY ($1)', [keys]);
  await removeWrittenMails(dataDirectory, keys);
}

/** SQL: whether no mail of a topic was queued within the interval before the moment `$1`. */
export function hasRested(topic: string, interval: string): string {
  return `NOT EXISTS (SELECT FROM mails WHERE topic = ${topic} AND created_at > $1::timestamptz - interval '${interval}')`;
}

export const HAS_OPERATORS = "EXISTS (SELECT FROM users WHERE role = 'operator')";

export async function operatorAddresses(manager: EntityManager): Promise<string[]> {
  const operators = await rows<{ email: string }>(manager, "SELECT email FROM users WHERE role = 'operator'");
  return operators.map(({ email }) => email);
}

/** Those of these addresses that are users. The operators stand in where there is none. */
export async function usersOrOperators(manager: EntityManager, addresses: string[]): Promise<string[]> {
  const sql = 'SELECT email FROM users WHERE email = ANY ($1) ORDER BY email';
  const users = await rows<{ email: string }>(manager, sql, [addresses]);
  return users.length > 0 ? users.map(({ email }) => email) : operatorAddresses(manager);
}
