import { Controller } from '@nestjs/common';
import { type Answer, type Call, FormGuard, originOf, Problem, Route, route, values, WebOptions } from '@peer/api';
import { trackingLink } from '@peer/domain';
import { readTerms, rows, Store, type Terms } from '@peer/store';
import type { Request } from 'express';
import { z } from 'zod';
import { addDeposit } from '../deposits.js';
import { confirm, depositWithToken, disown } from './confirmation.js';
import { depositForm, reportForm } from './forms.js';
import { authorJournal, largestPdf, Reception } from './reception.js';

const { moment, text } = values;
/** All networks together may send a form so many times as often as one. */
const NETWORKS = 10;

const OFFER = route({
  method: 'GET',
  path: '/deposit',
  summary: 'The journals whose authors may deposit, and where their manuscripts go',
  roles: 'public',
  answer: z.object({
    journals: z.array(
      z.object({ id: z.int(), title: z.string(), issns: z.array(z.string()), embargoMonths: z.int().nullable() }),
    ),
    repositories: z.array(z.string()).describe('The names of those that receive every article.'),
    othersChoose: z.boolean().describe('Further repositories receive the articles that fit their rules.'),
    pdfBytes: z.int(),
    sendsMail: z.boolean().describe('False where mail reaches only the data folder.'),
  }),
});
const BEGIN = route({
  method: 'POST',
  path: '/deposit/drafts',
  summary: "Begin an author's deposit. It needs a solved challenge in the header X-Altcha",
  roles: 'public',
  body: depositForm,
  status: 201,
  answer: z.object({ id: z.string() }),
});
const COMPLETE = route({
  method: 'PUT',
  path: '/deposit/drafts/{id}',
  summary: 'Send its PDF, which makes it a deposit. The answer is the same whatever the depot holds',
  roles: 'public',
  params: z.object({ id: z.uuid() }),
  upload: 'application/pdf',
  status: 201,
  answer: z.object({ trackingId: z.string(), trackingUrl: z.string(), isConfirmationMailed: z.boolean() }),
});
const REPORT = route({
  method: 'POST',
  path: '/deposit/reports',
  summary: 'Report a deposit made elsewhere. It needs a solved challenge in the header X-Altcha',
  roles: 'public',
  body: reportForm,
});
const WITH_TOKEN = { method: 'POST', roles: 'public', body: z.strictObject({ token: z.string().max(200) }) } as const;
const LOOK = route({
  ...WITH_TOKEN,
  path: '/deposit/confirmation',
  summary: 'What a mailed link asks its reader to confirm. It changes nothing',
  answer: z.object({
    journal: text,
    title: text,
    name: text,
    fileName: text,
    size: z.int().nullable(),
    receivedAt: moment,
    confirmedAt: moment.nullable(),
    trackingUrl: z.string(),
  }),
});
const CONFIRM = route({ ...WITH_TOKEN, path: '/deposit/confirm', summary: 'Confirm a deposit, with the mailed token' });
const DISOWN = route({
  ...WITH_TOKEN,
  path: '/deposit/disown',
  summary: "Reject it as somebody else's, and erase the address",
});

/** What authors use. None of it needs a sign-in, and none of it reads an article. */
@Controller()
export class FormsController {
  constructor(
    private readonly store: Store,
    private readonly guard: FormGuard,
    private readonly reception: Reception,
    private readonly options: WebOptions,
  ) {}

  @Route(OFFER)
  async offer(): Answer<typeof OFFER> {
    const terms = await this.termsWhileOpen();
    const sql = "SELECT name FROM repositories WHERE receives = 'all' ORDER BY name";
    return {
      journals: terms.journals
        .filter(({ pathway }) => pathway === 'author')
        .sort((a, b) => a.title.localeCompare(b.title, 'en')),
      repositories: (await rows<{ name: string }>(this.store.manager, sql)).map(({ name }) => name),
      othersChoose: terms.repositories.some(({ receives }) => receives === 'matching'),
      pdfBytes: largestPdf(terms),
      sendsMail: this.options.sendsMail,
    };
  }

  @Route(BEGIN)
  async begin({ body, request }: Call<typeof BEGIN>): Answer<typeof BEGIN> {
    const terms = await this.termsWhileOpen();
    authorJournal(terms, body.journalId);
    await this.admit(request, 'author deposit', terms);
    return { id: await this.reception.begin(body) };
  }

  @Route(COMPLETE)
  async complete({ params, request }: Call<typeof COMPLETE>): Answer<typeof COMPLETE> {
    const origin = originOf(request, this.options);
    const { trackingId, confirmationDigest } = await this.reception.complete(
      params.id,
      request,
      await this.termsWhileOpen(),
      origin,
    );
    return {
      trackingId,
      trackingUrl: trackingLink(origin, trackingId),
      isConfirmationMailed: confirmationDigest !== null,
    };
  }

  @Route(REPORT)
  async report({ body: { url, journalId, doi, name, email }, request }: Call<typeof REPORT>): Answer<typeof REPORT> {
    const terms = await this.termsWhileOpen();
    if (!terms.journals.some(({ pathway }) => pathway === 'author'))
      throw new Problem(404, 'No journal takes deposits from authors at present, so there is none to report.');
    if (journalId) authorJournal(terms, journalId);
    await this.admit(request, 'author report', terms);
    await addDeposit(this.store.manager, { state: 'reported', url, journalId, doi, name, email });
  }

  @Route(LOOK)
  async look({ body }: Call<typeof LOOK>): Answer<typeof LOOK> {
    const { journals } = await this.termsWhileOpen();
    const deposit = await depositWithToken(this.store.manager, body.token);
    const journal = journals.find(({ id }) => id === deposit.journalId)?.title ?? null;
    return { ...deposit, journal, trackingUrl: trackingLink(null, deposit.trackingId) };
  }

  @Route(CONFIRM)
  async confirm({ body }: Call<typeof CONFIRM>): Answer<typeof CONFIRM> {
    await this.termsWhileOpen();
    await this.store.transaction((manager) => confirm(manager, body.token));
  }

  @Route(DISOWN)
  async disown({ body }: Call<typeof DISOWN>): Answer<typeof DISOWN> {
    await this.termsWhileOpen();
    await this.store.transaction((manager) => disown(manager, body.token, this.store.dataDirectory));
  }

  private admit(request: Request, name: string, { authors: { hourlyLimit } }: Terms): Promise<void> {
    return this.guard.admit(request, { name, hourly: { each: hourlyLimit, all: NETWORKS * hourlyLimit } });
  }

  private async termsWhileOpen(): Promise<Terms> {
    const terms = await readTerms(this.store.manager);
    if (!terms.authors.enabled) throw new Problem(404, 'This depot takes no deposits from authors.');
    return terms;
  }
}
