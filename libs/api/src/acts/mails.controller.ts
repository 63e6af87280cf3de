import { Controller } from '@nestjs/common';
import { cancelMail, retryMail } from '@peer/pipeline';
import { listMails, MAIL_STATES } from '@peer/reports';
import { Store } from '@peer/store';
import { z } from 'zod';
import { cutPage } from '../routing/cut-page.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byId, moment, OPERATOR, paging, text } from '../routing/values.js';

const mail = z
  .object({
    id: z.int(),
    recipient: z.string(),
    subject: z.string(),
    state: z.enum(MAIL_STATES),
    reason: text,
    message: text,
    createdAt: moment,
    dueAt: moment.nullable().describe('The next try of a pending one.'),
    sentAt: moment.nullable(),
  })
  .meta({ id: 'Mail' });

const LIST = route({
  method: 'GET',
  path: '/mails',
  summary: 'List the outbox, the newest first',
  roles: OPERATOR,
  query: z.object({
    state: z
      .string()
      .transform((list) => list.split(','))
      .pipe(z.array(z.enum(MAIL_STATES)))
      .optional()
      .describe(`One or more, with commas: ${MAIL_STATES.join(', ')}.`),
    ...paging,
  }),
  answer: z.object({ items: z.array(mail), next: text }),
});

const ACT = { method: 'POST', roles: OPERATOR, params: byId } as const;
const RETRY = route({ ...ACT, path: '/mails/{id}/retry', summary: 'Send a mail that has not gone out again, at once' });
const CANCEL = route({ ...ACT, path: '/mails/{id}/cancel', summary: 'Give up a mail that has not gone out' });

@Controller()
export class MailsController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  async list({ query: { state, limit, after } }: Call<typeof LIST>): Answer<typeof LIST> {
    const mails = await listMails(this.store.manager, state ?? MAIL_STATES, limit + 1, after);
    return cutPage(mails, limit, ({ id }) => id);
  }

  @Route(RETRY)
  retry({ params, user }: Call<typeof RETRY>): Answer<typeof RETRY> {
    return this.store.transaction((manager) => retryMail(manager, params.id, user.email));
  }

  @Route(CANCEL)
  cancel({ params, user }: Call<typeof CANCEL>): Answer<typeof CANCEL> {
    return this.store.transaction((manager) => cancelMail(manager, params.id, user.email));
  }
}
