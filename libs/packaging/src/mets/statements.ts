import { type ArticleRecord, type Author, creatorCountry, plainText, plainTitle } from '@peer/domain';
import { languageTag } from '@peer/metadata';
import { DC, DCTERMS, entity, EPRINT, literal, pointer, type Statement } from './epdcx.js';

/** The broker's importer tells the descriptions apart by how their ids begin. */
export const WORK = 'sword-mets-epdcx-1';
export const EXPRESSION = 'sword-mets-expr-1';

export function doiUrl({ doi }: ArticleRecord): string | undefined {
  // Half a surrogate pair cannot be encoded.
  const path = doi && encodeURI(doi.replace(/\p{Cs}/gu, '')).replace(/[#?]/g, encodeURIComponent);
  return path && `https://doi.org/${path}`;
}

function invertedName({ surname, givenNames, suffix }: Author): string {
  return [surname, givenNames, suffix].filter(Boolean).join(', ');
}

/** `Journal of Examples 12(3), 101-110`, which is also how the broker's importer takes it apart. */
export function citation({ journalTitle, volume, issue, firstPage, lastPage, articleNumber }: ArticleRecord): string {
  const numbering = `${volume ?? ''}${issue ? `(${issue})` : ''}`;
  const pages = [firstPage, lastPage].filter(Boolean).join('-') || articleNumber;
  return [[journalTitle, numbering].filter(Boolean).join(' '), pages].filter(Boolean).join(', ');
}

/** What both METS packages say of the work, but for its creators. */
export function workStatements(record: ArticleRecord): Statement[] {
  const { abstract = [], keywords = [] } = record;
  return [
    entity('ScholarlyWork'),
    literal(`${DC}title`, plainTitle(record)),
    literal(`${DCTERMS}abstract`, abstract.map(plainText).join(' ')),
    literal(`${DC}identifier`, doiUrl(record), { sesURI: `${DCTERMS}URI` }),
    literal(`${DC}identifier`, record.doi ? undefined : record.publisherArticleId),
    ...keywords.map((keyword) => literal(`${DC}subject`, keyword)),
    // PEER's place for the corresponding author's country. A depot that receives the package filters by it.
    literal(`${DC}coverage`, creatorCountry(record)?.code, { vesURI: `${DCTERMS}ISO3166` }),
    pointer(`${EPRINT}terms/isExpressedAs`, { valueRef: EXPRESSION }),
  ];
}

/** Persons, then groups. `referTo` gives the id of a person's own description. */
export function creatorStatements(
  { authors = [], collaborations = [] }: ArticleRecord,
  referTo?: (place: number) => string,
): Statement[] {
  return [
    ...authors.map((author, place) => literal(`${DC}creator`, invertedName(author), { valueRef: referTo?.(place) })),
    ...collaborations.map((name) => literal(`${DC}creator`, name)),
  ];
}

/** What both say of the accepted manuscript. Importers take `available` for the date of issue, never for an embargo. */
export function expressionStatements(record: ArticleRecord): Statement[] {
  return [
    entity('Expression'),
    literal(`${DC}language`, languageTag(record.language), { vesURI: `${DCTERMS}RFC3066` }),
    literal(`${DCTERMS}available`, record.publicationDate, { sesURI: `${DCTERMS}W3CDTF` }),
    literal(`${DC}publisher`, record.publisherName),
    literal(`${EPRINT}terms/copyrightHolder`, record.copyright),
  ];
}
