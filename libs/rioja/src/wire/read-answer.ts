import { parseXml, type XmlElement } from '@peer/sword';
import { RESULT_STATUSES, type ResultStatus, rootNameOf, type Side } from './result.js';

export type Outcome =
  | { status: 'OK'; output: XmlElement }
  /** `unanswered`: nothing came that is a RIOJA answer. */
  | { status: Exclude<ResultStatus, 'OK'> | 'unanswered'; message: string };

const MAX_MESSAGE_LENGTH = 300;

/** In any namespace: the samples have none, but the specification speaks of a fully qualified form too. */
export function elementsIn(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

/** The text of the first such child as one line; null when there is none. */
export function textIn(parent: XmlElement, name: string): string | null {
  return elementsIn(parent, name)[0]?.text.replace(/\s+/g, ' ').trim() || null;
}

/** Null for a document that is no answer of that side, or is cut short. */
export function readAnswer(side: Side, xml: string): Outcome | null {
  const output = parseXml(xml);
  if (output?.name !== rootNameOf(side)) return null;
  const written = textIn(output, 'resultStatus')?.toLowerCase();
  const status = RESULT_STATUSES.find((known) => known.toLowerCase() === written);
  if (!status) return null;
  if (status === 'OK') return { status, output };
  return { status, message: textIn(output, 'errorMessage')?.slice(0, MAX_MESSAGE_LENGTH) ?? `it answered ${status}` };
}
