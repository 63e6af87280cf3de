import { Injectable } from '@nestjs/common';
import { block, leaf } from '@peer/metadata';
import { Store, type Terms } from '@peer/store';
import type { Request, Response } from 'express';
import { sendXml } from '../../wire/answer-call.js';
import { readParameters } from '../../wire/read-parameters.js';
import { CallRefused } from '../../wire/result.js';
import { findPaper } from '../paper.js';
import { type Rate, Throttle } from '../throttle.js';
import { readVersions } from '../versions.js';
import { readPing } from './read-ping.js';
import { addTrackback } from './trackbacks.js';

const RATE: Rate = { name: 'trackback', each: 30, shared: { about: 'any paper', most: 300 } };

/** Takes TrackBack pings. The page that one names is never fetched: an operator judges it. */
@Injectable()
export class Pings {
  constructor(
    private readonly store: Store,
    private readonly throttle: Throttle,
  ) {}

  async answer(terms: Terms, paperId: string, request: Request, response: Response): Promise<void> {
    try {
      await this.receive(terms, paperId, request, response);
      sendXml(response, block('response', {}, [leaf('error', {}, '0')]));
    } catch (error) {
      if (!(error instanceof CallRefused)) throw error;
      const refusal = block('response', {}, [leaf('error', {}, '1'), leaf('message', {}, error.message)]);
      sendXml(response, refusal, error.freeAt);
    }
  }

  private async receive(terms: Terms, paperId: string, request: Request, response: Response): Promise<void> {
    const { manager } = this.store;
    if (request.method !== 'POST') throw new CallRefused('error', 'A ping is a POST with the parameter url.');
    const ping = readPing(await readParameters(request, response));
    await this.throttle.admit(request, RATE);
    const paper = await findPaper(manager, terms, paperId);
    if (paper.state === 'withdrawn') throw new CallRefused('error', 'This paper is withdrawn, and takes no pings.');
    await addTrackback(manager, paper, (await readVersions(manager, paper)).length, ping);
  }
}
