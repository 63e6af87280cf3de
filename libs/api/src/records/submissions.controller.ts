import { Controller } from '@nestjs/common';
import { REMEDIES, remediesFor } from '@peer/domain';
import { articlesByIds, listSubmissions, submissionsByIds, timelineOfSubmission } from '@peer/reports';
import { byId as rowById, rows, Store, Submission, type User, whyRemoved } from '@peer/store';
import { z } from 'zod';
import { isWithin, scopeOf } from '../access/scope.js';
import { sendFile } from '../routing/download.js';
import { found } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byId, day, listQuery, MAY_HAVE_FILES, pageOf, READERS, text } from '../routing/values.js';
import { articleSummary, seenBy, submissionSummary, timeline } from './shapes.js';
import { pathOfStored } from './stored-file.js';

const MOST_ARTICLES = 200;

const LIST = route({
  method: 'GET',
  path: '/submissions',
  summary: 'List and search received files',
  roles: READERS,
  query: listQuery('submission').extend({
    publisher: z.string().max(64).optional(),
    from: day.optional(),
    to: day.optional(),
  }),
  answer: pageOf(submissionSummary),
});
const SHOW = route({
  method: 'GET',
  path: '/submissions/{id}',
  summary: `One received file, with the first ${MOST_ARTICLES} of its articles`,
  roles: READERS,
  params: byId,
  answer: submissionSummary
    .extend({
      remedies: z.array(z.enum(REMEDIES)),
      removal: text.describe('Says so when retention has removed the file.'),
      articles: z.array(articleSummary),
      timeline,
    })
    .meta({ id: 'SubmissionDetail' }),
});
const FILE = route({
  method: 'GET',
  path: '/submissions/{id}/file',
  summary: 'The file as it came',
  roles: MAY_HAVE_FILES,
  params: byId,
  download: ['application/octet-stream'],
});

@Controller()
export class SubmissionsController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  list({ user, query }: Call<typeof LIST>): Answer<typeof LIST> {
    return listSubmissions(this.store.manager, { ...query, publisher: scopeOf(user, 'publisher', query.publisher) });
  }

  @Route(SHOW)
  async show({ user, params: { id } }: Call<typeof SHOW>): Answer<typeof SHOW> {
    const { manager } = this.store;
    const submission = await this.submissionFor(user, id);
    const articles = await rows<{ id: number }>(
      manager,
      `SELECT DISTINCT article_id AS id FROM passes WHERE submission_id = $1 AND article_id IS NOT NULL ORDER BY 1 LIMIT ${MOST_ARTICLES}`,
      [id],
    );
    return {
      ...found((await submissionsByIds(manager, [id]))[0], `submission ${id}`),
      removal: await whyRemoved(manager, submission.sha256, 'The file'),
      remedies: remediesFor({ subject: 'submission', ...submission }),
      articles: await articlesByIds(
        manager,
        articles.map((article) => article.id),
      ),
      timeline: seenBy(user, await timelineOfSubmission(manager, id)),
    };
  }

  @Route(FILE)
  async file({ user, params, response }: Call<typeof FILE>): Answer<typeof FILE> {
    const { sha256, fileName } = await this.submissionFor(user, params.id);
    await sendFile(response, await pathOfStored(this.store, sha256, fileName), fileName, 'application/octet-stream');
  }

  private async submissionFor(user: User, id: number): Promise<Submission> {
    const submission = await rowById(this.store.manager, Submission, id);
    return found(submission && isWithin(user, 'publisher', submission.publisherId) && submission, `submission ${id}`);
  }
}
