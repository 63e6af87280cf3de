import { type Mail, queueMail } from '@peer/pipeline';
import { type EntityManager, rows } from '@peer/store';
import type { Ticket } from './tickets.js';
import { peopleInCharge } from './topics.js';

async function queueFor(manager: EntityManager, { id }: Ticket, mail: Omit<Mail, 'topic'>): Promise<void> {
  const keys = await queueMail(manager, { ...mail, topic: `ticket ${id}` });
  await rows(manager, 'UPDATE tickets SET mail_keys = mail_keys || $2::uuid[] WHERE id = $1', [id, keys]);
}

/** It leaves out who asked: no erasure reaches a mailbox. */
export async function mailPeopleInCharge(manager: EntityManager, ticket: Ticket, origin: string): Promise<void> {
  const { id, topic, question } = ticket;
  // Marked line by line, so that a stranger's words cannot pass for the depot's.
  const quoted = (question ?? '').split(/\r\n|[\n\r\p{Zl}\p{Zp}]/u).map((line) => `> ${line}`);
  await queueFor(manager, ticket, {
    to: await peopleInCharge(manager, topic),
    subject: `PEER Depot: ticket ${id} waits for your answer`,
    body: `A visitor asked the helpdesk, under the topic "${topic}":

${quoted.join('\n')}

Answer in the console. A reply to this mail does not reach the asker.
${origin}/tickets/${id}
`,
  });
}

/** It holds nothing that the asker typed: anyone can give a stranger's address. */
export async function mailAnswer(
  manager: EntityManager,
  ticket: Ticket,
  answer: string,
  formUrl: string | null,
): Promise<void> {
  const { id, email, askedAt } = ticket;
  await queueFor(manager, ticket, {
    to: email ? [email] : [],
    subject: `PEER Depot: the answer to your question (ticket ${id})`,
    body: `You asked our helpdesk a question on ${askedAt.toISOString().slice(0, 10)}. This is the answer:

${answer}
${formUrl ? `\nTo ask more, use the form, and mention ticket ${id}:\n${formUrl}\n` : ''}`,
  });
}
