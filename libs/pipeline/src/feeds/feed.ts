import {
  type DeliveryState,
  isReleased,
  type IsoDate,
  type Match,
  mayHavePackage,
  withJournalDefaults,
} from '@peer/domain';
import { withoutEmails } from '@peer/reports';
import {
  Article,
  Delivery,
  publisherIn,
  readTerms,
  referenced,
  Repository,
  rows,
  select,
  type Store,
  type Terms,
} from '@peer/store';
import { verdictOn } from '../articles/review.js';
import { clearance, sealedUntil } from '../deliveries/clearance.js';
import { type ArticleMetadata, metadataOf } from './article-metadata.js';
import { type EntryType, numberEntries, readEntries, type StoredEntry, type Stretch } from './entries.js';

export interface FeedEntry {
  id: string;
  cursor: string;
  type: EntryType;
  at: Date;
  repository: string;
  article: ArticleMetadata & { id: number };
  distributionDate: IsoDate | null;
  matches: Match[] | null;
  delivery: { id: number; state: DeliveryState } | null;
  package: { path: string; sealedUntil: IsoDate | null } | null;
}

export interface FeedPage {
  items: FeedEntry[];
  next: string;
  hasMore: boolean;
}

interface Circumstances {
  article: Article;
  delivery: Delivery | undefined;
  notice: { matches: Match[] | null } | undefined;
  repository: Repository;
  terms: Terms;
}

/** The entry as the repository may see it at this moment, if at all. */
function shown(
  { key, position, type, at }: StoredEntry,
  { article, delivery, notice, repository, terms }: Circumstances,
): FeedEntry | null {
  const publisher = publisherIn(terms, article.publisherId);
  const { state, journal, distributionDate } = verdictOn(article, terms);
  const isOpen = delivery !== undefined && delivery.state !== 'cancelled';
  const order = isOpen && type !== 'notice' ? clearance(article, repository, terms) : null;
  const mayFetch = order !== null && !('objection' in order);
  const hasIt = delivery !== undefined && mayHavePackage(delivery);
  const mayBeTold = notice !== undefined && publisher.allowsMetadataNotices;
  const isShown: Record<EntryType, boolean> = {
    routed: hasIt || mayFetch || (isOpen && isReleased(article.state)),
    notice: mayBeTold && state === 'embargoed' && article.state !== 'withdrawn',
    withdrawn: hasIt || mayBeTold || (delivery !== undefined && article.releasedAt !== null),
    'date-moved': hasIt,
  };
  if (!isShown[type]) return null;
  const record = journal ? withJournalDefaults(article.record, journal, publisher.name) : article.record;
  const path = `/api/v1/repositories/${repository.id}/packages/${article.id}`;
  return {
    id: key,
    cursor: String(position),
    type,
    at,
    repository: repository.id,
    article: { id: article.id, ...withoutEmails(metadataOf(record)) },
    distributionDate: state === 'embargoed' ? distributionDate : null,
    matches: withoutEmails((type === 'notice' ? notice : (delivery ?? notice))?.matches ?? null),
    delivery: delivery && type !== 'notice' ? { id: delivery.id, state: delivery.state } : null,
    package: mayFetch ? { path, sealedUntil: sealedUntil(order) } : null,
  };
}

async function present({ manager }: Store, repositoryId: string, entries: StoredEntry[]): Promise<FeedEntry[]> {
  if (entries.length === 0) return [];
  const ids = entries.map(({ articleId }) => articleId);
  const own = 'WHERE article_id = ANY ($1) AND repository_id = $2';
  const repository = await referenced(manager, Repository, repositoryId);
  const articles = new Map((await select(manager, Article, 'WHERE id = ANY ($1)', [ids])).map((one) => [one.id, one]));
  const deliveries = await select(manager, Delivery, own, [ids, repositoryId]);
  const notices = await rows<{ articleId: number; matches: Match[] | null }>(
    manager,
    `SELECT article_id AS "articleId", matches FROM metadata_notices ${own}`,
    [ids, repositoryId],
  );
  const terms = await readTerms(manager);
  return entries.flatMap((entry) => {
    // One that proved to be the same as another may be gone.
    const article = articles.get(entry.articleId);
    const isOwn = ({ articleId }: { articleId: number }): boolean => articleId === entry.articleId;
    const [delivery, notice] = [deliveries.find(isOwn), notices.find(isOwn)];
    return (article && shown(entry, { article, delivery, notice, repository, terms })) ?? [];
  });
}

/** A stretch of a repository's feed, oldest first. It may hold fewer entries than `limit` although more follow. */
export async function readFeed(store: Store, repositoryId: string, stretch: Stretch): Promise<FeedPage> {
  const hasUnnumbered = await numberEntries(store, repositoryId);
  const { entries, reached, isAtEnd } = await readEntries(store.manager, repositoryId, stretch);
  return {
    items: await present(store, repositoryId, entries),
    next: String(reached),
    hasMore: hasUnnumbered || !isAtEnd,
  };
}
