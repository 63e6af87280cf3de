import { DAY_SECONDS, type Reason, secondsAfter } from '@peer/domain';
import { setAuthorPdf } from '@peer/pipeline';
import { Article, byId, type EntityManager, note, rows } from '@peer/store';
import { changeDeposit, type Deposit } from '../deposits.js';
import { findCandidates } from './candidates.js';
import { judge, type Judgement } from './judge.js';

const METADATA_WAIT_SECONDS = 365 * DAY_SECONDS;
/** Most authors confirm within minutes, and the operators need not hear of those. */
const ALERT_WAIT_SECONDS = 3600;

const DOUBTED_PDF = `SELECT 'publishers-pdf' AS reason FROM passes WHERE full_text_sha256 = $1
  UNION ALL SELECT 'rejected-before' FROM author_deposits WHERE sha256 = $1 AND reason = 'rejected-by-operator' LIMIT 1`;

/** A confirmed address neither brings a publisher's dark PDF to light, nor undoes an operator's rejection. */
async function unlessPdfIsDoubted(
  manager: EntityManager,
  { sha256 }: Deposit,
  judgement: Judgement,
): Promise<Judgement> {
  const [doubt] = judgement.state === 'matched' ? await rows<{ reason: Reason }>(manager, DOUBTED_PDF, [sha256]) : [];
  return doubt ? { state: 'review', reason: doubt.reason } : judgement;
}

/** Ties an open deposit to a locked article. The first PDF stands, so a repeated deposit changes nothing that leaves. */
export async function attach(
  manager: EntityManager,
  deposit: Deposit,
  article: Article,
  operator?: string,
): Promise<void> {
  const isRepeat = Boolean(article.authorPdfSha256);
  const how = operator ? 'by an operator' : 'by a confirmed address that its metadata gives';
  await note(manager, {
    subject: 'article',
    articleId: article.id,
    publisherId: article.publisherId,
    ...(operator && { actor: operator }),
    message: `Author deposit ${deposit.id} was matched to it, ${how}.${isRepeat ? ' The earlier PDF stands.' : ''}`,
  });
  if (!isRepeat) await setAuthorPdf(manager, article, deposit.sha256);
  await changeDeposit(manager, deposit, {
    state: isRepeat ? 'duplicate' : 'matched',
    reason: isRepeat ? 'repeated-deposit' : null,
    articleId: article.id,
    matchedBy: operator ? 'operator' : 'depot',
    matchedAt: new Date(),
    candidateIds: [],
    dueAt: new Date(),
    alertAt: null,
  });
}

/** Looks for an open deposit's article, and matches it, hands it to the operators, or lets it wait. */
export async function match(manager: EntityManager, deposit: Deposit): Promise<void> {
  const now = new Date();
  const candidates = await findCandidates(manager, deposit);
  const judgement = await unlessPdfIsDoubted(
    manager,
    deposit,
    judge(deposit, deposit.confirmedAt !== null, candidates),
  );
  if (judgement.state === 'matched') {
    const article = await byId(manager, Article, judgement.articleId, 'lock');
    // If it has been merged or withdrawn meanwhile, the deposit stays due.
    if (article && article.state !== 'withdrawn') await attach(manager, deposit, article);
    return;
  }
  const overdueAt = secondsAfter(deposit.receivedAt, METADATA_WAIT_SECONDS);
  const isOverdue = judgement.state === 'waiting' && overdueAt <= now;
  const { state, reason } = isOverdue ? ({ state: 'review', reason: 'metadata-overdue' } as const) : judgement;
  const alertAt = deposit.state === 'review' ? deposit.alertAt : secondsAfter(now, ALERT_WAIT_SECONDS);
  await changeDeposit(manager, deposit, {
    state,
    reason,
    candidateIds: candidates.map(({ article }) => article.id),
    dueAt: state === 'waiting' ? overdueAt : null,
    alertAt: state === 'review' ? alertAt : null,
  });
}
