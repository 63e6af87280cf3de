const ARCHIVE = /\.(?:zip|tar|tgz|tar\.gz)$/i;
const DOCUMENT = /\.(?:xml|nxml|tei|csv|tsv|pdf)$/i;
const CHECKSUM = /\.md5(?:sum)?(?:\.txt)?$/i;
const TEMPORARY = /^[.~]|(?:~|\.(?:part|partial|filepart|tmp|temp|upload|uploading|incomplete|crdownload))$/i;

/** `unsure` may be either: a client's own kind of temporary name, or a file sent without a known extension. */
export type NameKind = 'submission' | 'checksum' | 'temporary' | 'unsure';

export function kindOfName(fileName: string): NameKind {
  if (TEMPORARY.test(fileName)) return 'temporary';
  if (CHECKSUM.test(fileName)) return 'checksum';
  return ARCHIVE.test(fileName) || DOCUMENT.test(fileName) ? 'submission' : 'unsure';
}

export function isArchiveName(fileName: string): boolean {
  return ARCHIVE.test(fileName);
}

export function isDocumentName(fileName: string): boolean {
  return DOCUMENT.test(fileName);
}

/** One key for a file and for both names that its checksum file may have. */
export function checksumKey(path: string): string {
  return path.replace(CHECKSUM, '').replace(ARCHIVE, '').toLowerCase();
}

/** The id in `<PublisherArticleId>_<yymmddhhmmss>.zip`; of another name, all but its extension. */
export function articleIdOfName(fileName: string): string | null {
  const stem = ARCHIVE.test(fileName) ? fileName.replace(ARCHIVE, '') : fileName.replace(DOCUMENT, '');
  return stem.replace(/_(?:\d{2})?\d{12}$/, '') || null;
}
