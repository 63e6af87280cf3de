export type { Package, PackageContents } from './format.js';
export {
  buildPackage,
  carriesSupplements,
  carriesEmbargoDate,
  PACKAGINGS,
  packagingUri,
  type Packaging,
  wantsPublisherXml,
} from './packagings.js';
