import { counted, type Reason } from '@peer/domain';
import type { Sample } from './import/outcome.js';

/** The record of a file that a repository sent. The file itself is not kept. */
export interface UsageUpload {
  id: number;
  repository: string;
  fileName: string;
  channel: string;
  size: number;
  receivedAt: Date;
  /** Why it was refused. */
  reason: Reason | null;
  message: string;
  added: number;
  repeated: number;
  mapped: number;
  unreadable: number;
  samples: Sample[];
}

export const UPLOAD = `id, repository_id AS repository, file_name AS "fileName", channel, size, received_at AS "receivedAt",
  reason, message, added, repeated, mapped, unreadable, samples`;

type Counts = Pick<UsageUpload, 'added' | 'repeated' | 'mapped' | 'unreadable'>;

export function isAllUnreadable({ added, repeated, mapped, unreadable }: Counts): boolean {
  return unreadable > 0 && added + repeated + mapped === 0;
}

export function summaryOf(counts: Counts): string {
  const { added, repeated, mapped, unreadable } = counts;
  const ofLogs = [`${counted(added, 'request')} added`, `${repeated.toLocaleString('en')} known already`];
  return `${[
    ...(mapped === 0 || added + repeated > 0 ? ofLogs : []),
    ...(mapped > 0 ? [`${counted(mapped, 'identifier')} mapped`] : []),
    counted(unreadable, 'unreadable line'),
  ].join(', ')}.`;
}
