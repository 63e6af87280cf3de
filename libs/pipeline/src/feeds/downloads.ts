import type { Parcel } from '@peer/delivery';
import { hasLeft } from '@peer/domain';
import {
  type Article,
  change,
  Delivery,
  type EntityManager,
  note,
  readTerms,
  referenced,
  Repository,
  rows,
  select,
  type Store,
} from '@peer/store';
import { ActRefused } from '../acts.js';
import { audienceOf } from '../articles/audience.js';
import { verdictOn } from '../articles/review.js';
import { clearance, sealedUntil } from '../deliveries/clearance.js';
import { lockArticle, lockDelivery } from '../deliveries/move.js';
import type { ParcelOrder } from '../deliveries/parcel-order.js';
import { Parcels } from '../deliveries/parcels.js';
import { Pickups } from '../deliveries/pickup/pickups.js';
import { unreadNamesakes } from '../deliveries/unread-namesakes.js';
import { isShutOut } from './subscriptions.js';

export interface DownloadRequest {
  repositoryId: string;
  articleId: number;
  actor: string;
  /** The repository takes the package; an operator only looks at it; of a probe, no byte leaves. */
  purpose: 'take' | 'look' | 'probe';
}

type Cleared = { article: Article; delivery: Delivery; repository: Repository; order: ParcelOrder };

/** Locks the article and its delivery. Refuses unless the package may leave at this moment. */
async function cleared(manager: EntityManager, { id, articleId, repositoryId }: Delivery): Promise<Cleared> {
  if ((await unreadNamesakes(manager, [articleId])).size > 0)
    throw new ActRefused(`A new file may change article ${articleId}, and has not been read yet. Try again later.`);
  const article = await lockArticle(manager, articleId);
  const delivery = await lockDelivery(manager, id);
  const repository = await referenced(manager, Repository, repositoryId);
  if (isShutOut(repository)) throw new ActRefused(`${repository.name} is paused. Ask the depot's operator.`);
  if (article.state === 'withdrawn') throw new ActRefused(`Article ${articleId} is withdrawn.`);
  const terms = await readTerms(manager);
  const order = clearance(article, repository, terms);
  // Not the objection's own words: they are about an article that is in the dark.
  if ('objection' in order || delivery.state === 'cancelled')
    throw new ActRefused(`Article ${articleId} may not leave at present. The feed will say when it may.`);
  const isAddressed = audienceOf(article.record, verdictOn(article, terms), terms).some(
    (one) => one.id === repositoryId,
  );
  if (!isAddressed && !hasLeft(delivery.state))
    throw new ActRefused(`Article ${articleId} no longer matches the rules of ${repository.name}.`);
  return { article, delivery, repository, order };
}

/** Packages that are fetched through the API. Every refusal is an `ActRefused`, in words for the repository. */
export class Downloads {
  private readonly parcels: Parcels;
  private readonly pickups: Pickups;

  constructor(private readonly store: Store) {
    this.parcels = new Parcels(store);
    this.pickups = new Pickups(store);
  }

  /** Null where the article is not the repository's to have. */
  async fetch(request: DownloadRequest): Promise<Parcel | null> {
    const { store } = this;
    const [known] = await select(store.manager, Delivery, 'WHERE article_id = $1 AND repository_id = $2', [
      request.articleId,
      request.repositoryId,
    ]);
    if (!known || known.state === 'cancelled') return null;
    const first = await store.transaction((manager) => cleared(manager, known));
    const parcel = (request.purpose === 'take' && (await this.pickUp(first))) || (await this.parcels.of(first.order));
    if (request.purpose === 'probe') return parcel;
    // Asked again, since building takes time, and recorded before a byte leaves.
    await store.transaction(async (manager) => {
      const now = await cleared(manager, known);
      if (sealedUntil(now.order) !== sealedUntil(first.order))
        throw new ActRefused(`The embargo of article ${request.articleId} has just changed. Try again.`);
      await this.record(manager, request, now, parcel);
    });
    return parcel;
  }

  /** Until a repository that picks up has settled a delivery, its download is the pickup, with the same bytes as in its folder. */
  private async pickUp({ repository, delivery }: Cleared): Promise<Parcel | null> {
    if (repository.protocol !== 'pickup' || !['pending', 'sending', 'sent'].includes(delivery.state)) return null;
    const [offer] = await rows<{ stem: string }>(
      this.store.manager,
      'SELECT stem FROM offers WHERE delivery_id = $1 AND parcel_order IS NOT NULL',
      [delivery.id],
    );
    if (offer && delivery.state !== 'sending') return this.pickups.fetch(repository.id, offer.stem, 'package');
    if (delivery.state === 'sent') return null;
    throw new ActRefused(`The package of article ${delivery.articleId} is not ready for pickup yet. Try again later.`);
  }

  private async record(
    manager: EntityManager,
    { repositoryId, articleId, actor, purpose }: DownloadRequest,
    { delivery, order }: Cleared,
    { fileName, md5 }: Parcel,
  ): Promise<void> {
    const seal = sealedUntil(order);
    const message = `${fileName} (MD5 ${md5}) was downloaded${seal ? `, sealed until ${seal}` : ''}.`;
    const links = { deliveryId: delivery.id, articleId, repositoryId };
    await note(manager, { subject: 'delivery', ...links, actor, reason: 'downloaded', message });
    if (purpose !== 'take') return;
    const [earliestSeal = null] = [delivery.downloadSealedUntil, seal].filter(Boolean).sort();
    await change(manager, 'delivery', delivery, {
      downloadedAt: delivery.downloadedAt ?? new Date(),
      downloadSealedUntil: earliestSeal,
    });
  }
}
