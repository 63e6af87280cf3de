import { type DeliveryState, isUnanswered, type ReceiptLinks, type Subject, WELL } from '@peer/domain';
import {
  Article,
  byId,
  change,
  Delivery,
  type EntityManager,
  type Happening,
  note,
  readTerms,
  referenced,
  Repository,
  Submission,
  whyRemoved,
} from '@peer/store';
import { pdfOf } from './articles/author-pdf.js';
import { saveHealth } from './deliveries/health.js';
import { lockArticle, lockDelivery, moveDelivery } from './deliveries/move.js';
import { sendTo } from './submissions/progress.js';

/** An operator asked for something that cannot be done. The message says why. */
export class ActRefused extends Error {
  override readonly name = 'ActRefused';
}

/** Who asks for an act, and why. */
export interface Asker {
  actor: string;
  why?: string;
}

type Links = Omit<Happening, 'message'>;

/** What ties an event to a row that exists. */
export async function linksOf(manager: EntityManager, subject: Subject, id: number): Promise<Links> {
  if (subject === 'delivery') {
    const { articleId, repositoryId } = await referenced(manager, Delivery, id);
    return { subject, deliveryId: id, articleId, repositoryId };
  }
  const { publisherId } = await referenced<Article | Submission>(
    manager,
    subject === 'article' ? Article : Submission,
    id,
  );
  return { subject, publisherId, [`${subject}Id`]: id };
}

export function recordAct(manager: EntityManager, links: Links, what: string, { actor, why }: Asker): Promise<void> {
  return note(manager, { ...links, actor, message: why ? `${what} Why: ${why}` : what });
}

async function lockRepository(manager: EntityManager, id: string): Promise<Repository> {
  const repository = await byId(manager, Repository, id, 'lock');
  if (!repository) throw new ActRefused(`There is no repository with the id "${id}".`);
  return repository;
}

export async function pauseRepository(manager: EntityManager, id: string, actor: string): Promise<void> {
  const message = `It waits to be resumed, in the console or by \`peer-depot repository resume ${id}\`.`;
  const repository = await lockRepository(manager, id);
  // That pause does more than this one: while it lasts, articles that arrive are doubted.
  if (repository.reason === 'restored-from-backup') return;
  await saveHealth(manager, repository, { ...WELL, paused: true, reason: 'paused-by-operator', message }, actor);
}

/** Also ends the wait of a repository that was found down. */
export async function resumeRepository(manager: EntityManager, id: string, actor: string): Promise<void> {
  await saveHealth(manager, await lockRepository(manager, id), WELL, actor);
}

async function decide(
  manager: EntityManager,
  id: number,
  from: readonly DeliveryState[],
  act: (article: Article, delivery: Delivery) => Promise<void>,
): Promise<void> {
  const found = await byId(manager, Delivery, id);
  if (!found) throw new ActRefused(`There is no delivery ${id}.`);
  const article = await lockArticle(manager, found.articleId);
  const delivery = await lockDelivery(manager, id);
  if (!from.includes(delivery.state)) {
    throw new ActRefused(`Delivery ${id} is ${delivery.state}. This is only for one that is ${from.join(' or ')}.`);
  }
  await act(article, delivery);
}

export const RETRIABLE_STATES = ['unconfirmed', 'rejected', 'failed', 'pending', 'sent'] as const;

/** Sends it again, with all its attempts given back. The embargo and any hold still apply. */
export function retryDelivery(
  manager: EntityManager,
  id: number,
  actor: string,
  from: readonly (typeof RETRIABLE_STATES)[number][] = RETRIABLE_STATES,
): Promise<void> {
  const step = {
    state: 'pending',
    reason: null,
    message: 'An operator has asked for another attempt.',
    attempts: 0,
    dueAt: new Date(),
  } as const;
  return decide(manager, id, from, async (article, delivery) => {
    if (delivery.state === 'sent' && !isUnanswered(delivery))
      throw new ActRefused(
        `Delivery ${id} is sent, and its answer may still come. To send it again would make a second record.`,
      );
    const why = await whyRemoved(
      manager,
      pdfOf(article, await readTerms(manager)).sha256,
      `The PDF of article ${article.id}`,
    );
    if (why) throw new ActRefused(`${why} Give it again with Replace the PDF, and then retry.`);
    await moveDelivery(manager, article, delivery, step, {}, actor);
  });
}

export function markArrived(manager: EntityManager, id: number, links: ReceiptLinks, actor: string): Promise<void> {
  const step = {
    state: 'accepted',
    reason: null,
    message: 'An operator has found it in the repository.',
    dueAt: null,
  } as const;
  return decide(manager, id, ['unconfirmed', 'sent', 'failed'], (article, delivery) =>
    moveDelivery(manager, article, delivery, { ...step, attempts: delivery.attempts }, links, actor),
  );
}

/** Has a rejected file read again from its stored bytes, after a new stylesheet or a raised limit. */
export async function reprocessSubmission(manager: EntityManager, id: number, actor: string): Promise<void> {
  const submission = await byId(manager, Submission, id, 'lock');
  if (!submission) throw new ActRefused(`There is no submission ${id}.`);
  if (submission.state !== 'rejected')
    throw new ActRefused(`Submission ${id} is ${submission.state}. Only a rejected one is read again.`);
  if (submission.reason === 'withdrawn-by-editor' || submission.reason === 'withdrawn-in-repository')
    throw new ActRefused(`Submission ${id} is not read again. ${submission.message}`);
  const why = await whyRemoved(manager, submission.sha256, submission.fileName);
  if (why) throw new ActRefused(`${why} Its publisher can send it again.`);
  await sendTo(manager, submission, 'verify', { problems: [] }, actor);
  await change(manager, 'submission', submission, { dueAt: new Date() });
}
