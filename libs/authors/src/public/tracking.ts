import { type AuthorDepositState, isTrackingId, type SubmissionState } from '@peer/domain';
import { type Tracking, trackedArticles } from '@peer/reports';
import type { EntityManager } from '@peer/store';
import { selectDeposits } from '../deposits.js';

const UNMATCHED =
  "The depot has the manuscript. It goes on once it is matched with the publisher's record of the article.";

/** Anyone can make a deposit, so one that has candidates must look just like one that has none. */
const IN_PUBLIC: Record<Exclude<AuthorDepositState, 'reported'>, [SubmissionState, string]> = {
  waiting: ['received', UNMATCHED],
  review: ['received', UNMATCHED],
  matched: ['accepted', "It is matched with the publisher's record of the article."],
  duplicate: ['duplicate', 'This article had been deposited before, and the first manuscript stands.'],
  rejected: ['rejected', "It will not be distributed. The depot's operators can say why."],
};

export async function trackDeposit(manager: EntityManager, trackingId: string): Promise<Tracking | null> {
  const [deposit] = isTrackingId(trackingId)
    ? await selectDeposits(manager, 'WHERE tracking_id = $1', [trackingId])
    : [];
  if (!deposit || deposit.state === 'reported') return null;
  const [state, explanation] = IN_PUBLIC[deposit.state];
  const articles = deposit.articleId ? await trackedArticles(manager, [deposit.articleId]) : [];
  return {
    id: deposit.trackingId,
    state,
    reason: null,
    explanation,
    receivedAt: deposit.receivedAt,
    articleCount: articles.length,
    articles,
  };
}
