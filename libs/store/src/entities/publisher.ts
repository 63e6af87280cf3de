import type { ChecksumDemand, LaterMetadata } from '@peer/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('publishers')
export class Publisher {
  /** Also the login name. */
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text') passwordHash!: string;
  /** OpenSSH lines, for signing in over SFTP. */
  @Column('text', { array: true, default: '{}' }) publicKeys!: string[];
  @Column('text', { default: 'optional' }) checksum!: ChecksumDemand;
  @Column('text', { default: 'completes' }) laterMetadata!: LaterMetadata;
  @Column('boolean', { default: false }) allowPlainFtp!: boolean;
  @Column('boolean', { default: false }) forwardSupplements!: boolean;
  @Column('boolean', { default: false }) allowsSealedDelivery!: boolean;
  @Column('boolean', { default: false }) allowsMetadataNotices!: boolean;
  @Column('boolean', { default: false }) openLicenceLiftsEmbargo!: boolean;
  /** Of an overlay journal: its articles pass no filter, and go to these repositories and to no other. */
  @Column('text', { array: true, nullable: true }) archives!: string[] | null;
  /** The absolute path of the publisher's own XSLT stylesheet. */
  @Column('text', { nullable: true }) stylesheet!: string | null;
  /** Gets the digest of rejected files, as do the publisher's users. */
  @Column('text', { nullable: true }) email!: string | null;
}
