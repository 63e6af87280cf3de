import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import { TRACKED_STATES } from '@peer/domain';
import { MOST_TRACKED_ARTICLES, readTracking, type Tracking } from '@peer/reports';
import { Store } from '@peer/store';
import type { Response } from 'express';
import { z } from 'zod';
import { type Extension, EXTENSIONS } from '../extension.js';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Public, Route, route } from '../routing/route.js';
import { byName, moment, stateOf, text } from '../routing/values.js';
import { PAGE_POLICY, trackingPage } from './tracking-page.js';

const repository = z.object({
  id: z.string(),
  name: z.string(),
  state: z.enum(TRACKED_STATES),
  explanation: z.string(),
  url: text.describe('Where the article is public.'),
  changedAt: moment,
});
const article = z.object({
  doi: text,
  title: text,
  state: stateOf('article'),
  reason: text,
  explanation: z.string(),
  distributionDate: text,
  repositories: z.array(repository),
});

const TRACK = route({
  method: 'GET',
  path: '/tracking/{id}',
  summary: 'Where a received file and its articles stand, for anyone who has its tracking id',
  roles: 'public',
  params: byName,
  answer: z
    .object({
      id: z.string(),
      state: stateOf('submission'),
      reason: text,
      explanation: z.string(),
      receivedAt: moment,
      articleCount: z.int(),
      articles: z.array(article).describe(`The first ${MOST_TRACKED_ARTICLES}.`),
    })
    .meta({ id: 'Tracking' }),
});

@Public()
@Controller()
export class TrackingController {
  constructor(
    private readonly store: Store,
    @Inject(EXTENSIONS) private readonly extensions: Extension[],
  ) {}

  @Route(TRACK)
  async track({ params }: Call<typeof TRACK>): Answer<typeof TRACK> {
    return found(await this.read(params.id), 'submission with this tracking id');
  }

  @Get('track/:id')
  async page(@Param('id') id: string, @Res() response: Response): Promise<void> {
    const tracking = await this.read(id);
    response.set({ 'Content-Security-Policy': PAGE_POLICY, 'X-Robots-Tag': 'noindex' });
    response
      .status(tracking ? 200 : 404)
      .type('html')
      .send(trackingPage(tracking));
  }

  private async read(id: string): Promise<Tracking | null> {
    for (const track of [readTracking, ...this.extensions.flatMap((extension) => extension.track ?? [])]) {
      const tracking = await track(this.store.manager, id);
      if (tracking) return tracking;
    }
    return null;
  }
}
