import { Controller } from '@nestjs/common';
import { type Answer, type Call, found, originOf, Problem, Route, route, values, WebOptions } from '@peer/api';
import { Jobs } from '@peer/pipeline';
import { type OverlayJournal, readTerms, Store, type User } from '@peer/store';
import { z } from 'zod';
import { dutiesOf, FOLLOW_UP, wakeAll } from '../duties/schedule.js';
import { journalKey, journalsEditedBy } from '../journals.js';
import type { Desk } from '../letters.js';
import { pageOfPapers, paging } from '../paging.js';
import { type Paper, paperById, PAPER_STATES } from '../papers.js';
import { lockedPaper, takeMetadata } from '../progress.js';
import { fetchMetadata, readRegistrations, repositoryOf } from '../repositories.js';
import { Setback } from '../setback.js';
import { accept, type Decision, demandState, dismiss, reject, withdraw } from './decisions.js';
import { eraseSubmitter } from './erasure.js';
import { detailOf, paperDetail, paperSummary, summaryOf } from './views.js';

const { byId, EVERYONE, OPERATOR, text } = values;
const version = z.int('it is missing. Give the number of a version.').min(1);
const note = z.string().trim().max(10_000).optional().describe('Mailed to the author.');

const LIST = route({
  method: 'GET',
  path: '/overlay-papers',
  summary: 'The papers submitted to the overlay journals that the caller edits, the newest first',
  roles: EVERYONE,
  query: z.object({
    state: z.enum(PAPER_STATES).exclude(['unconfirmed']).optional(),
    heldUp: z.stringbool().optional().describe('With `true`, only those with a duty that has failed.'),
    q: values.searchWords.describe(
      "Words, all of which must occur in the title, the paper's id or the e-mail address.",
    ),
    ...paging,
  }),
  hasOwnAddresses: true,
  answer: values.pageOf(paperSummary),
});
const REPOSITORIES = route({
  method: 'GET',
  path: '/overlay-repositories',
  summary: 'For editors: the registered RIOJA repositories, and why one does not answer',
  roles: EVERYONE,
  answer: z.array(z.object({ url: z.string(), repositoryId: text, name: text, reason: text, message: text })),
});
const ONE = { roles: EVERYONE, params: byId, hasOwnAddresses: true } as const;
const SHOW = route({
  ...ONE,
  method: 'GET',
  path: '/overlay-papers/{id}',
  summary: 'One paper, with its versions',
  answer: paperDetail,
});
const ACT = { ...ONE, method: 'POST' } as const;
const ACCEPT = route({
  ...ACT,
  path: '/overlay-papers/{id}/accept',
  summary: 'Certify one public version. It is published at once, and its PDF goes to the archives',
  body: z.strictObject({ version, note }),
});
const REJECT = route({
  ...ACT,
  path: '/overlay-papers/{id}/reject',
  summary: 'Reject one version, which ends the submission',
  body: z.strictObject({ version, note }),
});
const DISMISS = route({
  ...ACT,
  path: '/overlay-papers/{id}/dismiss',
  summary: 'End a submission whose repository has not vouched for its author',
  body: z.strictObject({ note }),
});
const WITHDRAW = route({
  ...ACT,
  path: '/overlay-papers/{id}/withdraw',
  summary: 'Take an accepted paper out of the journal, for good',
  body: z.strictObject({ note }),
});
const CHECK = route({
  ...ACT,
  path: '/overlay-papers/{id}/check',
  summary: 'Ask its repository now, and try again what has failed',
});
const ERASE = route({
  ...ACT,
  roles: OPERATOR,
  path: '/overlay-papers/{id}/erase',
  summary:
    "Erase the submitter's address and mails, and the editor's words to them, from every paper with this one's address",
  answer: z.object({ erased: z.array(z.int()) }),
});

const LISTED = `journal_id = ANY ($1) AND state <> 'unconfirmed' AND ($2::text IS NULL OR state = $2)
  AND (NOT $3 OR id IN (SELECT paper FROM overlay_duties WHERE failures > 0)) AND NOT EXISTS (
    SELECT FROM unnest($4::text[]) word WHERE strpos(folded(concat_ws(' ', title, paper_id, email)), folded(word)) = 0)`;

type Visit = Pick<Call<typeof SHOW>, 'user' | 'params' | 'request'>;

