import { Controller } from '@nestjs/common';
import { type Answer, type Call, cutPage, originOf, Problem, Route, route, values, WebOptions } from '@peer/api';
import { type EntityManager, note, readTerms, rows, Store, type User } from '@peer/store';
import { z } from 'zod';
import { eraseAsker } from './erasure.js';
import { personalDetailIn } from './personal-details.js';
import { mailAnswer, mailPeopleInCharge } from './ticket-mail.js';
import { listTickets, lockTicket, type Ticket, TICKET_STATES } from './tickets.js';
import { peopleInCharge, topicsOf } from './topics.js';
import { topic, writing } from './values.js';

const { byId, EVERYONE, moment, OPERATOR, text } = values;

const ticket = z
  .object({
    id: z.int(),
    topic,
    state: z.enum(TICKET_STATES).describe('`closed` is without an answer.'),
    name: text,
    email: text,
    question: text,
    askedAt: moment,
    answer: text,
    settledBy: text,
    settledAt: moment.nullable(),
    erasedAt: moment.nullable(),
    faqQuestion: text,
    faqAnswer: text,
    isPublished: z.boolean(),
  })
  .meta({ id: 'Ticket' });

const LIST = route({
  method: 'GET',
  path: '/tickets',
  summary: 'List tickets, the newest first. An operator has all, and another user those of the topics in their charge',
  roles: EVERYONE,
  query: z.object({
    state: z.enum(TICKET_STATES).optional(),
    published: z.stringbool().optional(),
    q: values.searchWords.describe("Text in the question, or in the asker's name or address."),
    ...values.paging,
  }),
  answer: z.object({ items: z.array(ticket), next: text }),
});

const ONE = { method: 'POST', roles: EVERYONE, params: byId } as const;
const SHOW = route({
  ...ONE,
  method: 'GET',
  path: '/tickets/{id}',
  summary: 'One ticket',
  answer: ticket.extend({
    inCharge: z.array(z.string()),
    sendsMail: z.boolean().describe('False where an answer reaches only the data folder.'),
  }),
});
const ANSWER = route({
  ...ONE,
  path: '/tickets/{id}/answer',
  summary: 'Answer a ticket, by mail to the asker',
  body: z.strictObject({ answer: writing('the answer', 20_000) }),
});
const CLOSE = route({ ...ONE, path: '/tickets/{id}/close', summary: 'Close a ticket without an answer' });
const REFER = route({
  ...ONE,
  path: '/tickets/{id}/refer',
  summary: 'Pass an open ticket on to those in charge of another topic',
  body: z.strictObject({ topic }),
});
const PUBLISH = route({
  ...ONE,
  method: 'PUT',
  path: '/tickets/{id}/faq',
  summary: "Publish an answered ticket to the FAQ in these words. They must not hold the asker's name or address",
  body: z.strictObject({
    question: writing('the question', 500),
    answer: writing('the answer', 20_000),
    namesNobody: z.boolean().default(false).describe('Lets pass what only may be a personal detail.'),
  }),
});
const UNPUBLISH = route({ ...ONE, method: 'DELETE', path: PUBLISH.path, summary: 'Take a ticket out of the FAQ' });
const ERASE = route({
  ...ONE,
  roles: OPERATOR,
  path: '/tickets/{id}/erase',
  summary: "Erase the name, address, question, answer and mails of every ticket with this one's address",
  answer: z.object({ erased: z.array(z.int()) }),
});

function refusePersonalDetails(asker: Ticket, { namesNobody, ...texts }: Call<typeof PUBLISH>['body']): void {
  const errors = Object.entries(texts).flatMap(([key, words]) => {
    const found = personalDetailIn(words, asker);
    if (!found || (namesNobody && !found.isCertain)) return [];
    const remedy = found.isCertain ? 'Take that out.' : 'Take that out, or confirm that it names nobody.';
    return { pointer: `#/${key}`, detail: `The ${key} holds ${found.what}. ${remedy}` };
  });
  if (errors.length > 0) throw new Problem(422, errors.map(({ detail }) => detail).join('\n'), { errors });
}

function refuseUnless(isAllowed: boolean, { id, state, erasedAt }: Ticket, consequence: string): void {
  if (!isAllowed) throw new Problem(409, `Ticket ${id} is ${erasedAt ? 'erased' : state}, so ${consequence}.`);
}

