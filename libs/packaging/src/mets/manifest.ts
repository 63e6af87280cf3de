import { createHash } from 'node:crypto';
import { metsSpelling } from '@peer/domain';
import { block, element, type Markup, xmlDocument } from '@peer/metadata';
import type { PackageFile } from '../format.js';
import { mediaTypeOf } from '../supplement-files.js';
import { wrapped } from './epdcx.js';

const DESCRIPTION_ID = 'sword-mets-dmd-1';
const fileId = (place: number): string => `sword-mets-file-${place + 1}`;

interface Manifest {
  profile: string;
  descriptions: (Markup | undefined)[];
  amdSec?: Markup;
  /** DSpace takes a pointer directly under the top div for the primary file. */
  marksPrimaryFile?: boolean;
  /** Its name is its path in the package. */
  pdf: PackageFile;
  supplements: PackageFile[];
}

/** The ids of the documents: the PDF, then each supplementary file. */
export function documentDivs(supplements: PackageFile[] = []): string[] {
  return Array.from({ length: supplements.length + 1 }, (_, place) => `sword-mets-div-${place + 1}`);
}

export function pdfName(stem: string): string {
  return `${metsSpelling(stem)}.pdf`;
}

function fileElement({ name, bytes }: PackageFile, place: number): Markup | undefined {
  const facts = {
    MIMETYPE: mediaTypeOf(name),
    SIZE: String(bytes.length),
    CHECKSUM: createHash('md5').update(bytes).digest('hex'),
    CHECKSUMTYPE: 'MD5',
  };
  return block('file', { ID: fileId(place), ...facts }, [element('FLocat', { LOCTYPE: 'URL', 'xlink:href': name })]);
}

/** The manifest and the files. The manifest is first, because EPrints reads the first XML file that it finds. */
export function metsFiles({
  profile,
  descriptions,
  amdSec,
  marksPrimaryFile,
  pdf,
  supplements,
}: Manifest): PackageFile[] {
  const agent = element('agent', { ROLE: 'DISSEMINATOR', TYPE: 'ORGANIZATION' }, element('name', {}, 'PEER Depot'));
  const files = [pdf, ...supplements];
  const pointer = (place: number): Markup | undefined => element('fptr', { FILEID: fileId(place) });
  const item = block('div', { DMDID: DESCRIPTION_ID, TYPE: 'SWORD Object' }, [
    marksPrimaryFile ? pointer(0) : undefined,
    ...documentDivs(supplements).map((id, place) => block('div', { ID: id, TYPE: 'File' }, [pointer(place)])),
  ]);
  const namespaces = { xmlns: 'http://www.loc.gov/METS/', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };
  const mets = block('mets', { ...namespaces, PROFILE: profile }, [
    block('metsHdr', {}, [agent]),
    block('dmdSec', { ID: DESCRIPTION_ID }, [wrapped('EPDCX', descriptions)]),
    amdSec,
    block('fileSec', {}, [block('fileGrp', { USE: 'CONTENT' }, files.map(fileElement))]),
    block('structMap', { TYPE: 'LOGICAL' }, [item]),
  ]);
  return [{ name: 'mets.xml', bytes: Buffer.from(xmlDocument(mets)) }, ...files];
}
