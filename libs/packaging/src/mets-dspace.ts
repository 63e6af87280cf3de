import type { ArticleRecord } from '@peer/domain';
import type { PackageFormat } from './format.js';
import { DC, description, EPRINT, literal, pointer } from './mets/epdcx.js';
import { metsFiles, pdfName } from './mets/manifest.js';
import {
  citation,
  creatorStatements,
  EXPRESSION,
  expressionStatements,
  WORK,
  workStatements,
} from './mets/statements.js';
import { safelyNamed } from './supplement-files.js';

/** DSpace drops the journal, its ISSN and the publisher, so the citation carries them. */
function fullCitation(record: ArticleRecord): string {
  const { publisherName, publicationDate, issns = [] } = record;
  const imprint = [publisherName, publicationDate?.slice(0, 4)].filter(Boolean).join(', ');
  return [citation(record), imprint, issns.length > 0 && `ISSN ${issns.join(', ')}`].filter(Boolean).join('. ');
}

/** METS with EPDCX, as stock DSpace and EPrints ingest it. */
export const METS_DSPACE: PackageFormat = {
  uri: 'http://purl.org/net/sword-types/METSDSpaceSIP',
  sword2Uri: 'http://purl.org/net/sword/package/METSDSpaceSIP',
  carriesSupplements: true,
  files: ({ stem, record, pdf, supplements }) =>
    metsFiles({
      profile: 'DSpace METS SIP Profile 1.0',
      descriptions: [
        description(WORK, [...workStatements(record), ...creatorStatements(record)]),
        description(EXPRESSION, [
          ...expressionStatements(record),
          pointer(`${DC}type`, { vesURI: `${EPRINT}terms/Type`, valueURI: `${EPRINT}type/JournalArticle` }),
          pointer(`${EPRINT}terms/status`, {
            vesURI: `${EPRINT}terms/Status`,
            valueURI: `${EPRINT}status/PeerReviewed`,
          }),
          literal(`${EPRINT}terms/bibliographicCitation`, fullCitation(record)),
        ]),
      ],
      marksPrimaryFile: true,
      pdf: { name: pdfName(stem), bytes: pdf },
      supplements: safelyNamed(supplements, ['mets.xml', pdfName(stem)]),
    }),
};
