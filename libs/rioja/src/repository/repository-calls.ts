import { Injectable } from '@nestjs/common';
import { originOf, WebOptions } from '@peer/api';
import { block, leaf } from '@peer/metadata';
import { Log } from '@peer/pipeline';
import { Store, type Terms } from '@peer/store';
import type { Request } from 'express';
import type { Calls, Output } from '../wire/answer-call.js';
import { callEndpoint } from '../wire/call-endpoint.js';
import type { Parameters } from '../wire/parameters.js';
import { API_VERSION, CallRefused } from '../wire/result.js';
import { allJournalStatus, recordStatus } from './journal-statuses.js';
import { findPaper, keyOfPaperId, type Paper, PAPER_ID_FORMAT } from './paper.js';
import { paperMetadata } from './paper-metadata.js';
import { statistics } from './statistics.js';
import { isBorneOut, readClaim } from './status-claim.js';
import { Throttle } from './throttle.js';
import { approvedTrackbacks } from './trackbacks/trackbacks.js';
import { readVersions } from './versions.js';

const MOST_ADDRESSES = 20;
/** Calls that make work, but give nothing away, may come this many times as often as `validateAuthor`. */
const LABORIOUS = 10;

export interface Visit {
  request: Request;
  terms: Terms;
  repositoryId: string;
}

/** The eight calls of a RIOJA repository. */
@Injectable()
export class RepositoryCalls {
  constructor(
    private readonly store: Store,
    private readonly throttle: Throttle,
    private readonly options: WebOptions,
    private readonly log: Log,
  ) {}

  of(visit: Visit): Calls {
    const { manager } = this.store;
    const { request, terms } = visit;
    const about =
      (...parts: ((paper: Paper) => Promise<Output>)[]) =>
      async (parameters: Parameters): Promise<Output> => {
        const paper = await findPaper(manager, terms, parameters.required('paperId'));
        return (await Promise.all(parts.map((part) => part(paper)))).flat();
      };
    const laborious =
      (name: string, call: Calls[string]) =>
      async (parameters: Parameters): Promise<Output> => {
        await this.throttle.admit(request, { name, each: terms.rioja.hourlyLimit * LABORIOUS });
        return call(parameters);
      };
    const metadata = async (paper: Paper): Promise<Output> => [
      paperMetadata(paper, await readVersions(manager, paper)),
    ];
    const statuses = (paper: Paper): Promise<Output> => allJournalStatus(manager, terms, paper);
    const trackbacks = (paper: Paper): Promise<Output> => approvedTrackbacks(manager, paper);
    const downloads = async (paper: Paper): Promise<Output> => [await statistics(manager, paper)];
    const calls: Calls = {
      getRepositoryInfo: () => this.repositoryInfo(visit, Object.keys(calls)),
      validateAuthor: (parameters) => this.validateAuthor(visit, parameters),
      getMetadata: about(metadata),
      setStatus: laborious('setStatus', (parameters) => this.setStatus(visit, parameters)),
      getStatus: about(statuses),
      getTrackbacks: about(trackbacks),
      getStatistics: laborious('statistics', about(downloads)),
      getCurrentPaperInfo: laborious('statistics', about(downloads, trackbacks, statuses)),
    };
    return calls;
  }

  private repositoryInfo({ request, terms, repositoryId }: Visit, supported: string[]): Output {
    const origin = originOf(request, this.options);
    return [
      block('repositoryInfo', {}, [
        leaf('repositoryId', {}, repositoryId),
        leaf('repositoryName', {}, terms.rioja.repositoryName ?? repositoryId),
        ...supported.map((name) => leaf('supportedAPI', {}, name)),
        leaf('APIVersion', {}, API_VERSION),
        leaf('paperIDformat', {}, PAPER_ID_FORMAT),
        leaf('homepage', {}, `${origin}/${terms.helpdesk.enabled ? 'help' : ''}`),
        leaf('submitPage', {}, terms.authors.enabled ? `${origin}/deposit` : undefined),
        leaf('paperIDbase', {}, 'doi:'),
      ]),
    ];
  }

  private async validateAuthor({ request, terms }: Visit, parameters: Parameters): Promise<Output> {
    const paperId = parameters.required('paperId');
    const each = terms.rioja.hourlyLimit;
    // More than one network's share, so that nobody can shut a paper's authors out alone.
    const shared = { about: keyOfPaperId(paperId), most: 2 * each };
    await this.throttle.admit(request, { name: 'validateAuthor', each, shared });
    const { record } = await findPaper(this.store.manager, terms, paperId);
    const given = parameters.emails();
    if (given.length === 0 || given.length > MOST_ADDRESSES)
      throw new CallRefused('error', `The parameter email must list from 1 to ${MOST_ADDRESSES} addresses.`);
    const known = new Set(record.authors?.flatMap(({ emails }) => emails.map((email) => email.toLowerCase())));
    return given.filter((email) => known.has(email.toLowerCase())).map((email) => leaf('validEmail', {}, email));
  }

  private async setStatus({ terms, repositoryId }: Visit, parameters: Parameters): Promise<Output> {
    const { manager } = this.store;
    const paper = await findPaper(manager, terms, parameters.required('paperId'));
    const claim = readClaim(parameters, terms, (await readVersions(manager, paper)).length);
    const { id: journalId, url } = claim.journal;
    const askedAt = new Date();
    const outcome = await callEndpoint({ side: 'journal', url }, 'getStatus', {
      repositoryId,
      paperId: paper.doi,
      journalId,
    });
    if (outcome.status !== 'OK' && outcome.status !== 'invalidID') {
      // The cause may name an inner address, and so is not for the caller.
      const failure = `The journal ${journalId} could not be asked for the status of ${paper.doi}`;
      this.log.warn(`${failure}: ${outcome.message}`, { articleId: paper.id });
      throw new CallRefused('error', `${failure}, so nothing has changed. Call again later.`);
    }
    if (outcome.status !== 'OK' || !isBorneOut(claim, outcome.output))
      throw new CallRefused('error', `The getStatus of ${journalId} does not confirm this, so nothing has changed.`);
    await this.store.transaction((writer) => recordStatus(writer, paper, claim, askedAt));
    return [];
  }
}
