import type { PackageFormat } from './format.js';
import { pdfWithTei } from './peer-tei.js';
import { safelyNamed } from './supplement-files.js';

/** The PDF with the publisher's own XML, byte for byte. Where there is none, the depot's TEI stands in. */
export const SIMPLE_ZIP: PackageFormat = {
  uri: 'http://purl.org/net/sword/package/SimpleZip',
  wantsPublisherXml: true,
  carriesSupplements: true,
  files(contents) {
    const { stem, pdf, publisherXml } = contents;
    const supplements = safelyNamed(contents.supplements).map(({ name, bytes }) => ({
      name: `supplements/${name}`,
      bytes,
    }));
    if (!publisherXml) return [...pdfWithTei(contents), ...supplements];
    return [{ name: `${stem}.pdf`, bytes: pdf }, { name: `${stem}.xml`, bytes: publisherXml }, ...supplements];
  },
};
