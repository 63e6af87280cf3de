import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { type ChecksumDemand, describeLimit, isDocumentName, kindOfName, type Limits } from '@peer/domain';
import { PACKAGINGS, type Packaging, packagingUri } from '@peer/packaging';
import { SWORD } from '@peer/sword';
import { statedMd5 } from '../routing/content-md5.js';
import { fileName as fileNameRule } from '../routing/values.js';
import { fileNameIn } from './disposition.js';
import { SwordError, type Version } from './sword-error.js';

export interface DepositRequest {
  fileName: string;
  /** In lower-case hex. */
  md5: string | null;
  packaging: string | null;
  noOp: boolean;
  verbose: boolean;
  userAgent: string | null;
}

export interface Depositor {
  id: string;
  checksum: ChecksumDemand;
}

type Header = (...names: string[]) => string | undefined;

/** What the depot sends, it also reads. `Binary` is what SWORD 2 calls a deposit without a packaging. */
export function packagingsOf(version: Version): string[] {
  const sent = (Object.keys(PACKAGINGS) as Packaging[]).map((name) => packagingUri(name, `sword${version}`));
  return [...new Set([...sent, `${SWORD}package/Binary`])];
}

const loosely = (uri: string): string => uri.toLowerCase().replace(/\/$/, '');
const KNOWN_PACKAGINGS = new Set([...packagingsOf(1), ...packagingsOf(2)].map(loosely));

function readPackaging(header: Header, version: Version): string | null {
  const packaging = header('packaging', 'x-packaging');
  if (packaging && !KNOWN_PACKAGINGS.has(loosely(packaging))) {
    const message = `The depot does not read the packaging ${packaging}. Name none for a publisher's ZIP, or one of ${packagingsOf(version).join(', ')}.`;
    throw new SwordError('content', message);
  }
  if (/^(multipart\/|application\/atom\+xml)/i.test(header('content-type') ?? ''))
    throw new SwordError(
      'content',
      'Send the package itself as the body, with its metadata inside: no form or Atom entry.',
    );
  return packaging ?? null;
}

function readFlag(header: Header, name: string): boolean {
  const value = header(name.toLowerCase())?.toLowerCase() ?? 'false';
  if (value !== 'true' && value !== 'false') throw new SwordError('badRequest', `${name} must be true or false.`);
  return value === 'true';
}

/** A file that is named `.zip` is never read as a table, and may have to have a checksum. */
function extensionFor(contentType = ''): string {
  if (/^text\/(csv|tab-separated-values)\s*(;|$)/i.test(contentType)) return 'csv';
  return /^[^;]*[/+]xml\s*(;|$)/i.test(contentType) ? 'xml' : 'zip';
}

function readFileName(header: Header, version: Version): string {
  const given = fileNameIn(header('content-disposition') ?? '');
  // A name stands in for a missing article id, so one fixed name would join different articles.
  if (!given && version === 1) return `deposit-${randomUUID()}.${extensionFor(header('content-type'))}`;
  const { data: name } = fileNameRule.safeParse(given);
  if (!name)
    throw new SwordError(
      'badRequest',
      'Name the file in at most 255 characters, as in Content-Disposition: attachment; filename=a17.zip.',
    );
  if (kindOfName(name) === 'checksum')
    throw new SwordError('badRequest', `${name} is a checksum file. Give the sum as the Content-MD5 of its package.`);
  return name;
}

/** All that can be judged before the body is read. Either version's spelling of a header is taken in both. */
export function readDepositRequest(
  headers: IncomingHttpHeaders,
  version: Version,
  depositor: Depositor,
  limits: Limits,
): DepositRequest {
  const header: Header = (...names) => names.map((name) => headers[name]?.toString().trim()).find(Boolean);
  if ((header('on-behalf-of', 'x-on-behalf-of') ?? depositor.id) !== depositor.id)
    throw new SwordError('mediationNotAllowed', 'A publisher deposits only for itself. Leave On-Behalf-Of out.');
  const packaging = readPackaging(header, version);
  if (readFlag(header, 'In-Progress'))
    throw new SwordError(
      'badRequest',
      'A deposit cannot be continued. Send it whole, with In-Progress: false. Later metadata is a deposit of its own.',
    );
  const fileName = readFileName(header, version);
  const length = Number(header('content-length') ?? (header('transfer-encoding') ? NaN : 0));
  if (length === 0) throw new SwordError('badRequest', `${fileName} is empty. Send the package as the body.`);
  if (length > limits.uploadBytes)
    throw new SwordError('tooLarge', `${fileName} is larger than ${describeLimit(limits, 'uploadBytes')}.`);
  const md5 = statedMd5(header('content-md5'));
  if (!md5 && depositor.checksum === 'required' && !isDocumentName(fileName))
    throw new SwordError('badRequest', `Your account requires checksums. Send ${fileName} with a Content-MD5 header.`);
  const [noOp, verbose] = [readFlag(header, 'X-No-Op'), readFlag(header, 'X-Verbose')];
  return { fileName, md5, packaging, noOp, verbose, userAgent: header('user-agent') ?? null };
}
