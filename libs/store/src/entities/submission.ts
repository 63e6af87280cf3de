import type { Reason, SubmissionState } from '@peer/domain';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export type SubmissionStage = 'verify' | 'unpack' | 'convert' | 'assess';

/** One received file. Its bytes are kept whatever becomes of it. */
@Entity('submissions')
export class Submission {
  @PrimaryGeneratedColumn('identity') id!: number;
  /** Unguessable: it opens the public tracking page. The database draws it. */
  @Column('uuid') readonly trackingId?: string;
  @Column('text') publisherId!: string;
  /** The way it came in. */
  @Column('text') channel!: string;
  @Column('text') fileName!: string;
  @Column('text') checksumKey!: string;
  @Column('bigint') size!: number;
  @Column('text') sha256!: string;
  @Column('text') md5!: string;
  @Column('boolean') checksumVerified!: boolean;
  @Column('text') readonly state!: SubmissionState;
  @Column('text', { nullable: true }) readonly reason!: Reason | null;
  @Column('text', { nullable: true }) readonly message!: string | null;
  /** The stage that a `received` submission waits for. */
  @Column('text', { nullable: true }) stage!: SubmissionStage | null;
  /** When the sweep adds its job, in case none is queued. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  /** What the unpack stage found, for the convert stage. */
  @Column('jsonb', { nullable: true }) contents!: object | null;
  /** A sentence for each row or article that could not be taken while others were. */
  @Column('text', { array: true }) problems!: string[];
  @Column('timestamptz') receivedAt!: Date;
  @Column('timestamptz') readonly changedAt!: Date;
}
