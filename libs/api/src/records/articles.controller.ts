import { Controller } from '@nestjs/common';
import { withJournalDefaults } from '@peer/domain';
import { renderTei } from '@peer/metadata';
import { pdfOf } from '@peer/pipeline';
import { listArticles, readEmbargoMonths } from '@peer/reports';
import { Article, byId as rowById, publisherIn, readTerms, Store, type User } from '@peer/store';
import { z } from 'zod';
import { isWithin, scopeOf } from '../access/scope.js';
import { asDownload, sendFile } from '../routing/download.js';
import { found, Problem } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byId, day, listQuery, MAY_HAVE_FILES, pageOf, READERS, rowId } from '../routing/values.js';
import { articleDetail, readArticleDetail } from './article-detail.js';
import { countryCode } from './corrected-values.js';
import { articleSummary } from './shapes.js';
import { pathOfStored } from './stored-file.js';

const publisher = z.string().max(64).optional();

const LIST = route({
  method: 'GET',
  path: '/articles',
  summary: 'List and search articles',
  roles: READERS,
  query: listQuery('article').extend({
    publisher,
    journal: rowId.optional(),
    country: countryCode.optional(),
    subject: z.string().max(200).optional().describe("The journal's."),
    pathway: z.enum(['publisher', 'author']).optional(),
    published: z
      .string()
      .regex(/^\d{4}(-\d\d)?$/, 'it must be like 2009 or 2009-03.')
      .optional(),
    leavesFrom: day.optional(),
    leavesTo: day.optional(),
    order: z
      .enum(['newest', 'leaving'])
      .optional()
      .describe('`leaving` lists those with a distribution date, the earliest first.'),
  }),
  answer: pageOf(articleSummary),
});
const SHOW = route({
  method: 'GET',
  path: '/articles/{id}',
  summary: 'One article, with its whole story',
  roles: READERS,
  params: byId,
  answer: articleDetail,
});
const PDF = route({
  method: 'GET',
  path: '/articles/{id}/pdf',
  summary: 'The full text',
  roles: MAY_HAVE_FILES,
  params: byId,
  download: ['application/pdf'],
});
const TEI = route({
  ...PDF,
  path: '/articles/{id}/tei',
  summary: 'The metadata as TEI',
  download: ['application/tei+xml'],
});
const CALENDAR = route({
  method: 'GET',
  path: '/embargoes',
  summary: 'How many embargoes end, by month and journal',
  roles: READERS,
  query: z.object({ publisher }),
  answer: z.array(z.object({ month: z.string(), journalId: z.int(), journal: z.string(), count: z.int() })),
});

@Controller()
export class ArticlesController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  list({ user, query }: Call<typeof LIST>): Answer<typeof LIST> {
    if (query.after && query.after.includes('_') !== (query.order === 'leaving'))
      throw new Problem(400, 'after: it must be the `next` of a page in the same order.');
    return listArticles(this.store.manager, { ...query, publisher: scopeOf(user, 'publisher', query.publisher) });
  }

  @Route(SHOW)
  async show({ user, params }: Call<typeof SHOW>): Answer<typeof SHOW> {
    return readArticleDetail(this.store.manager, await this.articleFor(user, params.id), user);
  }

  @Route(PDF)
  async pdf({ user, params, response }: Call<typeof PDF>): Answer<typeof PDF> {
    const article = await this.articleFor(user, params.id);
    const sha256 = found(pdfOf(article, await readTerms(this.store.manager)).sha256, `PDF of article ${article.id}`);
    await sendFile(
      response,
      await pathOfStored(this.store, sha256, `The PDF of article ${article.id}`),
      `article-${article.id}.pdf`,
      'application/pdf',
    );
  }

  @Route(TEI)
  async tei({ user, params, response }: Call<typeof TEI>): Answer<typeof TEI> {
    const { id, record, journalId, publisherId } = await this.articleFor(user, params.id);
    const terms = await readTerms(this.store.manager);
    const journal = terms.journals.find((one) => one.id === journalId);
    const whole = journal ? withJournalDefaults(record, journal, publisherIn(terms, publisherId).name) : record;
    asDownload(response, `article-${id}.tei.xml`, 'application/tei+xml').send(renderTei(whole));
  }

  @Route(CALENDAR)
  calendar({ user, query }: Call<typeof CALENDAR>): Answer<typeof CALENDAR> {
    return readEmbargoMonths(this.store.manager, scopeOf(user, 'publisher', query.publisher));
  }

  private async articleFor(user: User, id: number): Promise<Article> {
    const article = await rowById(this.store.manager, Article, id);
    return found(article && isWithin(user, 'publisher', article.publisherId) && article, `article ${id}`);
  }
}
