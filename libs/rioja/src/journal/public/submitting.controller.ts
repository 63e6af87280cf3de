import { Controller } from '@nestjs/common';
import {
  type Answer,
  type Call,
  FormGuard,
  formValues,
  mistake,
  originOf,
  Route,
  route,
  values,
  WebOptions,
} from '@peer/api';
import { REASONS } from '@peer/domain';
import { Jobs } from '@peer/pipeline';
import { Store } from '@peer/store';
import { z } from 'zod';
import { asCertified } from '../certified.js';
import { dutiesOf, FOLLOW_UP } from '../duties/schedule.js';
import type { Desk } from '../letters.js';
import { PAPER_STATES } from '../papers.js';
import { MAX_PAPER_ID_LENGTH } from '../read-metadata.js';
import { findRepository } from '../repositories.js';
import { askToConfirm, confirm, paperWithToken } from './confirmation.js';
import { byJournal, journalAt } from './journal-address.js';

const { text } = values;
const FORM = { name: 'overlay submission', hourly: { each: 20, all: 200 } };
const SEND = { method: 'POST', roles: 'public', params: byJournal } as const;
const token = z.strictObject({ token: z.string().max(200) });

const SUBMIT = route({
  ...SEND,
  path: '/overlay/{journal}/submissions',
  summary: 'Submit a paper, which mails a link to confirm it. It needs a solved challenge in the header X-Altcha',
  body: z.strictObject({
    repositoryId: formValues.required(200),
    paperId: formValues.required(MAX_PAPER_ID_LENGTH),
    email: formValues.email.pipe(z.string('it is missing.')),
  }),
  answer: z.object({ isMailed: z.boolean().describe('False where mail reaches only the data folder.') }),
});
const LOOK = route({
  ...SEND,
  path: '/overlay/{journal}/confirmation',
  summary: 'How the submission of a mailed link stands. It changes nothing',
  body: token,
  answer: z.object({
    journal: z.string(),
    repositoryId: z.string(),
    paperId: z.string(),
    title: text,
    version: z.int().nullable(),
    state: z.enum(PAPER_STATES),
    reason: text,
    explanation: text,
    delay: text.describe('Why the repository could not be asked about it.'),
    note: text,
    path: text.describe('Of its page in the journal.'),
  }),
});
const CONFIRM = route({
  ...SEND,
  path: '/overlay/{journal}/confirm',
  summary: 'Confirm a submission, with the mailed token',
  body: token,
});

/** What authors use. None of it needs a sign-in. */
@Controller()
export class SubmittingController {
  constructor(
    private readonly store: Store,
    private readonly guard: FormGuard,
    private readonly options: WebOptions,
    private readonly jobs: Jobs,
  ) {}

  @Route(SUBMIT)
  async submit(call: Call<typeof SUBMIT>): Answer<typeof SUBMIT> {
    const desk = await this.deskOf(call);
    const repository = await findRepository(desk.manager, call.body.repositoryId);
    if (!repository)
      throw mistake(422, 'repositoryId', 'The journal takes no papers from this repository. Choose one from the list.');
    await this.guard.admit(call.request, FORM);
    await this.store.transaction(async (manager) => {
      if (!(await this.guard.mayMail(manager, call.body.email)))
        throw mistake(
          429,
          'email',
          'This address has had too many links today. Use one of those, or try again tomorrow.',
        );
      await askToConfirm({ ...desk, manager }, { ...call.body, repositoryId: repository.repositoryId });
    });
    this.jobs.add(FOLLOW_UP);
    return { isMailed: this.options.sendsMail };
  }

  @Route(LOOK)
  async look(call: Call<typeof LOOK>): Answer<typeof LOOK> {
    const desk = await this.deskOf(call);
    const paper = await paperWithToken(desk, call.body.token);
    const delay = (await dutiesOf(desk.manager, [paper.id])).find(({ kind }) => kind === 'follow')?.reason;
    return {
      ...paper,
      journal: desk.journal.title,
      explanation: paper.reason && REASONS[paper.reason],
      delay: delay ? REASONS[delay] : null,
      path: asCertified(paper, desk.journal)?.path ?? null,
    };
  }

  @Route(CONFIRM)
  async confirm(call: Call<typeof CONFIRM>): Answer<typeof CONFIRM> {
    const desk = await this.deskOf(call);
    await this.store.transaction((manager) => confirm({ ...desk, manager }, call.body.token));
    this.jobs.add(FOLLOW_UP);
  }

  private async deskOf({ params, request }: Pick<Call<typeof LOOK>, 'params' | 'request'>): Promise<Desk> {
    const { manager } = this.store;
    return { manager, journal: await journalAt(manager, params), origin: originOf(request, this.options) };
  }
}