/** What editors use. An editor is a user of any role whom the set-up names; operators edit every journal. */
@Controller()
export class PapersController {
  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
    private readonly jobs: Jobs,
  ) {}

  @Route(LIST)
  async list({ user, query }: Call<typeof LIST>): Answer<typeof LIST> {
    const { manager } = this.store;
    const journals = await this.journalsOf(user);
    const given = [[...journals.keys()], query.state, query.heldUp ?? false, query.q?.split(/\s+/) ?? []];
    const page = await pageOfPapers(manager, { where: LISTED, given, by: 'id' }, query);
    const duties = await dutiesOf(
      manager,
      page.items.map(({ id }) => id),
    );
    return {
      ...page,
      items: page.items.map((paper) => summaryOf(paper, journals.get(paper.journalId) as OverlayJournal, duties)),
    };
  }

  @Route(REPOSITORIES)
  async repositories({ user }: Call<typeof REPOSITORIES>): Answer<typeof REPOSITORIES> {
    return (await this.journalsOf(user)).size > 0 ? readRegistrations(this.store.manager) : [];
  }

  @Route(SHOW)
  async show(call: Call<typeof SHOW>): Answer<typeof SHOW> {
    return detailOf(this.store.manager, ...(await this.paperOf(call)));
  }

  /** The repository is asked first, so that nothing is certified that it has withdrawn since the last check. */
  @Route(ACCEPT)
  async accept(call: Call<typeof ACCEPT>): Answer<typeof ACCEPT> {
    const [seen] = await this.paperOf(call);
    demandState(seen, ['submitted'], 'accepted');
    const metadata = await repositoryOf(this.store.manager, seen)
      .then((repository) => fetchMetadata(repository, seen.paperId))
      .catch((error: unknown) => {
        if (!(error instanceof Setback)) throw error;
        throw new Problem(409, `The paper cannot be checked, and so is not accepted. ${error.message}`, {
          reason: error.reason,
        });
      });
    await this.act(call, (desk, paper) => takeMetadata(desk, paper, metadata));
    await this.act(call, (desk, paper) => accept(desk, paper, call.body.version, decisionOf(call)));
  }

  @Route(REJECT)
  reject(call: Call<typeof REJECT>): Answer<typeof REJECT> {
    return this.act(call, (desk, paper) => reject(desk, paper, call.body.version, decisionOf(call)));
  }

  @Route(DISMISS)
  dismiss(call: Call<typeof DISMISS>): Answer<typeof DISMISS> {
    return this.act(call, (desk, paper) => dismiss(desk, paper, decisionOf(call)));
  }

  @Route(WITHDRAW)
  withdraw(call: Call<typeof WITHDRAW>): Answer<typeof WITHDRAW> {
    return this.act(call, (desk, paper) => withdraw(desk, paper, decisionOf(call)));
  }

  @Route(CHECK)
  check(call: Call<typeof CHECK>): Answer<typeof CHECK> {
    return this.act(call, ({ manager }, paper) => wakeAll(manager, paper));
  }

  @Route(ERASE)
  erase(call: Call<typeof ERASE>): Answer<typeof ERASE> {
    return this.act(call, async (desk, { email }) => ({
      erased: email ? await eraseSubmitter(desk, this.store.dataDirectory, email, call.user.email) : [],
    }));
  }

  private async journalsOf(user: User): Promise<Map<string, OverlayJournal>> {
    const journals = journalsEditedBy(await readTerms(this.store.manager), user);
    return new Map(journals.map((journal) => [journalKey(journal), journal]));
  }

  private async paperOf({ user, params: { id } }: Visit): Promise<[Paper, OverlayJournal]> {
    const paper = await paperById(this.store.manager, id);
    const journal = paper && paper.state !== 'unconfirmed' && (await this.journalsOf(user)).get(paper.journalId);
    return found(journal && [paper, journal], `overlay paper ${id}`);
  }

  private async act<Result>(visit: Visit, work: (desk: Desk, paper: Paper) => Promise<Result>): Promise<Result> {
    const [{ id }, journal] = await this.paperOf(visit);
    const origin = originOf(visit.request, this.options);
    const result = await this.store.transaction(async (manager) =>
      work({ manager, journal, origin }, (await lockedPaper(manager, id)) as Paper),
    );
    this.jobs.add(FOLLOW_UP);
    return result;
  }
}

function decisionOf({ user, body }: { user: User; body: { note?: string } }): Decision {
  return { decidedBy: user.email, note: body.note || null };
}
