import type { RichText } from '@peer/domain';

export const VERSION_STATUSES = ['submitted', 'public', 'rejected', 'withdrawn'] as const;

export interface PaperUrl {
  /** In lower case: `pdf`, `ps`, `repository-summary-page`. */
  format: string;
  url: string;
}

export interface PaperAuthor {
  name: string;
  isPerson: boolean;
  affiliations: string[];
}

export interface PaperVersion {
  number: number;
  status: (typeof VERSION_STATUSES)[number];
  title: RichText;
  abstract: RichText;
  authors: PaperAuthor[];
  urls: PaperUrl[];
  keywords: string[];
  categories: string[];
}

/** What a repository says of a paper. */
export interface PaperMetadata {
  publicId: string | null;
  latestUrls: PaperUrl[];
  /** The oldest first, and at least one. */
  versions: PaperVersion[];
}

/** A repository may call a version public before it can give what RIOJA demands of one. */
export function isReadable({ status, title, authors, urls }: PaperVersion): boolean {
  return status === 'public' && title.length > 0 && authors.length > 0 && urls.length > 0;
}

/** The version that an editor would read. */
export function currentVersion({ versions }: PaperMetadata): PaperVersion {
  return (versions.findLast(isReadable) ?? versions.at(-1)) as PaperVersion;
}

/** An update that is pending or was rejected leaves the paper as it was. */
export function availability({ versions }: PaperMetadata): 'public' | 'pending' | 'withdrawn' | 'rejected' {
  if (versions.findLast(({ status }) => status === 'public' || status === 'withdrawn')?.status === 'withdrawn')
    return 'withdrawn';
  if (versions.some(isReadable)) return 'public';
  return versions.every(({ status }) => status === 'rejected') ? 'rejected' : 'pending';
}

export function pdfUrls(urls: PaperUrl[]): string[] {
  return urls.filter(({ format }) => format === 'pdf').map(({ url }) => url);
}

export function pdfUrl(urls: PaperUrl[]): string | null {
  return pdfUrls(urls)[0] ?? null;
}

export function landingUrls(urls: PaperUrl[]): string[] {
  return urls.filter(({ format }) => format === 'repository-summary-page').map(({ url }) => url);
}

/** The best address for a reader. */
export function pageUrl(urls: PaperUrl[]): string | null {
  return landingUrls(urls)[0] ?? pdfUrl(urls) ?? urls[0]?.url ?? null;
}