const SETTLE = 'UPDATE tickets SET (state, answer, settled_by, settled_at) = ($2, $3, $4, $5) WHERE id = $1';

/** These routes stay when the public pages are switched off, so that no ticket is stranded. */
@Controller()
export class TicketsController {
  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
  ) {}

  @Route(LIST)
  async list({ user, query: { limit, ...filter } }: Call<typeof LIST>): Answer<typeof LIST> {
    const { manager } = this.store;
    const tickets = await listTickets(manager, await topicsOf(manager, user), filter, limit + 1);
    return cutPage(tickets, limit, ({ id }) => id);
  }

  @Route(SHOW)
  show(call: Call<typeof SHOW>): Answer<typeof SHOW> {
    return this.withTicket(call, async (manager, one) => ({
      ...one,
      inCharge: await peopleInCharge(manager, one.topic),
      sendsMail: this.options.sendsMail,
    }));
  }

  @Route(ANSWER)
  answer(call: Call<typeof ANSWER>): Answer<typeof ANSWER> {
    const { body, user, request } = call;
    return this.withTicket(call, async (manager, one) => {
      refuseUnless(one.state !== 'answered' && !one.erasedAt, one, 'this answer was not sent');
      await rows(manager, SETTLE, [one.id, 'answered', body.answer, user.email, new Date()]);
      const { enabled } = (await readTerms(manager)).helpdesk;
      await mailAnswer(manager, one, body.answer, enabled ? `${originOf(request, this.options)}/help/ask` : null);
    });
  }

  @Route(CLOSE)
  close(call: Call<typeof CLOSE>): Answer<typeof CLOSE> {
    return this.withTicket(call, async (manager, one) => {
      refuseUnless(one.state === 'open', one, 'there is nothing to close');
      await rows(manager, SETTLE, [one.id, 'closed', null, call.user.email, new Date()]);
    });
  }

  @Route(REFER)
  refer(call: Call<typeof REFER>): Answer<typeof REFER> {
    const { body, request } = call;
    return this.withTicket(call, async (manager, one) => {
      refuseUnless(one.state === 'open', one, 'there is nothing to pass on');
      if (one.topic === body.topic) return;
      await rows(manager, 'UPDATE tickets SET topic = $2 WHERE id = $1', [one.id, body.topic]);
      await mailPeopleInCharge(manager, { ...one, ...body }, originOf(request, this.options));
    });
  }

  @Route(PUBLISH)
  publish(call: Call<typeof PUBLISH>): Answer<typeof PUBLISH> {
    const { body, user } = call;
    return this.withTicket(call, async (manager, one) => {
      refuseUnless(one.state === 'answered', one, 'it has no answer to publish');
      refusePersonalDetails(one, body);
      const sql = 'UPDATE tickets SET (faq_question, faq_answer, is_published) = ($2, $3, true) WHERE id = $1';
      await rows(manager, sql, [one.id, body.question, body.answer]);
      await note(manager, { subject: 'setup', actor: user.email, message: `Published ticket ${one.id} to the FAQ.` });
    });
  }

  @Route(UNPUBLISH)
  unpublish(call: Call<typeof UNPUBLISH>): Answer<typeof UNPUBLISH> {
    return this.withTicket(call, async (manager, { id, isPublished }) => {
      if (!isPublished) return;
      await rows(manager, 'UPDATE tickets SET is_published = false WHERE id = $1', [id]);
      await note(manager, { subject: 'setup', actor: call.user.email, message: `Took ticket ${id} out of the FAQ.` });
    });
  }

  @Route(ERASE)
  erase(call: Call<typeof ERASE>): Answer<typeof ERASE> {
    return this.withTicket(call, async (manager, { email }) => ({
      erased: email ? await eraseAsker(manager, this.store.dataDirectory, email, call.user.email) : [],
    }));
  }

  /** A ticket in another's charge is answered like one that does not exist. */
  private withTicket<Result>(
    { user, params }: { user: User; params: { id: number } },
    work: (manager: EntityManager, one: Ticket) => Promise<Result>,
  ): Promise<Result> {
    return this.store.transaction(async (manager) => {
      const one = await lockTicket(manager, params.id, await topicsOf(manager, user));
      if (!one) throw new Problem(404, `There is no ticket ${params.id} in your charge.`);
      return work(manager, one);
    });
  }
}
