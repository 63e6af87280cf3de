import { All, Controller, NotFoundException, Req, Res } from '@nestjs/common';
import { Public } from '@peer/api';
import { block, leaf } from '@peer/metadata';
import { readTerms, Store } from '@peer/store';
import type { Request, Response } from 'express';
import { answerCall, type Calls } from '../wire/answer-call.js';
import { API_VERSION } from '../wire/result.js';

@Public()
@Controller('rioja')
export class RepositoryController {
  constructor(private readonly store: Store) {}

  @All('repository')
  async serve(@Req() request: Request, @Res() response: Response): Promise<void> {
    const { repositoryId, repositoryName } = (await readTerms(this.store.manager)).rioja;
    if (!repositoryId) throw new NotFoundException();
    const calls: Calls = {
      getRepositoryInfo: () => [
        block('repositoryInfo', {}, [
          leaf('repositoryId', {}, repositoryId),
          leaf('repositoryName', {}, repositoryName ?? repositoryId),
          ...Object.keys(calls).map((name) => leaf('supportedAPI', {}, name)),
          leaf('APIVersion', {}, API_VERSION),
        ]),
      ],
    };
    await answerCall('repository', calls, request, response);
  }
}
