import { type EntityManager, rows } from '@peer/store';
import type { Topic } from './topics.js';

/** `closed` is without an answer. */
export const TICKET_STATES = ['open', 'answered', 'closed'] as const;
type TicketState = (typeof TICKET_STATES)[number];

/** An erasure takes `name`, `email`, `question` and `answer`. */
export interface Ticket {
  id: number;
  topic: Topic;
  state: TicketState;
  name: string | null;
  email: string | null;
  question: string | null;
  askedAt: Date;
  answer: string | null;
  settledBy: string | null;
  settledAt: Date | null;
  erasedAt: Date | null;
  /** The edited words. They are kept while it is unpublished. */
  faqQuestion: string | null;
  faqAnswer: string | null;
  isPublished: boolean;
}

export const TICKET_COLUMNS = `id, topic, state, name, email, question, asked_at AS "askedAt", answer,
  settled_by AS "settledBy", settled_at AS "settledAt", erased_at AS "erasedAt", faq_question AS "faqQuestion",
  faq_answer AS "faqAnswer", is_published AS "isPublished"`;

/** It stays locked until the transaction ends. */
export async function lockTicket(manager: EntityManager, id: number, topics: Topic[]): Promise<Ticket | undefined> {
  const sql = `SELECT ${TICKET_COLUMNS} FROM tickets WHERE id = $1 AND topic = ANY ($2) FOR UPDATE`;
  return (await rows<Ticket>(manager, sql, [id, topics]))[0];
}

export interface TicketFilter {
  state?: TicketState;
  published?: boolean;
  /** Text in the asker's name or address, or in the question. */
  q?: string;
  after?: number;
}

export function listTickets(
  manager: EntityManager,
  topics: Topic[],
  { state, published, q, after }: TicketFilter,
  limit: number,
): Promise<Ticket[]> {
  return rows<Ticket>(
    manager,
    `SELECT ${TICKET_COLUMNS} FROM tickets WHERE topic = ANY ($1) AND coalesce(state = $2, true)
       AND coalesce(is_published = $3, true) AND coalesce(id < $4, true)
       AND coalesce(strpos(lower(concat_ws(' ', name, email, question, faq_question)), lower($5)) > 0, true)
     ORDER BY id DESC LIMIT $6`,
    [topics, state, published, after, q, limit],
  );
}

export async function hasTickets(manager: EntityManager, topics: Topic[]): Promise<boolean> {
  return (await rows(manager, 'SELECT FROM tickets WHERE topic = ANY ($1) LIMIT 1', [topics])).length > 0;
}
