import { All, Controller, NotFoundException, Req, Res } from '@nestjs/common';
import { originOf, Problem, Public, WebOptions } from '@peer/api';
import { readTerms, Store } from '@peer/store';
import { type Request, type Response, text } from 'express';
import { isServed } from './identity.js';
import { StoredCatalogue } from './listing/stored-catalogue.js';
import { answer } from './protocol/answer.js';

const METHODS = ['GET', 'HEAD', 'POST'];
const parseText = text({ type: () => true, limit: '16kb' });

/** Those of the query and of the form together. Null for a body that cannot be read. */
async function argumentsOf(request: Request, response: Response): Promise<URLSearchParams | null> {
  const query = /\?(.*)/s.exec(request.originalUrl)?.[1] ?? '';
  if (request.method !== 'POST') return new URLSearchParams(query);
  const fault = await new Promise((resolve) => parseText(request, response, resolve));
  return fault ? null : new URLSearchParams(`${query}&${(request.body as string | undefined)?.trim() ?? ''}`);
}

@Public()
@Controller()
export class OaiController {
  constructor(
    private readonly store: Store,
    private readonly options: WebOptions,
  ) {}

  @All('oai')
  async serve(@Req() request: Request, @Res() response: Response): Promise<void> {
    if (!isServed(await readTerms(this.store.manager))) throw new NotFoundException();
    if (!METHODS.includes(request.method))
      throw new Problem(405, 'An OAI-PMH request is a GET or a POST.', { headers: { Allow: METHODS.join(', ') } });
    const given = await argumentsOf(request, response);
    const catalogue = await StoredCatalogue.open(this.store, `${originOf(request, this.options)}/oai`);
    response.type('text/xml').send(await answer(given, catalogue));
  }
}
