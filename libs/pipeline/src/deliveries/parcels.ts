import { Injectable } from '@nestjs/common';
import type { Parcel } from '@peer/delivery';
import { Refusal } from '@peer/domain';
import { buildPackage, wantsPublisherXml } from '@peer/packaging';
import { isRemoved, rows, Store, whyRemoved } from '@peer/store';
import { LRUCache } from 'lru-cache';
import type { ParcelOrder as WholeOrder } from './parcel-order.js';
import { supplementsToPack } from './parcel-supplements.js';

export type ParcelOrder = Omit<WholeOrder, 'distributionDate' | 'forArchive' | 'describedIn'> & Partial<WholeOrder>;

const MiB = 1024 * 1024;

/** Builds a package once for all the repositories that take it at about the same time. */
@Injectable()
export class Parcels {
  private readonly building = new Map<string, Promise<Parcel>>();
  private readonly built = new LRUCache<string, Parcel>({
    maxSize: 48 * MiB,
    sizeCalculation: ({ bytes }, key) => bytes.length + key.length,
    ttl: 30_000,
    ttlAutopurge: true,
  });

  constructor(private readonly store: Store) {}

  async of(order: ParcelOrder): Promise<Parcel> {
    const key = JSON.stringify(order);
    const known = this.built.get(key) ?? this.building.get(key);
    if (known) return known;
    const building = this.build(order);
    this.building.set(key, building);
    try {
      this.built.set(key, await building);
      return await building;
    } finally {
      this.building.delete(key);
    }
  }

  private async build({
    packaging,
    fullTextSha256,
    describedIn,
    supplementBytes,
    ...facts
  }: ParcelOrder): Promise<Parcel> {
    const why = await whyRemoved(this.store.manager, fullTextSha256, `The PDF for ${facts.stem}.zip`);
    if (why) throw new Refusal('removed-by-retention', `${why} An operator can give it again with Replace the PDF.`);
    const publisherXml = describedIn && wantsPublisherXml(packaging) ? await this.publisherXml(describedIn) : null;
    const supplements =
      describedIn && supplementBytes
        ? await supplementsToPack(this.store, describedIn.articleId, fullTextSha256, supplementBytes)
        : [];
    return buildPackage(packaging, {
      ...facts,
      publisherXml,
      supplements,
      pdf: await this.store.files.read(fullTextSha256),
    });
  }

  /** Never a file that is also about other articles, or was not wholly read: those may be under embargo still. */
  private async publisherXml({ articleId, submissionIds }: WholeOrder['describedIn']): Promise<Buffer | null> {
    const [pass] = await rows<{ sha256: string; isAlone: boolean }>(
      this.store.manager,
      `SELECT metadata_sha256 AS sha256, cardinality(problems) = 0 AND NOT EXISTS (
         SELECT FROM passes other
         WHERE other.submission_id = pass.submission_id AND other.metadata_sha256 = pass.metadata_sha256 AND other.id <> pass.id
       ) AND NOT ${isRemoved('metadata_sha256')} AS "isAlone"
       FROM passes pass JOIN submissions ON submissions.id = submission_id
       WHERE article_id = $1 AND submission_id = ANY ($2) AND format <> 'csv'
       ORDER BY array_position($2, submission_id), position LIMIT 1`,
      [articleId, submissionIds],
    );
    return pass?.isAlone ? this.store.files.read(pass.sha256) : null;
  }
}
