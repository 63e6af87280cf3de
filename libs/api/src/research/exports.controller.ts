import { pipeline } from 'node:stream/promises';
import { Controller } from '@nestjs/common';
import { Log } from '@peer/pipeline';
import {
  columnsOf,
  DATASET_NAMES,
  DATASETS,
  type Edition,
  exportDataset,
  FILTER_NAMES,
  filtersIn,
  FORMAT_NAMES,
  FORMATS,
} from '@peer/reports';
import { Store, type User } from '@peer/store';
import type { Response } from 'express';
import { z } from 'zod';
import { asDownload } from '../routing/download.js';
import { Problem } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { filterQuery, refuseBadFilter, RESEARCHERS } from './filter-query.js';

/** Each has a database connection of its own. */
const EXPORTS_AT_ONCE = 6;
/** For a client that takes no byte. */
const PATIENCE_MS = 120_000;

const datasetName = z.enum(DATASET_NAMES, `it must be one of ${DATASET_NAMES.join(', ')}.`);
const format = z.enum(FORMAT_NAMES, `it must be one of ${FORMAT_NAMES.join(', ')}.`);

const dataset = z
  .object({
    name: datasetName,
    description: z.string(),
    feature: z.string().optional().describe('The one of /features that fills it.'),
    filters: z.array(z.enum(FILTER_NAMES)),
    columns: z.array(z.object({ name: z.string(), type: z.string(), description: z.string() })),
  })
  .meta({ id: 'Dataset' });

const LIST = route({
  method: 'GET',
  path: '/exports',
  summary: 'List the datasets, with their columns and the filters that fit them',
  roles: RESEARCHERS,
  answer: z.object({ formats: z.array(format), datasets: z.array(dataset) }),
});

const EXPORT = route({
  method: 'GET',
  path: '/exports/{dataset}',
  summary: 'Stream a dataset, as it is at one moment. The header Next-Since gives the `since` for the next export',
  roles: RESEARCHERS,
  params: z.object({ dataset: datasetName }),
  query: filterQuery.extend({
    format: format.default('csv'),
    withEmails: z.stringbool().optional().describe('With `true`, leaves e-mail addresses in. Only for operators.'),
  }),
  download: Object.values(FORMATS).map(({ mediaType }) => mediaType),
});

function editionFor({ role }: User, withEmails = false): Edition {
  if (role === 'operator') return withEmails ? 'complete' : 'operator';
  if (withEmails) throw new Problem(403, 'Only an operator may ask for e-mail addresses.');
  return 'research';
}

@Controller()
export class ExportsController {
  private running = 0;

  constructor(
    private readonly store: Store,
    private readonly log: Log,
  ) {}

  @Route(LIST)
  list({ user }: Call<typeof LIST>): Answer<typeof LIST> {
    const datasets = DATASET_NAMES.map((name) => ({
      name,
      description: DATASETS[name].description,
      feature: DATASETS[name].feature,
      filters: filtersIn(DATASETS[name].filters),
      columns: columnsOf(name, editionFor(user)),
    }));
    return Promise.resolve({ formats: FORMAT_NAMES, datasets });
  }

  @Route(EXPORT)
  async export({ user, params, query, request, response }: Call<typeof EXPORT>): Answer<typeof EXPORT> {
    const { format, withEmails, ...filters } = query;
    const hangUp = new AbortController();
    response.once('close', () => hangUp.abort());
    const options = { format, filters, edition: editionFor(user, withEmails), signal: hangUp.signal };
    if (this.running >= EXPORTS_AT_ONCE) {
      const headers = { 'Retry-After': '30' };
      throw new Problem(503, `${EXPORTS_AT_ONCE} exports are running. Try again when one has ended.`, { headers });
    }
    this.running += 1;
    await exportDataset(this.store, params.dataset, options, async ({ chunks, nextSince }) => {
      asDownload(response, `${params.dataset}.${format}`, FORMATS[format].mediaType);
      response.set('Next-Since', nextSince.toISOString());
      // A silence may also be the database's, while it looks for the next rows.
      response.setTimeout(PATIENCE_MS, () => response.writableNeedDrain && this.cut(response));
      await pipeline(request.method === 'HEAD' ? [] : this.cutOnFailure(chunks, response), response);
    })
      .catch(refuseBadFilter)
      .finally(() => (this.running -= 1));
  }

  private async *cutOnFailure(chunks: AsyncIterable<Uint8Array>, response: Response): AsyncGenerator<Uint8Array> {
    try {
      yield* chunks;
    } catch (error) {
      if (!response.destroyed) this.log.fault('reading an export', error);
      this.cut(response);
      throw error;
    }
  }

  /** With a reset: to a proxy that speaks HTTP/1.0, a mere close would mean that the export is whole. */
  private cut({ socket }: Response): void {
    if (socket && !socket.destroyed) socket.resetAndDestroy();
  }
}
