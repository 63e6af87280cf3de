import { describeLimit, Refusal, type Limits } from '@peer/domain';
import type { XmlSource } from './decode.js';
import { localName, type XmlElement } from './tree.js';

export interface Omissions {
  /** For the name of an element, the names of the children that are checked but not kept. */
  children: ReadonlyMap<string, ReadonlySet<string>>;
  /** Elements that are kept there all the same, with their attributes and without their text. */
  outlined: ReadonlySet<string>;
}

/** No format has a tenth as many, and SaxonJS's time grows much faster than their number. */
const MOST_ATTRIBUTES = 500;
const SEND_LESS = 'Send fewer articles in one file, or the front matter alone.';

/** Keeps what a parser finds, within the limits. What is omitted takes no memory, and so hardly counts. */
export class TreeBuilder {
  private readonly top: XmlElement = { name: '', attributes: {}, children: [] };
  private readonly ancestors: XmlElement[] = [];
  private readonly outline: { element: XmlElement; depth: number }[] = [];
  private current = this.top;
  private omittedDepth = 0;
  private omittedFrom = 0;
  private omittedLength = 0;
  private nodes = 0;
  private attributesOfTag = 0;

  constructor(
    private readonly source: XmlSource,
    private readonly omissions?: Omissions,
  ) {}

  get omitting(): boolean {
    return this.omittedDepth > 0;
  }

  get root(): XmlElement {
    return this.top.children[0] as XmlElement;
  }

  /** Counted as they come, since the parser holds all of a tag's attributes until its end. */
  attribute(): void {
    if (++this.attributesOfTag <= MOST_ATTRIBUTES) return;
    throw new Refusal(
      'too-large',
      `${this.source.fileName} has an element with more than ${MOST_ATTRIBUTES} attributes. Remove those that are not needed.`,
    );
  }

  open(written: string, attributes: Record<string, string>, position: number, line: number): void {
    if (this.ancestors.length + this.omittedDepth >= this.source.limits.xmlDepth) {
      throw this.tooLarge('nests elements deeper', 'xmlDepth', 'Flatten its markup.');
    }
    const nodes = 1 + this.attributesOfTag;
    this.attributesOfTag = 0;
    const name = localName(written);
    if (this.omitting || this.omissions?.children.get(this.current.name)?.has(name)) {
      if (++this.omittedDepth === 1) this.omittedFrom = position;
      if (!this.omissions?.outlined.has(name)) return;
    }
    this.nodes += nodes;
    if (this.nodes > this.source.limits.xmlNodes)
      throw this.tooLarge('holds more elements and attributes', 'xmlNodes', SEND_LESS);
    const prefix = name === written ? '' : written.slice(0, written.indexOf(':'));
    const element: XmlElement = { name, attributes, children: [], prefix, line };
    (this.outline.at(-1)?.element ?? this.current).children.push(element);
    if (this.omitting) {
      this.outline.push({ element, depth: this.omittedDepth });
      return;
    }
    this.ancestors.push(this.current);
    this.current = element;
  }

  close(position: number): void {
    if (this.outline.at(-1)?.depth === this.omittedDepth) this.outline.pop();
    if (!this.omitting) this.current = this.ancestors.pop() ?? this.top;
    else if (--this.omittedDepth === 0) this.omittedLength += position - this.omittedFrom;
  }

  text(characters: string): void {
    if (this.omitting || this.current === this.top) return;
    const { children } = this.current;
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + characters;
    else children.push(characters);
  }

  /** `markupStart` is that of the first tag, comment or CDATA section since the last whole tag: the parser holds those. */
  checkLength(position: number, markupStart: number): void {
    const { metadataBytes } = this.source.limits;
    const kept = (this.omitting ? this.omittedFrom : position) - this.omittedLength;
    if (kept > metadataBytes) throw this.tooLarge('holds more metadata', 'metadataBytes', SEND_LESS);
    if (position - markupStart > metadataBytes) {
      throw this.tooLarge(
        'has a longer tag, comment or CDATA section',
        'metadataBytes',
        'Send the front matter alone.',
      );
    }
  }

  private tooLarge(fault: string, limit: keyof Limits, remedy: string): Refusal {
    const { fileName, limits } = this.source;
    return new Refusal(
      'too-large',
      `${fileName} ${fault} than the limit of ${describeLimit(limits, limit)}. ${remedy}`,
    );
  }
}
