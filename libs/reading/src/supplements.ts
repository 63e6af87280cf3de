import {
  archiveEntries,
  fileOwners,
  isSideFile,
  isSupplementName,
  type Owner,
  type PdfEntry,
  type Source,
  SourceFile,
} from '@peer/archive';
import type { Problem, Supplement, Supplements } from '@peer/domain';
import type { ArchiveContents } from './contents.js';
import { problemOf } from './refusals.js';
import { whole } from './shelf.js';

const contentKey = ({ size, crc32 }: PdfEntry): string => `${size} ${crc32}`;

/**
 * The supplementary files of each owner, in the archive's order. They are only listed: their bytes stay in the archive.
 * `metadataNames` are all entries that describe an article, or look as if they did.
 */
export function supplementsOf(
  { pdfs, others = [] }: ArchiveContents,
  owners: Owner[],
  fullTexts: PdfEntry[],
  metadataNames: Set<string>,
): Map<Owner, Supplement[]> {
  const taken = new Set(fullTexts.map(contentKey));
  const spare = pdfs.filter((pdf) => !taken.has(contentKey(pdf)));
  const listed = new Set(owners.flatMap((owner) => owner.listed ?? []));
  const candidates = [...spare, ...others]
    .filter(({ name, size }) => size > 0 && !metadataNames.has(name) && isSupplementName(name, listed.has(name)))
    .sort((one, other) => one.index - other.index);
  const found = new Map<Owner, Supplement[]>();
  if (candidates.length === 0) return found;
  const strays = spare
    .map(({ name }) => name)
    .filter((name) => !isSideFile(name) && !isSupplementName(name, listed.has(name)));
  const ownerOf = fileOwners(owners, strays);
  for (const { index, name, size } of candidates) {
    const owner = ownerOf(name);
    if (owner)
      found
        .set(owner, found.get(owner) ?? [])
        .get(owner)
        ?.push({ index, name, size });
  }
  return found;
}

export interface TakenSupplements {
  files: { name: string; bytes: Buffer }[];
  damaged: Problem[];
}

/** Reads them from the received archive in one walk, since a tar file can be read in no other way. */
export async function takeSupplements(source: Source, { archive, files }: Supplements): Promise<TakenSupplements> {
  const taken: TakenSupplements = { files: [], damaged: [] };
  const wanted = new Set(files.map(({ index }) => index));
  if (wanted.size === 0) return taken;
  return SourceFile.with(source, async (file) => {
    for await (const entry of archiveEntries(file, archive)) {
      if (!wanted.delete(entry.index)) continue;
      await whole(entry.chunks()).then(
        (bytes) => taken.files.push({ name: entry.name, bytes }),
        (error) => taken.damaged.push(problemOf(error)),
      );
      if (wanted.size === 0) return taken;
    }
    throw new Error(`${source.path} no longer holds the entries that it held when it was unpacked.`);
  });
}
