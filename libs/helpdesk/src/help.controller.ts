import { Controller, Inject } from '@nestjs/common';
import {
  type Answer,
  type Call,
  type Extension,
  EXTENSIONS,
  FormGuard,
  originOf,
  Problem,
  type PublicForm,
  Route,
  route,
  values,
  WebOptions,
} from '@peer/api';
import { readTerms, rows, Store, type Terms } from '@peer/store';
import { z } from 'zod';
import { mailPeopleInCharge } from './ticket-mail.js';
import { type Ticket, TICKET_COLUMNS } from './tickets.js';
import { topic, writing } from './values.js';

const FORM: PublicForm = { name: 'question', hourly: { each: 10, all: 100 } };

const faqEntry = z.object({ topic, question: z.string(), answer: z.string() });

const HELP = route({
  method: 'GET',
  path: '/help',
  summary: "The FAQ and the repositories' names",
  roles: 'public',
  answer: z.object({
    faq: z.array(faqEntry),
    repositories: z.array(z.string()),
    takesAuthorDeposits: z.boolean(),
  }),
});
const JOURNALS = route({
  ...HELP,
  path: '/help/journals',
  summary: 'The journals, with their embargoes and pathways',
  answer: z.array(
    z.object({
      title: z.string(),
      issns: z.array(z.string()),
      publisher: values.text,
      pathway: z.enum(['publisher', 'author']),
      embargoMonths: z.int().nullable().describe('Null where each article must give its own.'),
    }),
  ),
});
const ASK = route({
  method: 'POST',
  path: '/help/questions',
  summary: 'Ask the helpdesk. It needs a solved challenge in the header X-Altcha',
  roles: 'public',
  body: z.strictObject({
    topic,
    question: writing('your question', 5000),
    name: z.string().trim().max(200, 'it is longer than 200 characters. Shorten it.').optional(),
    email: z
      .string('it is missing. Give the address for the answer.')
      .trim()
      .max(254, 'it is too long for an e-mail address.')
      .regex(z.regexes.html5Email, 'it must be an e-mail address, like name@example.org.'),
  }),
  answer: z.object({ id: z.int() }),
  status: 201,
});

/** A journal gives its publisher's id or name. The id is a login, and stands for the name where there is none. */
function publicNameOf(publisher: string, { publishers }: Terms): string | null {
  const name = publishers.get(publisher)?.name ?? publisher;
  return publishers.has(name) ? null : name;
}

@Controller()
export class HelpController {
  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
    private readonly guard: FormGuard,
    @Inject(EXTENSIONS) private readonly extensions: Extension[],
  ) {}

  @Route(HELP)
  async help(): Answer<typeof HELP> {
    const terms = await this.termsWhileOn();
    const { manager } = this.store;
    const repositories = await rows<{ name: string }>(
      manager,
      "SELECT name FROM repositories WHERE receives <> 'none' ORDER BY lower(name)",
    );
    return {
      faq: await rows<z.input<typeof faqEntry>>(
        manager,
        'SELECT topic, faq_question AS question, faq_answer AS answer FROM tickets WHERE is_published ORDER BY id',
      ),
      repositories: repositories.map(({ name }) => name),
      takesAuthorDeposits:
        terms.journals.some(({ pathway }) => pathway === 'author') &&
        this.extensions.some(({ publicPages }) => publicPages?.path === '/deposit' && publicPages.areOn(terms)),
    };
  }

  @Route(JOURNALS)
  async journals(): Answer<typeof JOURNALS> {
    const terms = await this.termsWhileOn();
    // An overlay journal has a row only to bring its papers into the pipeline.
    return terms.journals
      .filter(({ publisher }) => !terms.publishers.get(publisher)?.archives)
      .toSorted((one, other) => one.titleKey.localeCompare(other.titleKey, 'en'))
      .map((journal) => ({ ...journal, publisher: publicNameOf(journal.publisher, terms) }));
  }

  /** The asker gets no mail until a person answers, so the form cannot be used to mail a stranger. */
  @Route(ASK)
  async ask({ body, request }: Call<typeof ASK>): Answer<typeof ASK> {
    await this.termsWhileOn();
    await this.guard.admit(request, FORM);
    return this.store.transaction(async (manager) => {
      const [ticket] = (await rows<Ticket>(
        manager,
        `INSERT INTO tickets (topic, question, name, email, asked_at) VALUES ($1, $2, nullif($3, ''), $4, $5)
         RETURNING ${TICKET_COLUMNS}`,
        [body.topic, body.question, body.name, body.email, new Date()],
      )) as [Ticket];
      await mailPeopleInCharge(manager, ticket, originOf(request, this.options));
      return ticket;
    });
  }

  private async termsWhileOn(): Promise<Terms> {
    const terms = await readTerms(this.store.manager);
    if (!terms.helpdesk.enabled) throw new Problem(404, 'This depot has no helpdesk.');
    return terms;
  }
}
