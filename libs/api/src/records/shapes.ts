import type { Event, User } from '@peer/store';
import { z } from 'zod';
import { match } from '../repositories/match-shapes.js';
import { moment, stateOf, text } from '../routing/values.js';

const standing = { reason: text, message: text, changedAt: moment };

export const articleSummary = z
  .object({
    id: z.int(),
    doi: text,
    title: text,
    firstAuthor: text,
    publisher: z.string(),
    publisherArticleId: text,
    fileName: z.string(),
    journalId: z.int().nullable(),
    journal: text,
    state: stateOf('article'),
    ...standing,
    country: text,
    publicationDate: text,
    embargoMonths: z.int().nullable(),
    distributionDate: text,
    createdAt: moment,
  })
  .meta({ id: 'Article' });

export const submissionSummary = z
  .object({
    id: z.int(),
    trackingId: z.string().describe('Opens `/track/{id}` and `/tracking/{id}` to anyone.'),
    publisher: z.string(),
    channel: z.string(),
    fileName: z.string(),
    size: z.int(),
    md5: z.string(),
    checksumVerified: z.boolean(),
    state: stateOf('submission'),
    ...standing,
    problems: z.array(z.string()),
    articleId: z.int().nullable().describe('The first of its articles.'),
    articleCount: z.int(),
    receivedAt: moment,
  })
  .meta({ id: 'Submission' });

export const deliverySummary = z
  .object({
    id: z.int(),
    articleId: z.int(),
    doi: text,
    title: text,
    repository: z.string(),
    repositoryName: z.string(),
    state: stateOf('delivery'),
    ...standing,
    attempts: z.int(),
    dueAt: moment.nullable(),
    location: text,
    identifier: text,
    landingUrl: text,
    pdfUrl: text,
    createdAt: moment,
    arrivedAt: moment.nullable(),
    matches: z.array(match).nullable().describe('Why the repository gets the article. Null where it receives all.'),
    sealedUntil: text.describe("The embargo's end as its package states it, if that left as a sealed parcel."),
    downloadedAt: moment.nullable().describe('When the repository first downloaded the package through the API.'),
  })
  .meta({ id: 'Delivery' });

export const attempt = z
  .object({
    id: z.int(),
    deliveryId: z.int(),
    kind: z.string(),
    startedAt: moment,
    finishedAt: moment.nullable(),
    packageName: text,
    packageMd5: text,
    status: z.int().nullable(),
    outcome: text,
    message: text,
    hasReceipt: z.boolean(),
  })
  .meta({ id: 'Attempt' });

export const timeline = z.array(
  z
    .object({
      id: z.int(),
      at: moment,
      subject: z.string(),
      actor: z.string(),
      submissionId: z.int().nullable(),
      deliveryId: z.int().nullable(),
      repositoryId: text,
      fromState: text,
      toState: text,
      reason: text,
      message: text,
    })
    .meta({ id: 'Event' }),
);

/** Only operators see which of them did something. */
export function seenBy({ role, email }: User, events: Event[]): Event[] {
  const isShown = (actor: string): boolean =>
    role === 'operator' ||
    actor === 'depot' ||
    actor.startsWith('repository ') ||
    (role === 'publisher' && actor === email);
  return events.map((event) => (isShown(event.actor) ? event : { ...event, actor: 'an operator' }));
}
