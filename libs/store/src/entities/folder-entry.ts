import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * What a publisher sees in its folder. It is only a view of the uploads: deleting or replacing an entry never touches
 * a submission or its bytes.
 */
@Entity('folder_entries')
export class FolderEntry {
  @PrimaryColumn('text') publisherId!: string;
  @PrimaryColumn('text') directory!: string;
  @PrimaryColumn('text') name!: string;
  /**
   * `cut` is an upload that did not finish. It can be resumed, and is never processed. `report` is the depot's word on
   * a rejected submission; its text is in `rejections`.
   */
  @Column('text') kind!: 'file' | 'cut' | 'directory' | 'report';
  @Column('bigint') size!: number;
  @Column('text', { nullable: true }) sha256!: string | null;
  @Column('text', { nullable: true }) md5!: string | null;
  /** The door through which a file came that waits for its final name. */
  @Column('text', { nullable: true }) channel!: string | null;
  /** Where the bytes of a cut upload wait. */
  @Column('text', { nullable: true }) spoolName!: string | null;
  @Column('integer', { nullable: true }) submissionId!: number | null;
  /** The submission whose receipt file the publisher has deleted. */
  @Column('integer', { nullable: true }) receiptDeletedFor?: number | null;
  @Column('timestamptz') modifiedAt!: Date;
  /** When the depot stops waiting for a rename or a resume. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
}
