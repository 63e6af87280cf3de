import { describeLimit, Refusal } from '@peer/domain';
import type { SourceFile } from './source-file.js';

/** Text packs about tenfold; a bomb, about a thousandfold. */
const GREATEST_GROWTH = 100;

export function checkEntryCount({ source: { fileName, limits } }: SourceFile, count: number): void {
  if (count <= limits.archiveEntries) return;
  const limit = describeLimit(limits, 'archiveEntries');
  throw new Refusal(
    'too-large',
    `${fileName} has more entries than the limit of ${limit}. Send fewer files in one archive.`,
  );
}

/** Any archive may unpack to one largest PDF and one largest XML file; beyond that it must be of a plausible size. */
export function checkUnpackedSize({ source, size }: SourceFile, unpackedBytes: number): void {
  const { fileName, limits, whenTooLarge = 'Pack only the PDF and its metadata.' } = source;
  if (unpackedBytes <= Math.max(limits.pdfBytes + limits.xmlBytes, GREATEST_GROWTH * size)) return;
  throw new Refusal(
    'too-large',
    `${fileName} unpacks to over ${GREATEST_GROWTH} times its size, and to more than the limits of ` +
      `${describeLimit(limits, 'pdfBytes')} and ${describeLimit(limits, 'xmlBytes')} together. ${whenTooLarge}`,
  );
}

/** XML costs far more to read than to unpack, so the metadata of an archive has a lower ceiling of its own. */
export function checkMetadataSize({ source: { fileName, limits }, size }: SourceFile, metadataBytes: number): void {
  if (metadataBytes <= Math.max(limits.xmlBytes, GREATEST_GROWTH * size)) return;
  throw new Refusal(
    'too-large',
    `The metadata in ${fileName} unpacks to over ${GREATEST_GROWTH} times the size of the archive, and to more than ` +
      `the limit of ${describeLimit(limits, 'xmlBytes')}. Send fewer articles in one archive.`,
  );
}
