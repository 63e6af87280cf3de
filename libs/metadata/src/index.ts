export { convertXml, type ConvertedArticle, type XmlRequest } from './conversion.js';
export { splitName } from './byline/person.js';
export { ConverterPool } from './converter-pool.js';
export { renderTei } from './render/render-tei.js';
export { checkStylesheet } from './xslt/publisher-stylesheet.js';
export { readSecondPassCsv } from './csv/second-pass.js';
export { block, element, leaf, type Markup, webAddress, xmlDocument } from './render/markup.js';
export { renderTei2009 } from './render/render-tei-2009.js';
export { languageTag } from './render/tei-parts.js';
