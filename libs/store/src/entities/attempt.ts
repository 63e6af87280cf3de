import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** One request to a repository, with its raw answer. A deposit's row exists before the request starts. */
@Entity('attempts')
export class Attempt {
  @PrimaryGeneratedColumn('identity') id!: number;
  @Column('integer') deliveryId!: number;
  @Column('text') kind!: 'deposit' | 'poll';
  @Column('timestamptz') startedAt!: Date;
  @Column('timestamptz', { nullable: true }) finishedAt!: Date | null;
  @Column('text', { nullable: true }) packageName!: string | null;
  @Column('text', { nullable: true }) packageMd5!: string | null;
  /** Which PDF the package held. An operator may replace it between two deposits. */
  @Column('text', { nullable: true }) pdfSha256!: string | null;
  @Column('integer', { nullable: true }) status!: number | null;
  @Column('text', { nullable: true }) location!: string | null;
  @Column('jsonb', { nullable: true }) headers!: Record<string, string> | null;
  @Column('bytea', { nullable: true }) body!: Buffer | null;
  @Column('text', { nullable: true }) outcome!: string | null;
  @Column('text', { nullable: true }) message!: string | null;
}
