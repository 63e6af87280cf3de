import { Controller } from '@nestjs/common';
import { type Answer, type Call, cutPage, Problem, Route, route, scopeOf, values } from '@peer/api';
import { byId, Repository, rows, Store, type User } from '@peer/store';
import { z } from 'zod';
import { type Choice, readArticleDownloads, readDownloads, wasSentTo } from '../downloads.js';
import { UsageImports } from '../import/usage-imports.js';
import { UPLOAD, type UsageUpload } from '../uploads.js';

const VIEWERS = ['operator', 'researcher', 'repository'] as const;

const repository = z.string().max(64).optional();
const month = z
  .string()
  .regex(/^[12]\d{3}-(0[1-9]|1[0-2])$/, 'it must be a month like 2009-07.')
  .optional();
const pathway = z.enum(['publisher', 'author']);
const limit = z.coerce.number<number | string>().int().min(1).max(1000).default(20);
const after = values.place;
const choice = z.object({
  repository,
  pathway: pathway.optional(),
  article: values.rowId.optional(),
  from: month,
  to: month,
});
const ofArticles = z.object({
  downloads: z.int().describe("Of the depot's articles, by people."),
  robots: z.int().describe('The same, by robots.'),
});
const sums = ofArticles.extend({ others: z.int().describe('Downloads of other PDFs, by people.') });

const upload = z
  .object({
    id: z.int(),
    repository: z.string(),
    fileName: z.string(),
    channel: z.string(),
    size: z.int(),
    receivedAt: values.moment,
    reason: values.text.describe('Why it was refused.'),
    message: z.string(),
    added: z.int().describe('Requests that were new.'),
    repeated: z.int().describe('Requests that an earlier log had brought.'),
    mapped: z.int().describe("A mapping's identifiers."),
    unreadable: z.int(),
    samples: z
      .array(z.object({ file: z.string(), line: z.int(), text: z.string(), why: z.string() }))
      .describe('The first unreadable lines, without addresses.'),
  })
  .meta({ id: 'UsageUpload' });

const SEND = route({
  method: 'POST',
  path: '/usage/uploads',
  summary: 'Send a usage log or a mapping: plain, gz, tgz or zip. The answer comes when it is imported',
  roles: ['operator', 'repository'],
  query: z.object({ fileName: values.fileName, repository: repository.describe('An operator names one.') }),
  upload: 'application/octet-stream',
  status: 201,
  answer: upload,
});
const UPLOADS = route({
  method: 'GET',
  path: '/usage/uploads',
  summary: 'List the usage files that came, the newest first',
  roles: VIEWERS,
  query: z.object({ repository, limit, after }),
  answer: z.object({ items: z.array(upload), next: values.text }),
});
const DOWNLOADS = route({
  method: 'GET',
  path: '/usage/downloads',
  summary: 'Count downloads by month, repository and pathway',
  roles: VIEWERS,
  query: choice,
  answer: z.object({
    total: sums,
    months: z.array(sums.extend({ month: z.string() })),
    repositories: z.array(sums.extend({ repository: z.string() })),
    pathways: z.array(sums.extend({ pathway })),
  }),
});
const ARTICLES = route({
  method: 'GET',
  path: '/usage/articles',
  summary: 'Count downloads by article, the most first',
  roles: VIEWERS,
  query: choice.extend({ limit, after }),
  answer: z.object({
    items: z.array(ofArticles.extend({ id: z.int(), doi: values.text, title: values.text })),
    next: values.text,
  }),
});

@Controller()
export class UsageController {
  constructor(
    private readonly store: Store,
    private readonly imports: UsageImports,
  ) {}

  @Route(SEND)
  async send({ user, query, request }: Call<typeof SEND>): Answer<typeof SEND> {
    if (request.is('multipart')) throw new Problem(415, 'Send the file itself as the body, not a form.');
    const repositoryId = await this.repositoryFor(user, query.repository);
    if (!repositoryId) throw new Problem(400, 'repository: it is missing. Say whose file this is.');
    const sending = { repositoryId, fileName: query.fileName, channel: 'http', sender: user.email };
    return this.imports.receive(sending, request.iterator({ destroyOnReturn: false }));
  }

  @Route(UPLOADS)
  async uploads({ user, query }: Call<typeof UPLOADS>): Answer<typeof UPLOADS> {
    const found = await rows<UsageUpload>(
      this.store.manager,
      `SELECT ${UPLOAD} FROM usage_uploads WHERE ($1::text IS NULL OR repository_id = $1) AND ($2::int IS NULL OR id < $2)
       ORDER BY id DESC LIMIT $3`,
      [await this.repositoryFor(user, query.repository), query.after, query.limit + 1],
    );
    return cutPage(found, query.limit, ({ id }) => id);
  }

  @Route(DOWNLOADS)
  async downloads({ user, query }: Call<typeof DOWNLOADS>): Answer<typeof DOWNLOADS> {
    return readDownloads(this.store.manager, await this.choiceFor(user, query));
  }

  @Route(ARTICLES)
  async articles({ user, query }: Call<typeof ARTICLES>): Answer<typeof ARTICLES> {
    const [{ limit }, offset] = [query, Number(query.after ?? 0)];
    const page = { limit: limit + 1, offset, onlySent: user.role === 'repository' };
    const found = await readArticleDownloads(this.store.manager, await this.choiceFor(user, query), page);
    return cutPage(found, limit, () => offset + limit);
  }

  private async repositoryFor(user: User, asked: string | undefined): Promise<string | undefined> {
    const id = scopeOf(user, 'repository', asked);
    if (id === undefined || (await byId(this.store.manager, Repository, id))) return id;
    throw new Problem(400, `repository: no repository has the id "${id}".`);
  }

  private async choiceFor(user: User, asked: Choice): Promise<Choice> {
    const { article, from, to } = asked;
    if (from && to && from > to) throw new Problem(400, `to: it must be no month before ${from}.`);
    const repository = await this.repositoryFor(user, asked.repository);
    if (article && user.role === 'repository' && !(await wasSentTo(this.store.manager, repository ?? '', article)))
      throw new Problem(404, `There is no article ${article}.`);
    return { ...asked, repository };
  }
}
