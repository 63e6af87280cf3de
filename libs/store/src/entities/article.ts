import type {
  ArticleRecord,
  ArticleState,
  Correctable,
  Corrections,
  EarlyService,
  IsoDate,
  PartialDate,
  Problem,
  Provenance,
  Reason,
} from '@peer/domain';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('articles')
export class Article {
  @PrimaryGeneratedColumn('identity') id!: number;
  @Column('text') publisherId!: string;
  @Column('text', { nullable: true }) doiKey!: string | null;
  @Column('text') readonly state!: ArticleState;
  @Column('text', { nullable: true }) readonly reason!: Reason | null;
  @Column('text', { nullable: true }) readonly message!: string | null;

  // Derived from the passes.
  @Column('jsonb') record!: ArticleRecord;
  @Column('jsonb') provenance!: Provenance;
  @Column('jsonb', { nullable: true }) hold!: Problem | null;
  /** The source of the first pass, for messages. */
  @Column('text') fileName!: string;
  @Column('text', { nullable: true }) fullTextSha256!: string | null;
  @Column('timestamptz') lastReceivedAt!: Date;

  /** From the author's deposit. On the author pathway it leaves, in place of the publisher's. */
  @Column('text', { nullable: true }) authorPdfSha256?: string | null;

  // Null until an operator corrects it.
  @Column('jsonb', { nullable: true }) corrections!: Corrections | null;
  /** What the passes give, so that a correction can be taken back. */
  @Column('jsonb', { nullable: true }) uncorrected!: Correctable | null;

  // Copied out of the record, for lists and exports.
  @Column('text', { nullable: true }) doi!: string | null;
  @Column('text', { nullable: true }) publisherArticleId!: string | null;
  @Column('text', { nullable: true }) title!: string | null;
  @Column('text', { nullable: true }) country!: string | null;
  @Column('text', { nullable: true }) countryBasis!: string | null;
  @Column('text', { nullable: true }) countryEvidence!: string | null;
  @Column('text', { nullable: true }) publicationDate!: PartialDate | null;

  // From the last assessment.
  @Column('integer', { nullable: true }) journalId!: number | null;
  @Column('integer', { nullable: true }) embargoMonths!: number | null;
  @Column('date', { nullable: true }) distributionDate!: IsoDate | null;
  /** Of the terms under which it was assessed. The sweep assesses it again when there are newer ones. */
  @Column('integer') termsVersion!: number;
  /** From when something of it is free to leave; null once it is released, and while something else keeps it. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  /** Null until a sealed parcel or a notice is first due. */
  @Column('jsonb', { nullable: true }) servedEarly!: EarlyService | null;

  @Column('jsonb', { nullable: true }) crossrefRecord!: ArticleRecord | null;
  /** Set while it lacks something that Crossref may know. */
  @Column('timestamptz', { nullable: true }) crossrefDueAt!: Date | null;

  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) releasedAt!: Date | null;
  @Column('timestamptz') readonly changedAt!: Date;
}
