import { All, Controller, NotFoundException, Param, Req, Res } from '@nestjs/common';
import { Public } from '@peer/api';
import { readTerms, Store } from '@peer/store';
import type { Request, Response } from 'express';
import { answerCall } from '../wire/answer-call.js';
import { RepositoryCalls, type Visit } from './repository-calls.js';
import { Pings } from './trackbacks/pings.js';

/** What journals and weblogs call. It is not found while the set-up has no `rioja.repositoryId`. */
@Public()
@Controller('rioja')
export class RepositoryController {
  constructor(
    private readonly store: Store,
    private readonly calls: RepositoryCalls,
    private readonly pings: Pings,
  ) {}

  @All('repository')
  async call(@Req() request: Request, @Res() response: Response): Promise<void> {
    await answerCall('repository', this.calls.of(await this.visitOf(request)), request, response);
  }

  @All('trackback/{*doi}')
  async ping(
    @Param('doi') doi: string[] | undefined,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const { terms } = await this.visitOf(request);
    await this.pings.answer(terms, doi?.join('/') ?? '', request, response);
  }

  private async visitOf(request: Request): Promise<Visit> {
    const terms = await readTerms(this.store.manager);
    const { repositoryId } = terms.rioja;
    if (!repositoryId) throw new NotFoundException();
    return { request, terms, repositoryId };
  }
}
