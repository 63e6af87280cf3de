import { SaxesParser } from 'saxes';

export interface XmlElement {
  namespace: string;
  name: string;
  /** By qualified name. */
  attributes: Record<string, { value: string } | undefined>;
  children: XmlElement[];
  /** All text inside, that of descendants too. */
  text: string;
  /** Where that text begins in its parent's. */
  offset: number;
}

const MAX_DEPTH = 64;
const STRAY_AMPERSAND = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/gs;
export const NOT_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Mends the slips of servers that paste text into XML. An entity reference becomes text, and is never expanded. */
function mended(xml: string): string {
  return xml
    .replace(NOT_XML_CHARACTER, ' ')
    .replace(STRAY_AMPERSAND, (found) => (found === '&' ? '&amp;' : found))
    .trimStart();
}

/** The root element, or null when it is malformed or cut short. Whatever follows it is ignored. */
export function parseXml(xml: string): XmlElement | null {
  const parser = new SaxesParser({ xmlns: true, position: false });
  const open: XmlElement[] = [];
  let root: XmlElement | null = null;
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ uri, local, attributes }) => {
    if (open.length === MAX_DEPTH) throw new RangeError('nested too deeply');
    const offset = open.at(-1)?.text.length ?? 0;
    const element: XmlElement = { namespace: uri, name: local, attributes, children: [], text: '', offset };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    const element = open.pop() ?? null;
    addText(element?.text ?? '');
    if (open.length === 0) root ??= element;
  });
  try {
    parser.write(mended(xml));
  } catch {
    // A fault counts only if it came before the root's end, and then there is no root.
  }
  return root;
}

export function childrenOf(parent: XmlElement, name: string, ...namespaces: string[]): XmlElement[] {
  return parent.children.filter((child) => child.name === name && namespaces.includes(child.namespace));
}

/** The text of the first such child as one line; null when there is none. */
export function textOf(parent: XmlElement, name: string, ...namespaces: string[]): string | null {
  const [child] = childrenOf(parent, name, ...namespaces);
  return child?.text.replace(/\s+/g, ' ').trim() || null;
}
