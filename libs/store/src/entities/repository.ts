import type { IsoDate, MatchRules, Reason, RECEIVES, SlashSpelling } from '@peer/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** How far the sending of earlier articles has come. */
export interface Backfill {
  askedAt: string;
  /** Articles are gone through by id: those above `after`, up to `last`. */
  after: number;
  last: number;
  expected: number;
  queued: number;
  /** Those that proved not free to leave. */
  skipped: number;
}

@Entity('repositories')
export class Repository {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text', { default: 'sword1' }) protocol!: string;
  /** Null only for a repository that picks its packages up. */
  @Column('text', { nullable: true }) url!: string | null;
  @Column('text', { nullable: true }) serviceDocumentUrl!: string | null;
  @Column('text', { nullable: true }) username!: string | null;
  @Column('text', { nullable: true }) encryptedPassword!: string | null;
  @Column('text', { nullable: true }) encryptedPrivateKey!: string | null;
  /** The SHA-256 fingerprint of an SFTP server's key. */
  @Column('text', { nullable: true }) hostKey!: string | null;
  /** OpenSSH lines, with which it signs in to the depot over SFTP. */
  @Column('text', { array: true, default: '{}' }) publicKeys!: string[];
  /** With which it signs in to the depot to send usage logs. */
  @Column('text', { nullable: true }) usageUsername!: string | null;
  @Column('text', { nullable: true }) usagePasswordHash!: string | null;
  @Column('text', { nullable: true }) onBehalfOf!: string | null;
  @Column('text', { default: 'peer-tei' }) packaging!: string;
  /** In place of the packaging's own. */
  @Column('text', { nullable: true }) packagingUri!: string | null;
  @Column('text', { default: '_slsh_' }) slashInNames!: SlashSpelling;
  @Column('text', { name: 'md5_encoding', default: 'hex' }) md5Encoding!: 'hex' | 'base64';
  @Column('double precision', { default: 300 }) timeoutSeconds!: number;
  @Column('text', { default: 'ask' }) onUnconfirmed!: 'ask' | 'resend';
  @Column('integer', { default: 4 }) concurrency!: number;
  @Column('double precision', { nullable: true }) depositsPerMinute!: number | null;
  /** A private certificate authority, as PEM. */
  @Column('text', { nullable: true }) ca!: string | null;
  @Column('jsonb', { nullable: true }) treatment!: {
    accepted?: string[];
    rejected?: string[];
    pending?: string[];
  } | null;

  @Column('text', { default: 'all' }) receives!: (typeof RECEIVES)[number];
  @Column('jsonb', { nullable: true }) match!: MatchRules | null;
  @Column('text', { default: 'hold' }) embargo!: 'hold' | 'sealed';
  /** When it promised to keep sealed parcels dark. */
  @Column('date', { nullable: true }) agreementSignedOn!: IsoDate | null;
  @Column('boolean', { default: false }) metadataNotices!: boolean;

  @Column('text', { nullable: true }) webhookUrl!: string | null;
  @Column('text', { nullable: true }) encryptedWebhookSecret!: string | null;
  /** Who is mailed the day's entries of its feed. */
  @Column('text', { array: true, nullable: true }) dailyMail!: string[] | null;

  @Column('jsonb', { nullable: true }) backfill!: Backfill | null;

  /** Only a person, or a change of address or login, ends a pause. */
  @Column('boolean', { default: false }) paused!: boolean;
  /** Why it is paused or down. */
  @Column('text', { nullable: true }) reason!: Reason | null;
  @Column('text', { nullable: true }) message!: string | null;
  /** Nothing is sent before this moment: the repository is down, or its rate limit is reached. */
  @Column('timestamptz', { nullable: true }) notBefore!: Date | null;
  /** Tries in a row that found it down. */
  @Column('integer', { default: 0 }) downCount!: number;
  /** Doubtful answers in a row. */
  @Column('integer', { default: 0 }) doubtCount!: number;
}
