import type { ArticleRecord, Author, Funder } from '@peer/domain';
import { block, type Markup } from '@peer/metadata';
import type { PackageContents, PackageFormat } from './format.js';
import { DC, DCTERMS, description, entity, EPRINT, literal, pointer, wrapped } from './mets/epdcx.js';
import { documentDivs, metsFiles, pdfName } from './mets/manifest.js';
import {
  citation,
  creatorStatements,
  doiUrl,
  EXPRESSION,
  expressionStatements,
  WORK,
  workStatements,
} from './mets/statements.js';
import { safelyNamed } from './supplement-files.js';

const BROKER = 'http://opendepot.org/broker/elements/1.0/';
const AFFILIATION = `${EPRINT}terms/affiliatedInstitution`;
const [MANIFESTATION, COPY] = ['sword-mets-manifest-1', 'sword-mets-copy-1'];

const personId = (place: number): string => `person-${place + 1}`;
/** The importer reads a funder's name out of this id. */
const funderId = ({ name }: Funder): string => `funder ${name}`;
const institutionsOf = ({ affiliations }: Author): string[] => affiliations.map((one) => one.institution ?? one.text);

function person(author: Author, place: number): Markup | undefined {
  return description(personId(place), [
    entity('Person'),
    literal(`${DC}givenname`, author.givenNames),
    literal(`${DC}familyname`, author.surname),
    literal('http://xmlns.com/foaf/0.1/mbox', author.emails[0]),
    literal('http://opendepot.org/reference/rjb/orcid', author.orcid),
    ...institutionsOf(author).map((name) => literal(AFFILIATION, name)),
  ]);
}

function descriptions(record: ArticleRecord): (Markup | undefined)[] {
  const { authors = [], funders = [], journalTitle, issns, volume, issue, firstPage, lastPage } = record;
  // The importer takes a lone number for a count of pages.
  const pages = firstPage && lastPage && `${firstPage}-${lastPage}`;
  const journal = { publication: journalTitle, issn: issns?.[0], volume, issue, pages };
  return [
    description(WORK, [
      ...workStatements(record),
      ...creatorStatements(record, personId),
      ...[...new Set(authors.flatMap(institutionsOf))].map((name) => literal(AFFILIATION, name)),
      ...funders.map((one) =>
        literal('http://www.loc.gov/loc.terms/relators/FND', one.name, { valueRef: funderId(one) }),
      ),
    ]),
    description(EXPRESSION, [
      ...expressionStatements(record),
      pointer(`${DC}type`, { vesURI: `${EPRINT}terms/Type`, valueURI: `${EPRINT}entityType/JournalArticle` }),
      pointer(`${EPRINT}terms/status`, { vesURI: `${EPRINT}terms/status`, valueURI: `${EPRINT}status/PeerReviewed` }),
      pointer(`${EPRINT}terms/isManifestedAs`, { valueRef: MANIFESTATION }),
    ]),
    description(MANIFESTATION, [
      entity('Manifestation'),
      literal(`${DCTERMS}bibliographicCitation`, citation(record)),
      ...Object.entries(journal).map(([name, value]) => literal(BROKER + name, value)),
      pointer(`${EPRINT}terms/isAvailableAs`, { valueRef: COPY }),
    ]),
    description(COPY, [entity('Copy'), literal(`${DCTERMS}license`, record.licence?.url)]),
    ...authors.map(person),
    ...funders.map((one) =>
      description(
        funderId(one),
        one.awards.map((award) => literal(`${EPRINT}terms/grantNumber`, award)),
      ),
    ),
  ];
}

/** The section is there even with no embargo: the importer takes it for granted. */
function rights({ record, supplements, distributionDate }: PackageContents): Markup | undefined {
  const statements = [
    pointer(`${DCTERMS}accessRights`, {
      vesURI: `${EPRINT}terms/accessRights`,
      valueRef: `${EPRINT}accessRights/RestrictedAccess`,
    }),
    literal(`${DCTERMS}available`, distributionDate, { sesURI: `${DCTERMS}W3CDTF` }),
  ];
  const embargoes =
    (record.embargoMonths || record.embargoEndsOn) && distributionDate
      ? documentDivs(supplements).map((div) => description(div, statements, doiUrl(record)))
      : [];
  return block('amdSec', { ID: 'sword-mets-adm-1' }, [
    block('rightsMD', { ID: 'sword-mets-amdRights-1' }, [wrapped('RJ-BROKER', embargoes)]),
  ]);
}

/** The Repository Junction Broker's METS, for EPrints with the broker's importer. Stock DSpace refuses its profile. */
export const METS_BROKER: PackageFormat = {
  uri: 'http://opendepot.org/broker/1.0',
  carriesEmbargoDate: true,
  carriesSupplements: true,
  files: (contents) =>
    metsFiles({
      profile: 'RJB METS SIP Profile 1.0',
      descriptions: descriptions(contents.record),
      amdSec: rights(contents),
      pdf: { name: `1/${pdfName(contents.stem)}`, bytes: contents.pdf },
      // Each document has a numbered folder.
      supplements: safelyNamed(contents.supplements, ['mets.xml']).map(({ name, bytes }, place) => ({
        name: `${place + 2}/${name}`,
        bytes,
      })),
    }),
};
