import type { ArticleRecord, Supplements } from '@peer/domain';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** What one submission says about one article. Articles are derived from their passes, and can be derived again. */
@Entity('passes')
export class MetadataPass {
  @PrimaryGeneratedColumn('identity') id!: number;
  @Column('integer') submissionId!: number;
  @Column('integer') position!: number;
  @Column('text') publisherId!: string;
  /** Null until it is linked, and where its DOI is another publisher's. */
  @Column('integer', { nullable: true }) articleId!: number | null;
  @Column('boolean') linked!: boolean;
  /** As messages name it: a file, an entry of an archive, or a line. */
  @Column('text') source!: string;
  @Column('text') format!: string;
  @Column('text', { nullable: true }) doiKey!: string | null;
  @Column('text', { nullable: true }) articleKey!: string | null;
  @Column('jsonb') record!: ArticleRecord;
  /** The publisher's own XML or CSV in the file store. */
  @Column('text') metadataSha256!: string;
  @Column('text', { nullable: true }) fullTextSha256!: string | null;
  @Column('jsonb', { nullable: true }) supplements?: Supplements | null;
}
