import { block, leaf, type Markup } from '@peer/metadata';
import { wordsWithoutEmails } from '@peer/reports';

export const OAI_DC = {
  metadataPrefix: 'oai_dc',
  schema: 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
  metadataNamespace: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
};

const ELEMENTS = [
  'title',
  'creator',
  'subject',
  'description',
  'publisher',
  'date',
  'type',
  'identifier',
  'source',
  'language',
  'relation',
  'rights',
] as const;

/** The values of each element. Empty ones are left out of the XML. */
export type DublinCore = Partial<Record<(typeof ELEMENTS)[number], (string | null | undefined)[]>> & {
  /** The path of its page in this depot, which becomes the first identifier. */
  ownPage?: string;
};

/** Control characters go first: one within an address would hide it. */
function publicLine(text: string): string {
  const spaced = text.replace(/[\t-\r\u0085]/g, ' ');
  return wordsWithoutEmails(spaced.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '').replace(/ {2,}/g, ' ')).trim();
}

export function dublinCoreXml(given: DublinCore, baseUrl: string): Markup | undefined {
  const { ownPage, identifier = [] } = given;
  const values = { ...given, identifier: [ownPage && new URL(ownPage, baseUrl).href, ...identifier] };
  const attributes = {
    'xmlns:oai_dc': OAI_DC.metadataNamespace,
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
    // Declared again, since harvesters cut this element out of the answer.
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    'xsi:schemaLocation': `${OAI_DC.metadataNamespace} ${OAI_DC.schema}`,
  };
  const elements = ELEMENTS.flatMap((name) =>
    (values[name] ?? []).map((value) => leaf(`dc:${name}`, {}, publicLine(value ?? ''))),
  );
  return block('oai_dc:dc', attributes, elements);
}
