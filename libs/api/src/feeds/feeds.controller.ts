import { Controller } from '@nestjs/common';
import { Downloads, isShutOut, readFeed, subscribe } from '@peer/pipeline';
import { subscriptionsOf } from '@peer/reports';
import { applyEdit, readEdit } from '@peer/setup';
import { byId, Repository, Store, type User } from '@peer/store';
import { z } from 'zod';
import { isWithin } from '../access/scope.js';
import { asDownload } from '../routing/download.js';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { applied, byName, rowId } from '../routing/values.js';
import { feedEntry, subscription } from './feed-shapes.js';

const roles = ['operator', 'repository'] as const;
const MOST_RECIPIENTS = 20;

const FEED = route({
  method: 'GET',
  path: '/repositories/{id}/feed',
  summary: "A repository's feed, the oldest entry first",
  roles,
  params: byName,
  query: z.object({
    after: z
      .string()
      .refine((place) => /^\d+$/.test(place) && Number.isSafeInteger(Number(place)), 'it must be the `next` of a page.')
      .optional()
      .describe('The `next` of the page before.'),
    limit: z.coerce.number<number | string>().int().min(1).max(200).default(50),
  }),
  answer: z.object({
    items: z.array(feedEntry),
    next: z.string().describe('Also at the end, for the next look.'),
    hasMore: z.boolean().describe('A page may be short or empty although more follow.'),
  }),
});
const PACKAGE = route({
  method: 'GET',
  path: '/repositories/{id}/packages/{article}',
  summary: "An article's package, if the repository may have it now",
  roles,
  params: byName.extend({ article: rowId }),
  download: ['application/zip'],
});
const SUBSCRIPTIONS = route({
  method: 'GET',
  path: '/repositories/{id}/subscriptions',
  summary: "How a repository's webhook and daily mail are doing",
  roles,
  params: byName,
  answer: z.array(subscription),
});
const RETRY = route({
  method: 'POST',
  path: '/repositories/{id}/webhook/retry',
  summary: 'Try a failing webhook again at once',
  roles,
  params: byName,
});
const DAILY_MAIL = route({
  method: 'GET',
  path: '/repositories/{id}/daily-mail',
  summary: "Who gets a repository's daily mail",
  roles,
  params: byName,
  answer: z.object({ dailyMail: z.array(z.string()) }),
  hasOwnAddresses: true,
});
const SET_DAILY_MAIL = route({
  ...DAILY_MAIL,
  method: 'PUT',
  summary: "Set who gets a repository's daily mail",
  body: z.strictObject({ dailyMail: z.array(z.string()).max(MOST_RECIPIENTS).describe('An empty list ends it.') }),
  answer: applied,
});

@Controller()
export class FeedsController {
  private readonly downloads: Downloads;

  constructor(private readonly store: Store) {
    this.downloads = new Downloads(store);
  }

  @Route(FEED)
  async feed({ user, params, query }: Call<typeof FEED>): Answer<typeof FEED> {
    const { id } = await this.repositoryFor(user, params.id);
    return readFeed(this.store, id, { after: Number(query.after ?? 0), limit: query.limit });
  }

  @Route(PACKAGE)
  async package({ user, params, request, response }: Call<typeof PACKAGE>): Answer<typeof PACKAGE> {
    const { id: repositoryId } = await this.repositoryFor(user, params.id);
    const isRepository = user.role === 'repository';
    const parcel = await this.downloads.fetch({
      repositoryId,
      articleId: params.article,
      actor: isRepository ? `repository ${repositoryId}` : user.email,
      purpose: request.method === 'HEAD' ? 'probe' : isRepository ? 'take' : 'look',
    });
    const { fileName, bytes, md5 } = found(parcel, `package of article ${params.article} for ${repositoryId}`);
    asDownload(response, fileName, 'application/zip')
      .set({ 'Content-MD5': Buffer.from(md5, 'hex').toString('base64'), 'Content-Length': String(bytes.length) })
      .end(bytes);
  }

  @Route(SUBSCRIPTIONS)
  async subscriptions({ user, params }: Call<typeof SUBSCRIPTIONS>): Answer<typeof SUBSCRIPTIONS> {
    const repository = await this.repositoryFor(user, params.id);
    const all = await subscriptionsOf(this.store.manager, repository.id);
    return all.map((one) => ({ ...one, isPaused: isShutOut(repository) }));
  }

  @Route(RETRY)
  async retry({ user, params }: Call<typeof RETRY>): Answer<typeof RETRY> {
    const { id, webhookUrl } = await this.repositoryFor(user, params.id);
    found(webhookUrl, `webhook of ${id}`);
    await subscribe(this.store.manager, id, 'webhook');
  }

  @Route(DAILY_MAIL)
  async dailyMail({ user, params }: Call<typeof DAILY_MAIL>): Answer<typeof DAILY_MAIL> {
    return { dailyMail: (await this.repositoryFor(user, params.id)).dailyMail ?? [] };
  }

  @Route(SET_DAILY_MAIL)
  async setDailyMail({ user, params, body }: Call<typeof SET_DAILY_MAIL>): Answer<typeof SET_DAILY_MAIL> {
    const { id } = await this.repositoryFor(user, params.id);
    return applyEdit(this.store, await readEdit({ repositories: [{ id, dailyMail: body.dailyMail }] }), user.email);
  }

  private async repositoryFor(user: User, id: string): Promise<Repository> {
    return found(
      isWithin(user, 'repository', id) && (await byId(this.store.manager, Repository, id)),
      `repository "${id}"`,
    );
  }
}
