import { DAY_SECONDS } from '@peer/domain';
import { type Database, issueCredential, note, rows, spendCredential, type Store, User } from '@peer/store';
import { applyAll } from './apply.js';
import { edit, readEdit } from './edit.js';
import { SetupError } from './mistakes.js';

/** The secret of a link that makes the first operator, or null if there is one. */
export async function inviteFirstOperator({ manager }: Database): Promise<string | null> {
  if (await manager.existsBy(User, { role: 'operator' })) return null;
  return (await issueCredential(manager, { kind: 'welcome', email: null, seconds: DAY_SECONDS })).secret;
}

/** False if the link is wrong, used or too old. */
export async function makeFirstOperator(
  store: Store,
  secret: string,
  email: string,
  password: string,
): Promise<boolean> {
  const setup = await readEdit({ users: [{ email, password, role: 'operator' }] });
  let isInvited = false;
  await edit(store, 'one-time link', async (application) => {
    const { manager } = application;
    isInvited =
      (await spendCredential(manager, 'welcome', secret)) && !(await manager.existsBy(User, { role: 'operator' }));
    if (!isInvited) return;
    await rows(manager, "DELETE FROM credentials WHERE kind = 'welcome'");
    await applyAll(application, setup);
  });
  return isInvited;
}

export interface TokenWish {
  user: string;
  name?: string;
  days?: number;
}

export interface Token {
  id: number;
  user: string;
  name: string | null;
  createdAt: Date;
  usedAt: Date | null;
  expiresAt: Date | null;
}

/** A token may do what its user may. */
export function createToken(
  database: Database,
  { user, name, days }: TokenWish,
  actor: string,
): Promise<{ id: number; secret: string }> {
  return database.transaction(async (manager) => {
    const email = user.trim().toLowerCase();
    if (!(await manager.existsBy(User, { email })))
      throw new SetupError([`There is no user ${email}. Add one in the console, or under "users" in the set-up file.`]);
    const token = await issueCredential(manager, { kind: 'token', email, name, seconds: days && days * DAY_SECONDS });
    await note(manager, { subject: 'setup', actor, message: `Made API token ${token.id} for ${email}.` });
    return token;
  });
}

export function listTokens({ manager }: Database): Promise<Token[]> {
  return rows<Token>(
    manager,
    `SELECT id, email AS user, name, created_at AS "createdAt", used_at AS "usedAt", expires_at AS "expiresAt"
     FROM credentials WHERE kind = 'token' ORDER BY id`,
  );
}

/** False if there is no such token. */
export function revokeToken(database: Database, id: number, actor: string): Promise<boolean> {
  return database.transaction(async (manager) => {
    const [token] = await rows<{ email: string }>(
      manager,
      "DELETE FROM credentials WHERE kind = 'token' AND id = $1 RETURNING email",
      [id],
    );
    if (token) await note(manager, { subject: 'setup', actor, message: `Revoked API token ${id} of ${token.email}.` });
    return token !== undefined;
  });
}
