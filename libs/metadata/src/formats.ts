import type { Omissions } from './xml/tree-builder.js';
import { select, type XmlElement } from './xml/tree.js';

export interface Format {
  /** Its stylesheet is `xslt/NAME.xsl`. TEI needs none. */
  name: string;
  /** `element/child` paths, of which any one identifies the format. The element may stand inside any wrapper. */
  signs: string;
  /** `element/child` paths to what the stylesheet never reads. Leaving the text out is most of the speed. */
  omit: string;
  /** Elements whose attributes the stylesheet reads, also within what is omitted. */
  outline?: string;
}

// prettier-ignore
const FORMATS: Format[] = [
  { name: 'jats', signs: 'article/front/article-meta', omit: 'article/body article/sub-article article/response article/floats-group article/floats-wrap back/ref-list back/app-group back/ack back/glossary back/sec article-meta/trans-abstract article-meta/supplementary-material article-meta/counts article-meta/conference article-meta/related-article', outline: 'supplementary-material inline-supplementary-material media sub-article response' },
  { name: 'elsevier', signs: 'article/item-info simple-article/item-info converted-article/item-info book-review/item-info exam/item-info document/*/item-info doc/serial-item full-text-retrieval-response/coredata', omit: 'article/floats article/tail simple-article/floats simple-article/simple-tail converted-article/floats converted-article/tail simple-article/body converted-article/body book-review/body book-review/simple-tail exam/floats exam/simple-tail document-properties/raw-text doc/rawtext meta/references meta/item-toc meta/attachment-metadata-doc full-text-retrieval-response/objects' },
  { name: 'springer', signs: 'Publisher/PublisherInfo Journal/JournalInfo Article/ArticleInfo Chapter/ChapterInfo', omit: 'Article/Body Article/ArticleBackmatter Chapter/Body Chapter/ChapterBackmatter Series/SeriesHeader Book/BookHeader' },
  { name: 'wiley', signs: 'component/header/publicationMeta', omit: 'component/body publicationMeta/selfCitationGroup contentMeta/supportingInformation' },
  { name: 'iop', signs: 'article/article-metadata/jnl-data', omit: 'back/references article/extra-data' },
  { name: 'nature', signs: 'article/pubfm article/suppfm headerx/pubfm', omit: 'bdy/p bdy/sec article/bm headerx/bm headerx/bdy' },
  { name: 'rsc', signs: 'article/art-admin', omit: 'article/art-body article/art-back article/appmat' },
  { name: 'bmc', signs: 'art/fm/bibl', omit: 'art/bdy art/bm' },
  { name: 'edp', signs: 'EDPSArticle/ArticleID', omit: '' },
  { name: 'pubmed', signs: 'Article/Journal PubmedArticle/MedlineCitation', omit: 'Article/ReferenceList PubmedData/ReferenceList' },
  { name: 'mets', signs: 'mets/dmdSec/mdWrap/xmlData/descriptionSet', omit: '' },
  { name: 'tei', signs: 'TEI/teiHeader TEI.2/teiHeader', omit: 'text/body text/back' },
];

function byFirstStep(paths: string): [string, string][] {
  return (paths.match(/\S+/g) ?? []).map((path) => [
    path.slice(0, path.indexOf('/')),
    path.slice(path.indexOf('/') + 1),
  ]);
}

const SIGNS = FORMATS.flatMap((format) => byFirstStep(format.signs).map(([name, path]) => ({ format, name, path })));

export function formatOf(element: XmlElement): Format | undefined {
  return SIGNS.find(({ name, path }) => name === element.name && select(element, path).length > 0)?.format;
}

function omissions(): Omissions {
  const children = new Map<string, Set<string>>();
  for (const [parent, child] of FORMATS.flatMap(({ omit }) => byFirstStep(omit))) {
    children.set(parent, (children.get(parent) ?? new Set<string>()).add(child));
  }
  return { children, outlined: new Set(FORMATS.flatMap(({ outline }) => outline?.split(' ') ?? [])) };
}

export const OMISSIONS = omissions();
