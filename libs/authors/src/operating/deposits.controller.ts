import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Controller } from '@nestjs/common';
import { type Answer, type Call, found, pathOfStored, Route, route, values } from '@peer/api';
import { AUTHOR_DEPOSIT_STATES } from '@peer/domain';
import { listArticles } from '@peer/reports';
import { readTerms, Store } from '@peer/store';
import { z } from 'zod';
import { type Deposit, depositById } from '../deposits.js';
import { acceptDeposit, dismissCandidates, lockedDeposit, rejectDeposit } from './decisions.js';
import { erasePerson } from './erasure.js';
import { readResponseRates, responseRate } from './response-rates.js';
import { compare, comparison, depositSummary, listDeposits, summaryOf } from './views.js';

const { byId, OPERATOR, rowId } = values;
const FOUND_BY_SEARCH = 10;

const LIST = route({
  method: 'GET',
  path: '/author-deposits',
  summary: "List and search authors' deposits, the newest first",
  roles: OPERATOR,
  query: z.object({
    state: z.enum(AUTHOR_DEPOSIT_STATES).optional(),
    journal: rowId.optional(),
    q: values.searchWords.describe('Words, all of which must occur in the title, DOI, name, e-mail address or URL.'),
    limit: values.paging.limit,
    after: values.place,
  }),
  answer: values.pageOf(depositSummary),
});
const ONE = { roles: OPERATOR, params: byId } as const;
const SHOW = route({
  ...ONE,
  method: 'GET',
  path: '/author-deposits/{id}',
  summary: 'One deposit',
  answer: depositSummary,
});
const CANDIDATES = route({
  ...ONE,
  method: 'GET',
  path: '/author-deposits/{id}/candidates',
  summary: 'How it agrees with its article, or else with its candidates, the best first',
  query: z.object({ q: values.searchWords.describe('Compares it with the articles that these words find instead.') }),
  answer: z.array(comparison),
});
const PDF = route({
  ...ONE,
  method: 'GET',
  path: '/author-deposits/{id}/pdf',
  summary: 'The PDF, as the author sent it',
  download: ['application/pdf'],
});
const ACCEPT = route({
  ...ONE,
  method: 'POST',
  path: '/author-deposits/{id}/accept',
  summary: 'Match it to an article. If that is past its embargo, it leaves at once',
  body: z.strictObject({ articleId: rowId }),
});
const DISMISS = route({
  ...ONE,
  method: 'POST',
  path: '/author-deposits/{id}/dismiss',
  summary: 'Say that it is none of these articles, so that it waits for another',
  body: z.strictObject({ articleIds: z.array(rowId).min(1).max(100) }),
});
const REJECT = route({
  ...ONE,
  method: 'POST',
  path: '/author-deposits/{id}/reject',
  summary: 'Reject it. If it was matched, its PDF goes to no further repository',
  body: z.strictObject({ why: values.why }),
});
const ERASE = route({
  ...ONE,
  method: 'POST',
  path: '/author-deposits/{id}/erase',
  summary: "Erase the person's details for good, from this deposit and from all with the same e-mail address",
  answer: z.object({ erased: z.array(z.int()) }),
});
const RATES = route({
  method: 'GET',
  path: '/research/response-rates',
  summary: 'For each journal on the author pathway, how many eligible articles their authors have deposited',
  roles: ['operator', 'researcher'],
  answer: z.array(responseRate),
});

@Controller()
export class DepositsController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  async list({ query }: Call<typeof LIST>): Answer<typeof LIST> {
    const terms = await readTerms(this.store.manager);
    const { deposits, ...paging } = await listDeposits(this.store.manager, query);
    return { items: deposits.map((deposit) => summaryOf(deposit, terms)), ...paging, totalIsExact: true };
  }

  @Route(SHOW)
  async show({ params }: Call<typeof SHOW>): Answer<typeof SHOW> {
    return summaryOf(await this.deposit(params.id), await readTerms(this.store.manager));
  }

  @Route(CANDIDATES)
  async candidates({ params, query: { q } }: Call<typeof CANDIDATES>): Answer<typeof CANDIDATES> {
    const { manager } = this.store;
    const deposit = await this.deposit(params.id);
    const own = deposit.articleId ? [deposit.articleId] : deposit.candidateIds;
    const ids = q ? (await listArticles(manager, { q, limit: FOUND_BY_SEARCH })).items.map(({ id }) => id) : own;
    return compare(manager, deposit, ids, await readTerms(manager));
  }

  /** Shown in the console's page, by the browser's own viewer. Its stated type keeps it from being run as anything else. */
  @Route(PDF)
  async pdf({ params: { id }, response }: Call<typeof PDF>): Answer<typeof PDF> {
    const sha256 = found((await this.deposit(id)).sha256, `PDF of author deposit ${id}`);
    const path = await pathOfStored(this.store, sha256, `The PDF of author deposit ${id}`);
    response.type('application/pdf').set({
      'Content-Length': String((await stat(path)).size),
      'Content-Disposition': `inline; filename="author-deposit-${id}.pdf"`,
      'Content-Security-Policy':
        "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'self'",
      'X-Frame-Options': 'SAMEORIGIN',
    });
    await pipeline(createReadStream(path), response);
  }

  @Route(ACCEPT)
  accept({ user, params, body }: Call<typeof ACCEPT>): Answer<typeof ACCEPT> {
    return this.store.transaction((manager) => acceptDeposit(manager, params.id, body.articleId, user.email));
  }

  @Route(DISMISS)
  dismiss({ user, params, body }: Call<typeof DISMISS>): Answer<typeof DISMISS> {
    return this.store.transaction((manager) => dismissCandidates(manager, params.id, body.articleIds, user.email));
  }

  @Route(REJECT)
  reject({ user, params, body: { why } }: Call<typeof REJECT>): Answer<typeof REJECT> {
    return this.store.transaction(async (manager) =>
      rejectDeposit(manager, await lockedDeposit(manager, params.id), 'rejected-by-operator', {
        actor: user.email,
        why,
      }),
    );
  }

  @Route(ERASE)
  erase({ user, params }: Call<typeof ERASE>): Answer<typeof ERASE> {
    return this.store.transaction(async (manager) => ({
      erased: await erasePerson(manager, await lockedDeposit(manager, params.id), this.store.dataDirectory, user.email),
    }));
  }

  @Route(RATES)
  rates(): Answer<typeof RATES> {
    return readResponseRates(this.store.manager);
  }

  private async deposit(id: number): Promise<Deposit> {
    return found(await depositById(this.store.manager, id), `author deposit ${id}`);
  }
}
