export interface XmlElement {
  /** Without its prefix. */
  name: string;
  /** By the name as written, prefix included. */
  attributes: Record<string, string>;
  children: XmlNode[];
  /** The prefix as written. */
  prefix?: string;
  /** Where its start tag ends. */
  line?: number;
}

export type XmlNode = XmlElement | string;

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== 'string';
}

/** A name without its prefix, and still a name where the part after the colon could not begin one. */
export function localName(written: string): string {
  const colon = written.lastIndexOf(':');
  if (colon < 0) return written;
  const name = written.slice(colon + 1);
  return /^[\p{L}_]/u.test(name) ? name : `_${name}`;
}

/** The elements at a path of child names, such as `fileDesc/titleStmt`. A `*` stands for any name. */
export function select(from: XmlElement | undefined, path: string): XmlElement[] {
  let found = from ? [from] : [];
  for (const name of path.split('/')) {
    const next: XmlElement[] = [];
    for (const { children } of found) {
      for (const child of children) if (isElement(child) && (child.name === name || name === '*')) next.push(child);
    }
    found = next;
  }
  return found;
}

/** The outermost elements that pass a test, `from` itself included, in document order. */
export function outermost(from: XmlElement, test: (element: XmlElement) => boolean): XmlElement[] {
  return test(from) ? [from] : collect(from, test, []);
}

function collect(from: XmlElement, test: (element: XmlElement) => boolean, found: XmlElement[]): XmlElement[] {
  for (const child of from.children) {
    if (!isElement(child)) continue;
    if (test(child)) found.push(child);
    else collect(child, test, found);
  }
  return found;
}

export function descendants(from: XmlElement | undefined, name: string): XmlElement[] {
  return from ? collect(from, (element) => element.name === name, []) : [];
}

function rawText(node: XmlNode): string {
  if (!isElement(node)) return node;
  let text = '';
  for (const child of node.children) text += rawText(child);
  return text;
}

/** Composed accents, single spaces, and none of the control or invisible characters that would spoil a comparison or a database row. */
export function collapseSpace(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text;
  return text
    .normalize()
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u00ad\u200b\u2060-\u2064]/gu, '')
    .replace(/ {2,}/g, ' ');
}

export function textOf(node: XmlNode | undefined): string {
  return node === undefined ? '' : collapseSpace(rawText(node)).trim();
}

export function firstText(nodes: (XmlNode | undefined)[]): string | undefined {
  return nodes.map(textOf).find((text) => text !== '');
}

export function distinctTexts(nodes: XmlNode[]): string[] {
  return [...new Set(nodes.map(textOf))].filter((text) => text !== '');
}

/** Whether an attribute, read as a list of words in any letter case, holds one of these. */
export function hasWord(element: XmlElement, attribute: string, ...words: string[]): boolean {
  const given = element.attributes[attribute]?.toLowerCase().split(/\s+/) ?? [];
  return words.some((word) => given.includes(word));
}

export function ofType(elements: XmlElement[], ...types: string[]): XmlElement[] {
  return elements.filter((element) => hasWord(element, 'type', ...types));
}
