import { crc32 } from 'node:zlib';
import {
  archiveEntries,
  checkMetadataSize,
  kindOfBytes,
  type ArchiveEntry,
  type ArchiveKind,
  type PdfEntry,
  type SourceFile,
} from '@peer/archive';
import { Refusal, type Supplement } from '@peer/domain';
import type { ArchiveContents, MetadataEntry } from './contents.js';
import { missingMetadata, oversizedMetadata, problemOf } from './refusals.js';
import { shelve, whole, type Chunks, type Shelf } from './shelf.js';

const XML_NAME = /\.(?:n?xml|tei|jats|xml\.meta)$/i;
const CSV_NAME = /\.[ct]sv$/i;
const PDF_NAME = /\.pdf$/i;
/** What follows the last dot of `pone.0012345` is no extension. */
const HAS_EXTENSION = /\.(?=\d?[a-z])[a-z\d]{1,8}$/i;
const LARGEST_SNIFFED_BYTES = 16 * 1024 * 1024;
/** Office documents are ZIPs full of XML. */
const OFFICE_PART = /^(?:xl\/workbook\.xml|word\/document\.xml|ppt\/presentation\.xml|content\.xml)$/;

/** Puts an archive's metadata files on the shelf, within the limits. */
class MetadataCollection {
  readonly entries: MetadataEntry[] = [];
  private bytes = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly shelf: Shelf,
  ) {}

  async add({ name, size }: ArchiveEntry, kind: 'xml' | 'csv', content: Chunks): Promise<void> {
    const { fileName, limits } = this.file.source;
    if (size > limits.xmlBytes) {
      this.entries.push({ name, kind, problem: problemOf(oversizedMetadata(`${name} in ${fileName}`, limits)) });
      return;
    }
    checkMetadataSize(this.file, (this.bytes += size));
    try {
      this.entries.push({ name, kind, sha256: (await shelve(this.shelf, content, size)).sha256 });
    } catch (error) {
      this.entries.push({ name, kind, problem: problemOf(error) });
    }
  }
}

/** It tells a copy from another PDF. A tar file states none, but must be read through in any case. */
async function crcOf(entry: ArchiveEntry): Promise<number> {
  if (entry.crc32 !== undefined) return entry.crc32;
  let sum = 0;
  for await (const chunk of entry.chunks()) sum = crc32(chunk, sum);
  return sum;
}

function refuseOfficeFile(fileName: string, names: string[]): void {
  const isPackage = names.includes('[Content_Types].xml') || names.includes('mimetype');
  if (!isPackage || !names.some((name) => OFFICE_PART.test(name))) return;
  throw new Refusal(
    'unsupported-file',
    `${fileName} is an office document. Save a spreadsheet as CSV; send a manuscript as a PDF, in a ZIP with its XML.`,
  );
}

export async function unpackArchive(file: SourceFile, kind: ArchiveKind, shelf: Shelf): Promise<ArchiveContents> {
  const [names, pdfs, others]: [string[], PdfEntry[], Supplement[]] = [[], [], []];
  const metadata = new MetadataCollection(file, shelf);
  for await (const entry of archiveEntries(file, kind)) {
    const { index, name, size } = entry;
    names.push(name);
    const isSniffed = !HAS_EXTENSION.test(name) && size <= LARGEST_SNIFFED_BYTES;
    const bytes = isSniffed ? await whole(entry.chunks()) : null;
    const sniffed = bytes && kindOfBytes(bytes);
    const isPdf = PDF_NAME.test(name) || sniffed === 'pdf';
    if (!isPdf) others.push({ index, name, size });
    if (isPdf) pdfs.push({ index, name, size, crc32: bytes ? crc32(bytes) : await crcOf(entry) });
    else if (XML_NAME.test(name)) await metadata.add(entry, 'xml', entry.chunks());
    else if (bytes && sniffed === 'xml') await metadata.add(entry, 'xml', [bytes]);
  }
  refuseOfficeFile(file.source.fileName, names);

  // Beside XML, a CSV file is the article's research data.
  if (metadata.entries.length === 0 && names.some((name) => CSV_NAME.test(name))) {
    for await (const entry of archiveEntries(file, kind)) {
      if (CSV_NAME.test(entry.name)) await metadata.add(entry, 'csv', entry.chunks());
    }
  }
  if (metadata.entries.length === 0) throw missingMetadata(file.source.fileName, names);
  return { kind, metadata: metadata.entries, pdfs, others };
}
