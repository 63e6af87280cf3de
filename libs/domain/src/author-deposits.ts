import type { Pathway } from './outgoing-names.js';

/** `reported` is a deposit that an author has made elsewhere. The others have come with a PDF. */
export const AUTHOR_DEPOSIT_STATES = ['waiting', 'review', 'matched', 'duplicate', 'rejected', 'reported'] as const;
export type AuthorDepositState = (typeof AUTHOR_DEPOSIT_STATES)[number];

export interface FullTexts {
  /** The publisher's. */
  fullTextSha256: string | null;
  authorPdfSha256?: string | null;
}

/** The one PDF that may leave. The other stays dark, and never stands in for it. */
export function outgoingPdf({ fullTextSha256, authorPdfSha256 = null }: FullTexts, pathway: Pathway): string | null {
  return pathway === 'author' ? authorPdfSha256 : fullTextSha256;
}
