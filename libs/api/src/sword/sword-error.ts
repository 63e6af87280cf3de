import { Refusal } from '@peer/domain';
import { FolderError } from '@peer/ftp';
import { SWORD } from '@peer/sword';
import { Problem } from '../routing/problem.js';

export type Version = 1 | 2;

interface ErrorKind {
  status: number;
  href: string;
  /** Where SWORD 2 spells it otherwise. */
  sword2Href?: string;
}

const standard = (name: string): string => `${SWORD}error/${name}`;
/** SWORD keeps its own namespace for the errors that it defines. */
const own = (name: string): string => `urn:peer-depot:sword:error:${name}`;

const ERRORS = {
  badRequest: { status: 400, href: standard('ErrorBadRequest') },
  unauthorized: { status: 401, href: own('Unauthorized') },
  forbidden: { status: 403, href: own('Forbidden') },
  notFound: { status: 404, href: own('NotFound') },
  methodNotAllowed: { status: 405, href: own('MethodNotAllowed'), sword2Href: standard('MethodNotAllowed') },
  checksumMismatch: { status: 412, href: standard('ErrorChecksumMismatch') },
  mediationNotAllowed: { status: 412, href: standard('MediationNotAllowed') },
  tooLarge: { status: 413, href: standard('MAX_UPLOAD_SIZE_EXCEEDED'), sword2Href: standard('MaxUploadSizeExceeded') },
  content: { status: 415, href: standard('ErrorContent') },
  throttled: { status: 429, href: own('TooManyLogins') },
  // Not PEER's ErrorOnIngest, which says that nothing was stored: a commit may have been made, and its answer lost.
  fault: { status: 500, href: own('Fault') },
  // A client takes 503 for "not stored, come again", and 507 for a doubt.
  noRoom: { status: 503, href: own('NoRoom') },
} satisfies Record<string, ErrorKind>;

/** A refusal that is answered with a SWORD error document. */
export class SwordError extends Error {
  constructor(
    readonly kind: keyof typeof ERRORS,
    summary: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(summary);
  }

  get status(): number {
    return ERRORS[this.kind].status;
  }

  hrefIn(version: Version): string {
    const { href, sword2Href = href }: ErrorKind = ERRORS[this.kind];
    return version === 2 ? sword2Href : href;
  }
}

/** Null for a fault of the depot's own. */
export function swordErrorOf(error: unknown): SwordError | null {
  if (error instanceof SwordError) return error;
  if (error instanceof Problem) return new SwordError(error.status === 403 ? 'forbidden' : 'badRequest', error.message);
  if (error instanceof Refusal)
    return new SwordError(error.reason === 'checksum-mismatch' ? 'checksumMismatch' : 'content', error.message);
  if (!(error instanceof FolderError)) return null;
  return error.kind === 'too-large'
    ? new SwordError('tooLarge', error.message)
    : new SwordError('noRoom', error.message, { 'Retry-After': '600' });
}
