import type { DeliveryState, IsoDate, Match, Reason } from '@peer/domain';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** One article's way to one repository. There is never a second row for the same pair. */
@Entity('deliveries')
export class Delivery {
  @PrimaryGeneratedColumn('identity') id!: number;
  @Column('integer') articleId!: number;
  @Column('text') repositoryId!: string;
  @Column('text') readonly state!: DeliveryState;
  @Column('text', { nullable: true }) readonly reason!: Reason | null;
  @Column('text', { nullable: true }) readonly message!: string | null;
  /** Why this repository gets the article. Null where it receives all. */
  @Column('jsonb', { nullable: true }) matches?: Match[] | null;
  /** The embargo's end as its package states it, if that was sent as a sealed parcel. */
  @Column('date', { nullable: true }) sealedUntil?: IsoDate | null;
  /** Attempts used up. One that finds the repository down or paused is given back. */
  @Column('integer') attempts!: number;
  /** The newest deposit attempt. */
  @Column('integer', { nullable: true }) attemptId!: number | null;
  /** Goes after fresh articles, so that the end of many embargoes does not stall them. */
  @Column('boolean') backlog!: boolean;
  /** When it is next sent or polled. Null while it waits for a person or for its article. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  /** Renewed by the process that works on it; once past, that process is taken for dead. */
  @Column('timestamptz', { nullable: true }) leaseUntil!: Date | null;
  /** When the repository is next looked at: whether it has made the article public, or holds a doubtful package. */
  @Column('timestamptz', { nullable: true }) checkAt?: Date | null;
  /** What the repository calls the article, from its acknowledgement. */
  @Column('text', { nullable: true }) identifier?: string | null;
  @Column('text', { nullable: true }) location!: string | null;
  @Column('text', { nullable: true }) landingUrl!: string | null;
  @Column('text', { nullable: true }) pdfUrl!: string | null;
  /** When the repository was first known to have accepted it. A trigger sets it. */
  @Column('timestamptz', { nullable: true }) readonly arrivedAt?: Date | null;
  /** When the repository first fetched the package through the API. */
  @Column('timestamptz', { nullable: true }) downloadedAt?: Date | null;
  /** The earliest embargo's end that a sealed parcel so fetched has carried. */
  @Column('date', { nullable: true }) downloadSealedUntil?: IsoDate | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') readonly changedAt!: Date;
}
