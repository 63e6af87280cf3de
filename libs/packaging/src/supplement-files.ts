import { posix } from 'node:path';
import type { PackageFile } from './format.js';

const LONGEST_STEM = 100;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=$|\.)/i;

/** A table of our own, so that no update of a library changes the bytes of a package. */
const MEDIA_TYPES = new Map(
  Object.entries({
    pdf: 'application/pdf',
    doc: 'application/msword',
    docx: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    xls: 'application/vnd.ms-excel',
    xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    pptx: 'application/vnd.openxmlformats-officedocument.presentationml.presentation',
    ods: 'application/vnd.oasis.opendocument.spreadsheet',
    odt: 'application/vnd.oasis.opendocument.text',
    csv: 'text/csv',
    tsv: 'text/tab-separated-values',
    txt: 'text/plain',
    xml: 'application/xml',
    json: 'application/json',
    zip: 'application/zip',
    gz: 'application/gzip',
    eps: 'application/postscript',
    png: 'image/png',
    gif: 'image/gif',
    jpg: 'image/jpeg',
    jpeg: 'image/jpeg',
    tif: 'image/tiff',
    tiff: 'image/tiff',
    svg: 'image/svg+xml',
    mp3: 'audio/mpeg',
    wav: 'audio/wav',
    mp4: 'video/mp4',
    mpg: 'video/mpeg',
    mov: 'video/quicktime',
    avi: 'video/x-msvideo',
  }),
);

export function mediaTypeOf(name: string): string {
  return MEDIA_TYPES.get(posix.extname(name).slice(1).toLowerCase()) ?? 'application/octet-stream';
}

function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '_')
    .replace(/\.{2,}/g, '.')
    .replace(/^[._-]+|[._]+$/g, '');
}

/** Under names that any file system takes and no importer decodes, and that differ from each other and from `reserved` in any letter case. */
export function safelyNamed(files: PackageFile[] = [], reserved: string[] = []): PackageFile[] {
  const used = new Set(reserved.map((name) => name.toLowerCase()));
  return files.map(({ name: given, bytes }) => {
    const parts = posix.parse(given);
    const stem = plain(plain(parts.name).slice(0, LONGEST_STEM)).replace(WINDOWS_DEVICE, '$&_') || 'supplement';
    const extension = plain(parts.ext.slice(0, 16)).replace(/^./, '.$&');
    let name = stem + extension;
    for (let copy = 2; used.has(name.toLowerCase()); copy += 1) name = `${stem}-${copy}${extension}`;
    used.add(name.toLowerCase());
    return { name, bytes };
  });
}
