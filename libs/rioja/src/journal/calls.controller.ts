import { All, Controller, NotFoundException, Req, Res } from '@nestjs/common';
import { originOf, Public, WebOptions } from '@peer/api';
import { block, leaf } from '@peer/metadata';
import { type OverlayJournal, readTerms, Store, type Terms } from '@peer/store';
import type { Request, Response } from 'express';
import { answerCall, type Calls, dateTime, type Output } from '../wire/answer-call.js';
import type { Parameters } from '../wire/parameters.js';
import { API_VERSION, CallRefused } from '../wire/result.js';
import { asCertified } from './certified.js';
import { journalIn, journalKey, journalPath, overlayJournals } from './journals.js';
import { lastSubmission, wireStatus } from './papers.js';
import { findRepository } from './repositories.js';

/** Only `getJournalInfo` names a journal in the specification, whose sample misspells the parameter. */
function journalAsked(terms: Terms, parameters: Parameters, inPath?: string): OverlayJournal {
  const given = parameters.optional('journalId') ?? parameters.optional('jounalId');
  const id = inPath ?? given;
  const journal = id ? journalIn(terms, id) : overlayJournals(terms)[0];
  if (!journal) throw new CallRefused('invalidID', 'There is no such journal.');
  if (given && journalIn(terms, given) !== journal)
    throw new CallRefused('invalidID', `This address is that of ${journal.id}, but journalId names another journal.`);
  return journal;
}

function journalInfo(journal: OverlayJournal, { oai }: Terms, apiNames: string[], origin: string): Output {
  const homepage = origin + journalPath(journal);
  return [
    block('journalInfo', {}, [
      leaf('journalID', {}, journal.id),
      leaf('journalName', {}, journal.title),
      leaf('ISSN', {}, journal.issn ?? undefined),
      leaf('OAIurl', {}, oai.enabled === false ? undefined : `${origin}/oai`),
      ...apiNames.map((name) => leaf('supportedAPI', {}, name)),
      leaf('APIVersion', {}, API_VERSION),
      leaf('homepage', {}, homepage),
      leaf('submitPage', {}, `${homepage}/submit`),
    ]),
  ];
}

/** RIOJA's journal calls. None of them changes anything, or calls anybody. */
@Public()
@Controller('rioja')
export class JournalCallsController {
  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
  ) {}

  @All(['journal', 'journal/:journalId'])
  async serve(@Req() request: Request<{ journalId?: string }>, @Res() response: Response): Promise<void> {
    const terms = await readTerms(this.store.manager);
    if (overlayJournals(terms).length === 0) throw new NotFoundException();
    const origin = originOf(request, this.options);
    const asked = (parameters: Parameters): OverlayJournal => journalAsked(terms, parameters, request.params.journalId);
    const calls: Calls = {
      getJournalInfo: (parameters) => journalInfo(asked(parameters), terms, Object.keys(calls), origin),
      getStatus: (parameters) => this.status(asked(parameters), parameters, origin),
      submit: (parameters) => this.submission(asked(parameters), parameters, origin),
    };
    await answerCall('journal', calls, request, response);
  }

  private async status(journal: OverlayJournal, parameters: Parameters, origin: string): Promise<Output> {
    const [repositoryId, paperId] = [parameters.required('repositoryId'), parameters.required('paperId')];
    const paper = await lastSubmission(this.store.manager, { journalId: journalKey(journal), repositoryId, paperId });
    if (!paper) throw new CallRefused('invalidID', 'This paper has not been submitted to the journal.');
    const published = paper.state === 'accepted' ? asCertified(paper, journal) : null;
    return [
      block('journalStatus', {}, [
        leaf('journalPaperId', {}, String(paper.id)),
        leaf('journalReference', {}, published?.reference),
        leaf('journalPaperURL', {}, published ? origin + published.path : undefined),
        leaf('repositoryPaperVersion', {}, String(paper.version)),
        leaf('submitDate', {}, dateTime(paper.receivedAt)),
        leaf('status', {}, wireStatus(paper)),
        leaf('submitDetail', {}, paper.state === 'submitted' ? 'withEditor' : undefined),
      ]),
    ];
  }

  /** Anyone may call it, so it only fills in the form, and the address is confirmed all the same. */
  private async submission(journal: OverlayJournal, parameters: Parameters, origin: string): Promise<Output> {
    const [repositoryId, paperId] = [parameters.required('repositoryId'), parameters.required('paperId')];
    const repository = await findRepository(this.store.manager, repositoryId);
    if (!repository) throw new CallRefused('invalidID', 'The journal takes no papers from this repository.');
    const [email] = parameters.emails();
    // In the fragment, the address reaches no log.
    const fields = new URLSearchParams({ repositoryId: repository.repositoryId, paperId, ...(email && { email }) });
    return [leaf('submissionURL', {}, `${origin}${journalPath(journal)}/submit#${fields.toString()}`)];
  }
}
