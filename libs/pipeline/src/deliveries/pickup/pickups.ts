import type { Parcel } from '@peer/delivery';
import { answerDeadline } from '@peer/domain';
import { Article, change, type EntityManager, readTerms, referenced, Repository, type Store } from '@peer/store';
import { ActRefused } from '../../acts.js';
import { clearance, sealedUntil } from '../clearance.js';
import { lockArticle, lockDelivery, moveDeliveries } from '../move.js';
import type { ParcelOrder } from '../parcel-order.js';
import { Parcels } from '../parcels.js';
import { unreadNamesakes } from '../unread-namesakes.js';
import { acknowledge } from './acknowledge.js';
import { fixOffer, type KeptOffer, type Offer, offerNamed, openOffers } from './offers.js';

type Wanted = 'package' | 'checksum';

/** The offer, with the order for the article as it is now. Refuses unless it may leave at this moment. */
async function cleared(manager: EntityManager, repositoryId: string, stem: string): Promise<[KeptOffer, ParcelOrder]> {
  const repository = await referenced(manager, Repository, repositoryId);
  if (repository.paused) throw new ActRefused(`${repository.name} is paused. Ask the depot's operator.`);
  const absent = new ActRefused(`No package ${stem}.zip waits here.`);
  const [open] = await openOffers(manager, repository, stem);
  const offer = await offerNamed(manager, repositoryId, stem);
  if (!open || !offer) throw absent;
  if ((await unreadNamesakes(manager, [offer.articleId])).size > 0)
    throw new ActRefused(`A new file may change ${stem}.zip, and has not been read yet. Try again later.`);
  const order = clearance(await referenced(manager, Article, offer.articleId), repository, await readTerms(manager));
  if ('objection' in order) throw absent;
  return [offer, { ...order, stem }];
}

/** Whether a package that was made from `order` would open before the embargo ends. */
function opensTooSoon(order: ParcelOrder, fresh: ParcelOrder): boolean {
  return (sealedUntil(order) ?? '') < (sealedUntil(fresh) ?? '');
}

/** What a repository finds when it comes for its packages. Every refusal is an `ActRefused`, in words for it. */
export class Pickups {
  private readonly parcels: Parcels;

  constructor(private readonly store: Store) {
    this.parcels = new Parcels(store);
  }

  async list(repositoryId: string, stem?: string): Promise<Offer[]> {
    const { manager } = this.store;
    return openOffers(manager, await referenced(manager, Repository, repositoryId), stem);
  }

  /** Until the package or its checksum is first fetched, it follows the article. From then on only a later embargo changes it. */
  async fetch(repositoryId: string, stem: string, wanted: Wanted): Promise<Parcel> {
    const [offer, fresh] = await cleared(this.store.manager, repositoryId, stem);
    const fixed = offer.fetched && offer.order && !opensTooSoon(JSON.parse(offer.order) as ParcelOrder, fresh);
    const order = (fixed && offer.order) || JSON.stringify(fresh);
    const ordered = JSON.parse(order) as ParcelOrder;
    const parcel = await this.parcels.of(ordered);
    const isSound = await this.store.transaction(async (manager) => {
      const article = await lockArticle(manager, offer.articleId);
      const delivery = await lockDelivery(manager, offer.deliveryId);
      const [now, latest] = await cleared(manager, repositoryId, stem);
      if (now.deliveryId !== offer.deliveryId || opensTooSoon(ordered, latest)) return false;
      if (now.fetched && now.order !== order && now.order !== offer.order) return false;
      await fixOffer(manager, offer.deliveryId, order, parcel);
      // A new version of the depot may build it otherwise, and the half that was fetched before no longer fits.
      if (now.fetched && now.md5 !== parcel.md5) return false;
      if (wanted === 'checksum' || delivery.state !== 'pending') return true;
      // Recorded before a byte leaves.
      await change(manager, 'delivery', delivery, { sealedUntil: sealedUntil(ordered) });
      const message = `${parcel.fileName} has been fetched. The depot waits for ack_${stem}.txt.`;
      const step = {
        state: 'sent',
        reason: 'awaiting-acknowledgement',
        message,
        attempts: delivery.attempts,
        dueAt: answerDeadline(new Date()),
      } as const;
      await moveDeliveries(manager, [{ article, delivery, step, checkAt: null }], `repository ${repositoryId}`);
      return true;
    });
    if (!isSound) throw new ActRefused(`${parcel.fileName} has just been built anew. Fetch it and its md5 file again.`);
    return parcel;
  }

  acknowledge(repositoryId: string, stem: string, content: Buffer): Promise<void> {
    return this.store.transaction((manager) => acknowledge(manager, repositoryId, stem, content));
  }
}
