import { Controller } from '@nestjs/common';
import { type Answer, type Call, cutPage, found, Route, route, values } from '@peer/api';
import { note, rows, Store } from '@peer/store';
import { z } from 'zod';
import { listTrackbacks, lockTrackback, TRACKBACK_STATES } from './trackbacks.js';

const { byId, moment, OPERATOR, text } = values;

const trackback = z
  .object({
    id: z.int(),
    state: z.enum(TRACKBACK_STATES),
    url: z.string(),
    name: z.string(),
    title: text,
    excerpt: text,
    paperVersion: z.int(),
    receivedAt: moment,
    articleId: z.int(),
    doi: text,
    articleTitle: text,
  })
  .meta({ id: 'Trackback' });

const LIST = route({
  method: 'GET',
  path: '/trackbacks',
  summary: 'List the trackbacks that pages have sent for released articles, the newest first',
  roles: OPERATOR,
  query: z.object({
    state: z.enum(TRACKBACK_STATES).optional(),
    q: values.searchWords.describe("Text in the DOI, or in the page's address, name or title."),
    ...values.paging,
  }),
  answer: z.object({ items: z.array(trackback), next: text }),
});

const DECIDE = route({
  method: 'PATCH',
  path: '/trackbacks/{id}',
  summary: 'Approve or reject a trackback. Journals get only those that are approved',
  roles: OPERATOR,
  params: byId,
  body: z.strictObject({ state: z.enum(['approved', 'rejected']) }),
});

@Controller()
export class TrackbacksController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  async list({ query: { limit, ...filter } }: Call<typeof LIST>): Answer<typeof LIST> {
    const items = await listTrackbacks(this.store.manager, filter, limit + 1);
    return cutPage(items, limit, ({ id }) => id);
  }

  @Route(DECIDE)
  decide({ user, params: { id }, body: { state } }: Call<typeof DECIDE>): Answer<typeof DECIDE> {
    return this.store.transaction(async (manager) => {
      const one = found(await lockTrackback(manager, id), `trackback ${id}`);
      if (one.state === state) return;
      await rows(manager, 'UPDATE trackbacks SET state = $2 WHERE id = $1', [id, state]);
      const message = `${state === 'approved' ? 'Approved' : 'Rejected'} trackback ${id}, from ${new URL(one.url).hostname}.`;
      await note(manager, { subject: 'article', articleId: one.articleId, actor: user.email, message });
    });
  }
}
