import type { Reason } from '@peer/domain';
import { ActRefused, setAuthorPdf, verdictOn } from '@peer/pipeline';
import { Article, byId, type EntityManager, note, readTerms, whyRemoved } from '@peer/store';
import { changeDeposit, type Deposit, depositById, isOpen, lockDeposits, selectDeposits } from '../deposits.js';
import { attach, match } from '../matching/match.js';
import { isPdfToGo, TYPED } from './erasure.js';

const UNMATCHED = { articleId: null, matchedBy: null, matchedAt: null } as const;

export async function lockedDeposit(manager: EntityManager, id: number): Promise<Deposit> {
  await lockDeposits(manager);
  const deposit = await depositById(manager, id);
  if (!deposit) throw new ActRefused(`There is no author deposit ${id}.`);
  return deposit;
}

/** Also takes back a rejection, as long as the PDF is there. */
export async function acceptDeposit(
  manager: EntityManager,
  id: number,
  articleId: number,
  actor: string,
): Promise<void> {
  const deposit = await lockedDeposit(manager, id);
  if (!deposit.sha256 || isPdfToGo(deposit))
    throw new ActRefused(`Author deposit ${id} has no PDF, so it cannot be matched.`);
  const removal = await whyRemoved(manager, deposit.sha256, `The PDF of author deposit ${id}`);
  if (removal) throw new ActRefused(removal);
  if (deposit.articleId)
    throw new ActRefused(`Author deposit ${id} is matched to article ${deposit.articleId} already. Reject it first.`);
  const article = await byId(manager, Article, articleId, 'lock');
  if (!article) throw new ActRefused(`There is no article ${articleId}.`);
  if (article.state === 'withdrawn') throw new ActRefused(`Article ${articleId} is withdrawn, and stays so.`);
  const { journal } = verdictOn(article, await readTerms(manager));
  if (journal?.pathway !== 'author') {
    const where = journal ? `"${journal.title}" is on the publisher pathway` : 'Its journal is not in the table';
    throw new ActRefused(`Article ${articleId} takes no author's PDF. ${where}.`);
  }
  await attach(manager, deposit, article, actor);
}

/** None of the articles that the operator was shown is the right one, so the deposit waits for others. */
export async function dismissCandidates(
  manager: EntityManager,
  id: number,
  shown: number[],
  actor: string,
): Promise<void> {
  const deposit = await lockedDeposit(manager, id);
  if (!isOpen(deposit)) throw new ActRefused(`Author deposit ${id} is ${deposit.state}, and waits for nothing.`);
  const dismissedIds = [...new Set([...deposit.dismissedIds, ...shown])];
  await note(manager, {
    subject: 'setup',
    actor,
    message: `Author deposit ${id} is not article ${shown.join(' or ')}.`,
  });
  await changeDeposit(manager, deposit, { dismissedIds, dueAt: new Date() });
  await match(manager, deposit);
}

/** Takes the PDF from its article. The repeats of the deposit are then judged anew, and one may take its place. */
async function detach(manager: EntityManager, deposit: Deposit, articleId: number, actor?: string): Promise<void> {
  const article = await byId(manager, Article, articleId, 'lock');
  const now = await depositById(manager, deposit.id);
  if (!article || now?.articleId !== articleId)
    throw new ActRefused(`The article of author deposit ${deposit.id} has just been merged. Try again.`);
  if (now.state !== 'matched') return;
  const message = `Author deposit ${deposit.id} was rejected, and its PDF goes to no further repository.`;
  await note(manager, {
    subject: 'article',
    articleId,
    publisherId: article.publisherId,
    ...(actor && { actor }),
    message,
  });
  await setAuthorPdf(manager, article, null);
  for (const repeat of await selectDeposits(manager, "WHERE article_id = $1 AND state = 'duplicate'", [articleId])) {
    // The same file again would otherwise undo the rejection by itself.
    const standing: Partial<Deposit> =
      repeat.sha256 === deposit.sha256
        ? { state: 'rejected', reason: deposit.reason, dueAt: new Date(), ...(repeat.erasedAt && TYPED) }
        : { state: 'waiting', reason: 'awaiting-metadata', dueAt: new Date() };
    await changeDeposit(manager, repeat, { ...UNMATCHED, ...standing });
  }
}

export async function rejectDeposit(
  manager: EntityManager,
  deposit: Deposit,
  reason: Reason,
  by?: { actor: string; why: string },
): Promise<void> {
  if (deposit.state === 'rejected') throw new ActRefused(`Author deposit ${deposit.id} is rejected already.`);
  if (deposit.articleId) await detach(manager, { ...deposit, reason }, deposit.articleId, by?.actor);
  if (by) await note(manager, { subject: 'setup', actor: by.actor, message: `Rejected author deposit ${deposit.id}.` });
  const settled = {
    candidateIds: [],
    alertAt: null,
    dueAt: null,
    ...(deposit.erasedAt && { ...TYPED, dueAt: new Date() }),
  };
  await changeDeposit(manager, deposit, { ...UNMATCHED, ...settled, state: 'rejected', reason, note: by?.why ?? null });
}
