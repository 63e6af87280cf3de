import { type InlineStyle, plainText, type RichText } from '@peer/domain';
import { webUrl, type XmlElement } from '@peer/sword';
import { elementsIn, textIn } from '../wire/read-answer.js';
import {
  type PaperAuthor,
  type PaperMetadata,
  type PaperUrl,
  type PaperVersion,
  VERSION_STATUSES,
} from './paper-metadata.js';
import { readLatex } from './read-latex.js';

export const MAX_PAPER_ID_LENGTH = 600;

/** An overline has no counterpart in the record, and keeps only its text. */
const FACES = new Map<string, InlineStyle>([
  ['b', 'bold'],
  ['i', 'italic'],
  ['u', 'underline'],
  ['sub', 'subscript'],
  ['sup', 'superscript'],
  ['scp', 'smallcaps'],
  ['tt', 'monospace'],
]);

const spaced = (text: string): string => text.replace(/\s+/g, ' ');
const attribute = ({ attributes }: XmlElement, name: string): string =>
  attributes[name]?.value.trim().toLowerCase() ?? '';

function inlines({ name, text, children }: XmlElement): RichText {
  if (name === 'latex') return readLatex(spaced(text).trim());
  const parts: RichText = [];
  let read = 0;
  for (const child of children) {
    const style = FACES.get(child.name);
    parts.push(text.slice(read, child.offset));
    for (const part of style ? [{ style, content: inlines(child) }] : inlines(child)) parts.push(part);
    read = child.offset + child.text.length;
  }
  return [...parts, text.slice(read)];
}

/** Joins neighbouring strings, and leaves no run of spaces. */
function tidy(text: RichText): RichText {
  const parts: RichText = [];
  for (const part of text) {
    const last = parts.at(-1);
    if (typeof part !== 'string') parts.push('tex' in part ? part : { ...part, content: tidy(part.content) });
    else if (typeof last === 'string') parts[parts.length - 1] = last + part;
    else if (part) parts.push(part);
  }
  return parts.map((part) => (typeof part === 'string' ? spaced(part) : part));
}

function richTextIn(parent: XmlElement, name: string): RichText {
  const parts = tidy(elementsIn(parent, name).slice(0, 1).flatMap(inlines));
  const trimmed = parts.map((part, index) => {
    if (typeof part !== 'string') return part;
    const rest = index === 0 ? part.trimStart() : part;
    return index === parts.length - 1 ? rest.trimEnd() : rest;
  });
  return plainText(trimmed).trim() ? trimmed.filter((part) => part !== '') : [];
}

function textsIn(parent: XmlElement, name: string): string[] {
  return elementsIn(parent, name).flatMap(({ text }) => spaced(text).trim() || []);
}

function urlsIn(parent: XmlElement, name: string): PaperUrl[] {
  return elementsIn(parent, name).flatMap((element) => {
    const url = webUrl(element.text.trim());
    return url ? { format: attribute(element, 'format'), url } : [];
  });
}

function authorOf(element: XmlElement): PaperAuthor | [] {
  const [name, type] = [textIn(element, 'name'), attribute(element, 'type')];
  if (!name) return [];
  return { name, isPerson: !/organi[sz]ation|collaboration/.test(type), affiliations: textsIn(element, 'affiliation') };
}

function versionOf(element: XmlElement): PaperVersion | [] {
  const number = Number(/^\d{1,9}$/.exec(attribute(element, 'number'))?.[0]);
  if (!number) return [];
  return {
    number,
    // In doubt, it is not public.
    status: VERSION_STATUSES.find((status) => status === attribute(element, 'status')) ?? 'submitted',
    title: richTextIn(element, 'title'),
    abstract: richTextIn(element, 'abstract'),
    authors: elementsIn(element, 'author').flatMap(authorOf),
    urls: urlsIn(element, 'paperURL'),
    keywords: textsIn(element, 'keyword'),
    categories: textsIn(element, 'category'),
  };
}

/** From the answer to `getMetadata`. Null where it gives no numbered version. */
export function readPaperMetadata(output: XmlElement): PaperMetadata | null {
  const [paper] = elementsIn(output, 'paperMetadata');
  const versions = paper ? elementsIn(paper, 'version').flatMap(versionOf) : [];
  if (!paper || versions.length === 0) return null;
  const publicId = textIn(paper, 'publicId');
  return {
    publicId: publicId && publicId.length <= MAX_PAPER_ID_LENGTH ? publicId : null,
    latestUrls: urlsIn(paper, 'latestPaperURL'),
    versions: versions.sort((one, other) => one.number - other.number),
  };
}
