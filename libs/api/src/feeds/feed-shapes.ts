import { ENTRY_TYPES } from '@peer/pipeline';
import { z } from 'zod';
import { match } from '../repositories/match-shapes.js';
import { day, moment, stateOf, text } from '../routing/values.js';

const texts = z.array(z.string());

const article = z.object({
  id: z.int(),
  doi: text,
  publisherArticleId: text,
  title: text,
  authors: z.array(
    z.object({
      surname: z.string(),
      givenNames: text,
      orcid: text,
      isCorresponding: z.boolean(),
      affiliations: z.array(z.object({ text: z.string(), ror: text })),
    }),
  ),
  collaborations: texts,
  abstract: texts,
  keywords: texts,
  language: text,
  type: text,
  journal: text,
  issns: texts,
  publisher: text,
  volume: text,
  issue: text,
  firstPage: text,
  lastPage: text,
  articleNumber: text,
  publicationDate: text,
  licence: text,
  funders: z.array(z.object({ name: z.string(), id: text, awards: texts })),
});

export const feedEntry = z
  .object({
    id: z.string().describe('The same in the feed, the webhook and the mail.'),
    cursor: z.string().describe('As `after`, it gives the entries that follow this one.'),
    type: z.enum(ENTRY_TYPES),
    at: moment,
    repository: z.string(),
    article: article.describe('As it is now.'),
    distributionDate: day.nullable().describe('Null while it is in doubt.'),
    matches: z.array(match).nullable().describe('Null where the repository receives all.'),
    delivery: z.object({ id: z.int(), state: stateOf('delivery') }).nullable(),
    package: z
      .object({ path: z.string(), sealedUntil: day.nullable() })
      .nullable()
      .describe('Null where none may leave.'),
  })
  .meta({ id: 'FeedEntry' });

export const subscription = z
  .object({
    channel: z.enum(['webhook', 'mail']),
    since: moment,
    succeededAt: moment.nullable(),
    isPaused: z.boolean(),
    failures: z.int().describe('In a row.'),
    reason: text,
    message: text,
    nextTryAt: moment.nullable(),
  })
  .meta({ id: 'FeedSubscription' });
