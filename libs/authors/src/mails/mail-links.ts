import { isReleased, secondsAfter, trackingLink } from '@peer/domain';
import { Article, type EntityManager, readTerms, referenced, rows } from '@peer/store';
import { changeDeposit, type Deposit, selectDeposits } from '../deposits.js';
import { type Copy, linksAreDue, linksLetter } from './links-letter.js';
import { mailAuthor } from './mail-author.js';

const COPIES = `SELECT r.name AS repository, d.state, coalesce(landing_url, pdf_url) AS url, identifier, arrived_at AS "arrivedAt"
  FROM deliveries d JOIN repositories r ON r.id = repository_id WHERE article_id = $1 ORDER BY r.name, r.id`;

/** Soon at first, when the answers are on their way, and then ever more rarely. */
function nextLook({ changedAt }: Article, now: Date): Date {
  const waitedSeconds = (now.getTime() - changedAt.getTime()) / 1000;
  return secondsAfter(now, Math.min(Math.max(waitedSeconds / 2, 2), 3600));
}

/**
 * Mails the author of a matched deposit the links, if it is time. A trigger makes the deposit due whenever its article
 * moves, so the row is locked before the article is read.
 */
export async function mailLinks(manager: EntityManager, id: number, publicUrl: string | null): Promise<void> {
  const now = new Date();
  const [deposit] = (await selectDeposits(manager, 'WHERE id = $1 FOR UPDATE', [id])) as [Deposit];
  const { articleId, email, linksMailedAt } = deposit;
  const article = articleId && email && !linksMailedAt ? await referenced(manager, Article, articleId) : null;
  if (!article || !email || !isReleased(article.state) || article.reason === 'left-before-change')
    return changeDeposit(manager, deposit, { dueAt: null });

  const copies = await rows<Copy>(manager, COPIES, [articleId]);
  if (!linksAreDue(copies, (await readTerms(manager)).authors.patienceDays, now))
    return changeDeposit(manager, deposit, { dueAt: article.state === 'delivering' ? nextLook(article, now) : null });

  const [told] = await selectDeposits(manager, 'WHERE article_id = $1 AND email = $2 AND links_mailed_at IS NOT NULL', [
    articleId,
    email,
  ]);
  if (!told) {
    const letter = linksLetter(article.title, copies, publicUrl && trackingLink(publicUrl, deposit.trackingId));
    await mailAuthor(manager, deposit, 'PEER Depot: your manuscript is in the repositories', letter);
  }
  await changeDeposit(manager, deposit, { linksMailedAt: told?.linksMailedAt ?? now, dueAt: null });
}
