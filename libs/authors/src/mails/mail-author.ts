import { queueMail } from '@peer/pipeline';
import type { EntityManager } from '@peer/store';
import { changeDeposit, type Deposit } from '../deposits.js';

export async function mailAuthor(
  manager: EntityManager,
  deposit: Deposit,
  subject: string,
  body: string,
): Promise<void> {
  const { id, email, mailKeys } = deposit;
  const keys = await queueMail(manager, { to: email ? [email] : [], topic: `author-deposit ${id}`, subject, body });
  await changeDeposit(manager, deposit, { mailKeys: [...mailKeys, ...keys] });
}
