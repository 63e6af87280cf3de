import { posix } from 'node:path';
import { isPaperwork, isSideFile, isSideFolder, wordsOf } from './side-files.js';

/** Checksums, packing lists, schemas, and what editors and typesetters leave behind. */
const PACKING =
  /(?:^|\/)\.|~$|\.(?:md5|sha\d*|sfv|sig|asc|dtd|ent|mod|xsd|xslt?|css|bak|tmp|part|lnk|log|aux|bbl|bib|bst|cls|sty)$|(?:^|\/)(?:(?:md5|sha\d*|check)sums?|bagit|bag-info|mimetype)(?:\.\w+)?$|manifest[^/]*$/i;
/** What can hold data, pictures, sound or code, but hardly a manuscript. */
const MATERIAL =
  /\.(?:[ct]sv|xls[xm]?|ods|sav|dta|rds|rdata|mat|h5|hdf5|nc|fits|parquet|cif|pdb|mol|sdf|fa|fasta|fastq|nex|nwk|vcf|kml|geojson|png|jpe?g|gif|tiff?|svg|eps|bmp|webp|mp[34g]|mpeg|mov|avi|wmv|webm|mkv|wav|flac|ogg|stl|r|py|m|ipynb)$/i;
const TABLE = /\.(?:[ct]sv|xls[xm]?|ods)$/i;
const DATA_NAME = /^(?:(?:raw|source|research) )?data(?: ?sets?)?(?: s)?(?: \d+)?$/;
/** Also beside a word such as "figures", and in a folder of supplements. Pages may come as pictures. */
const FULL_TEXT =
  /\b(?:manuscript|full ?text|main ?text|proofs?|galley|preprint|postprint|page \d+)\b|^(?:main|article|paper)$/;
const SUPPLEMENT = /\b(?:supp\w*|esm|si|appendix|s \d+)\b/;

/** Whether a file may go to repositories beside the full text, going by its name. What could be a manuscript must be named as something else, or be listed in the metadata. */
export function isSupplementName(name: string, isListed = false): boolean {
  if (PACKING.test(name) || isPaperwork(name)) return false;
  const words = wordsOf(posix.parse(name).name);
  if (/\bmeta ?data\b/.test(words) && !SUPPLEMENT.test(words)) return false;
  // Elsewhere, it may be about the whole consignment.
  if (words === 'readme') return posix.dirname(name).split('/').some(isSideFolder);
  if (FULL_TEXT.test(words) && !TABLE.test(name)) return SUPPLEMENT.test(words) && isSideFile(posix.basename(name));
  return (
    isListed || MATERIAL.test(name) || isSideFile(name) || (DATA_NAME.test(words) && !/\.(?:xml|json)$/i.test(name))
  );
}
