import type { ArchiveKind, PdfEntry } from '@peer/archive';
import type { Problem, Supplement } from '@peer/domain';

/** An entry that may describe articles: on the shelf, or with the reason why it could not be put there. */
export type MetadataEntry = { name: string; kind: 'xml' | 'csv' } & ({ sha256: string } | { problem: Problem });

export interface ArchiveContents {
  kind: ArchiveKind;
  metadata: MetadataEntry[];
  pdfs: PdfEntry[];
  /** Every entry that is no PDF. */
  others?: Supplement[];
}

/** What a received file holds. Plain JSON, so that it can wait in a row between two stages. */
export type Contents = { kind: 'xml' | 'csv' } | ArchiveContents;
