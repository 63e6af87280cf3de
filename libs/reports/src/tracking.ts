import {
  articleInPublic,
  type ArticleState,
  deliveryInPublic,
  type IsoDate,
  isTrackingId,
  type Reason,
  submissionInPublic,
  type SubmissionState,
  type TrackedState,
} from '@peer/domain';
import { type Article, type Delivery, type EntityManager, rows, select, Submission } from '@peer/store';

/** A CSV file may speak of thousands, and anyone with the link may ask. */
export const MOST_TRACKED_ARTICLES = 50;

export interface TrackedDelivery {
  id: string;
  name: string;
  state: TrackedState;
  explanation: string;
  /** Only once it is public. */
  url: string | null;
  changedAt: Date;
}

export interface TrackedArticle {
  doi: string | null;
  title: string | null;
  state: ArticleState;
  reason: Reason | null;
  explanation: string;
  distributionDate: IsoDate | null;
  repositories: TrackedDelivery[];
}

/** What anyone who has a submission's tracking id may know. Not its file's name, which is often an author's. */
export interface Tracking {
  id: string;
  state: SubmissionState;
  reason: Reason | null;
  explanation: string;
  receivedAt: Date;
  articleCount: number;
  articles: TrackedArticle[];
}

type ArticleRow = Pick<Article, 'id' | 'doi' | 'title' | 'state' | 'reason' | 'distributionDate'> & { total: number };
type DeliveryRow = Pick<Delivery, 'articleId' | 'state' | 'reason' | 'changedAt'> &
  Pick<TrackedDelivery, 'id' | 'name' | 'url'>;

export async function trackedSubmission(manager: EntityManager, trackingId: string): Promise<Submission | undefined> {
  if (!isTrackingId(trackingId)) return undefined;
  return (await select(manager, Submission, 'WHERE tracking_id = $1', [trackingId]))[0];
}

/** A duplicate is about the articles of the file that it repeats. */
function articlesOf(manager: EntityManager, { id, state, sha256, publisherId }: Submission): Promise<ArticleRow[]> {
  return rows<ArticleRow>(
    manager,
    `SELECT id, doi, title, state, reason, distribution_date AS "distributionDate", count(*) OVER () AS total
     FROM articles WHERE id IN (SELECT article_id FROM passes WHERE submission_id = coalesce($1,
       (SELECT min(id) FROM submissions WHERE sha256 = $2 AND publisher_id = $3 AND state = 'accepted')))
     ORDER BY id LIMIT ${MOST_TRACKED_ARTICLES}`,
    [state === 'duplicate' ? null : id, sha256, publisherId],
  );
}

function deliveriesOf(manager: EntityManager, articles: ArticleRow[]): Promise<DeliveryRow[]> {
  return rows<DeliveryRow>(
    manager,
    `SELECT article_id AS "articleId", r.id, r.name, d.state, d.reason, d.changed_at AS "changedAt",
       CASE WHEN d.state = 'live' THEN coalesce(landing_url, pdf_url) END AS url
     FROM deliveries d JOIN repositories r ON r.id = repository_id WHERE article_id = ANY ($1) ORDER BY r.name, r.id`,
    [articles.map(({ id }) => id)],
  );
}

function trackedArticle(article: ArticleRow, deliveries: DeliveryRow[]): TrackedArticle {
  const { doi, title, state, reason, distributionDate } = article;
  const repositories = deliveries.flatMap((delivery) => {
    const { articleId, id, name, url, changedAt } = delivery;
    const standing = articleId === article.id && deliveryInPublic(delivery);
    return standing ? { id, name, ...standing, url, changedAt } : [];
  });
  return { doi, title, state, reason, explanation: articleInPublic(article), distributionDate, repositories };
}

/** For a tracking id that is no submission's. */
export async function trackedArticles(manager: EntityManager, ids: number[]): Promise<TrackedArticle[]> {
  const articles = await rows<ArticleRow>(
    manager,
    `SELECT id, doi, title, state, reason, distribution_date AS "distributionDate", count(*) OVER () AS total
     FROM articles WHERE id = ANY ($1) ORDER BY id`,
    [ids],
  );
  const deliveries = await deliveriesOf(manager, articles);
  return articles.map((article) => trackedArticle(article, deliveries));
}

export async function readTracking(manager: EntityManager, trackingId: string): Promise<Tracking | null> {
  const submission = await trackedSubmission(manager, trackingId);
  if (!submission) return null;
  const articles = await articlesOf(manager, submission);
  const deliveries = await deliveriesOf(manager, articles);
  return {
    id: trackingId.toLowerCase(),
    state: submission.state,
    reason: submission.reason,
    explanation: submissionInPublic(submission),
    receivedAt: submission.receivedAt,
    articleCount: articles[0]?.total ?? 0,
    articles: articles.map((article) => trackedArticle(article, deliveries)),
  };
}
