import { createHash } from 'node:crypto';
import type { Package, PackageContents, PackageFormat } from './format.js';
import { METS_BROKER } from './mets-broker.js';
import { METS_DSPACE } from './mets-dspace.js';
import { PEER_TEI, PEER_TEI_2009 } from './peer-tei.js';
import { SIMPLE_ZIP } from './simple-zip.js';
import { zipOf } from './zip.js';

export const PACKAGINGS = {
  'peer-tei': PEER_TEI,
  'peer-tei-2009': PEER_TEI_2009,
  'mets-dspace': METS_DSPACE,
  'mets-broker': METS_BROKER,
  'simple-zip': SIMPLE_ZIP,
} satisfies Record<string, PackageFormat>;

export type Packaging = keyof typeof PACKAGINGS;

export function packagingUri(packaging: Packaging, protocol = 'sword1'): string {
  const { uri, sword2Uri = uri }: PackageFormat = PACKAGINGS[packaging];
  return protocol === 'sword2' ? sword2Uri : uri;
}

/** The same contents always give the same bytes, so a package can be built again instead of being kept. */
export function buildPackage(packaging: Packaging, contents: PackageContents): Package {
  const bytes = zipOf(PACKAGINGS[packaging].files(contents));
  return { fileName: `${contents.stem}.zip`, bytes, md5: createHash('md5').update(bytes).digest('hex') };
}

export function wantsPublisherXml(packaging: Packaging): boolean {
  return PACKAGINGS[packaging].wantsPublisherXml ?? false;
}

export function carriesEmbargoDate(packaging: string): boolean {
  const formats: Record<string, PackageFormat> = PACKAGINGS;
  return formats[packaging]?.carriesEmbargoDate ?? false;
}

export function carriesSupplements(packaging: Packaging): boolean {
  return PACKAGINGS[packaging].carriesSupplements ?? false;
}
