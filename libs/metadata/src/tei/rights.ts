import { bareDoi, distributionDate, type ArticleRecord, type Funder, type Licence } from '@peer/domain';
import { quoted, readDate, readMonths } from '@peer/text';
import { distinctTexts, firstText, hasWord, ofType, outermost, select, textOf, type XmlElement } from '../xml/tree.js';
import { rorIn } from './identifiers.js';
import { withoutBlanks } from './without-blanks.js';

export function readEmbargo(
  statement: XmlElement | undefined,
  fileName: string,
): Pick<ArticleRecord, 'embargoMonths' | 'doubts'> {
  const given = distinctTexts(statement ? outermost(statement, (element) => hasWord(element, 'type', 'embargo')) : []);
  const [months, ...others] = new Set(given.map((text) => readMonths(text)));
  if (months === undefined) return {};
  if (months !== null && others.length === 0) return { embargoMonths: months };
  const message = `${fileName} gives the embargo ${given.map(quoted).join(' and ')}, which is not one number of months. Send it as a number, such as 6.`;
  return { doubts: [{ field: 'embargoMonths', message }] };
}

/** The day that a sealed parcel states. Of several, the latest counts, and a month or a year as its last day. */
export function readEmbargoEnd(
  statement: XmlElement | undefined,
  fileName: string,
): Pick<ArticleRecord, 'embargoEndsOn' | 'doubts'> {
  const days: string[] = [];
  for (const text of distinctTexts(ofType(select(statement, 'availability/ab'), 'embargo-end'))) {
    const reading = readDate(text);
    if (!('date' in reading)) {
      const message = `${fileName} gives the embargo's end as ${quoted(text)}, which is not one date. Send it again with a day like 2009-03-14.`;
      return { doubts: [{ field: 'embargoMonths', message }] };
    }
    days.push(distributionDate(reading.date, 0));
  }
  return { embargoEndsOn: days.sort().at(-1) };
}

export function readLicence(statement: XmlElement | undefined): Licence | undefined {
  const [element] = select(statement, 'availability/licence');
  if (!element) return undefined;
  const { target, from, notBefore } = element.attributes;
  const text = textOf(element);
  const start = readDate(firstText([from, notBefore]) ?? '');
  const linked =
    /^https?:\/\/\S+$/i.exec(textOf(target)) ?? /https?:\/\/creativecommons\.org\/[\w/.-]*[\w/]/.exec(text);
  const licence = withoutBlanks({ url: linked?.[0], text, startsOn: 'date' in start ? start.date : undefined });
  return Object.keys(licence).length > 0 ? licence : undefined;
}

export function readCopyright(statement: XmlElement | undefined): string | undefined {
  // PEER's TEI of 2009 has a plain paragraph for it.
  const paragraphs = select(statement, 'availability/p').filter((paragraph) => /©|copyright/i.test(textOf(paragraph)));
  return firstText([...ofType(select(statement, 'availability/ab'), 'copyright'), ...paragraphs]);
}

function funderId(text: string): string | undefined {
  const doi = bareDoi(/^(?:5011|1000)\d{5,8}$/.test(text) ? `10.13039/${text}` : text);
  return doi ? `https://doi.org/${doi}` : rorIn(text);
}

/** A funder that is named once for each grant becomes one funder. */
export function readFunders(titleStatement: XmlElement | undefined): Funder[] {
  const funders = new Map<string, Funder>();
  for (const element of select(titleStatement, 'funder')) {
    const names = select(element, 'orgName');
    const name = firstText(names.length > 0 ? names : [element]);
    if (!name) continue;
    const ids = select(element, 'idno');
    const earlier = funders.get(name);
    const written = distinctTexts([
      earlier?.id ?? '',
      ...(earlier?.otherIds ?? []),
      ...ids.filter((idno) => !hasWord(idno, 'type', 'award')),
    ]);
    const [id, ...otherIds] = new Set(written.flatMap((text) => funderId(text) ?? []));
    const awards = distinctTexts([...(earlier?.awards ?? []), ...ofType(ids, 'award')]);
    funders.set(name, { name, ...withoutBlanks({ id, otherIds }), awards });
  }
  return [...funders.values()];
}
