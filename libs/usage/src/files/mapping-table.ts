import { decodeText, readTable, type Table } from '@peer/text';
import { readLogLine } from '@peer/weblog';
import { nameGivenAs } from '../ties/names.js';
import { identifierOf } from '../ties/targets.js';

const SPELLINGS = {
  identifier: ['id', 'local id', 'local identifier', 'url', 'path', 'request', 'file id', 'handle', 'pdf url'],
  article: ['doi', 'file name', 'file', 'peer file name', 'peer name', 'peer file', 'name'],
};
const LONGEST_IDENTIFIER = 600;
const LINES_LOOKED_AT = 20;

type Column = keyof typeof SPELLINGS;

export interface Mapping {
  /** Names by identifier. Null takes a pair back. */
  pairs: Map<string, string | null>;
  unreadable: { line: number; text: string; why: string }[];
}

/** A list of pairs needs no headings, since a PEER file name or a DOI shows by its shape. */
function headless(bytes: Buffer): Table<Column> | null {
  const text = decodeText(bytes);
  const lines = text.split(/\r\n?|\n/, LINES_LOOKED_AT);
  for (const [index, line] of lines.entries()) {
    for (const delimiter of ['\t', ';', ',', '|']) {
      const [first, second, ...more] = line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
      if (second === undefined || more.some(Boolean) || !(nameGivenAs(first ?? '') ?? nameGivenAs(second))) continue;
      const headings = [...(nameGivenAs(second) ? ['identifier', 'article'] : ['article', 'identifier']), ...more];
      const rest = text.split(/\r\n?|\n/).slice(index);
      const table = readTable(Buffer.from([headings.join(delimiter), ...rest].join('\n')), SPELLINGS);
      return table && { ...table, rows: table.rows.map((row) => ({ ...row, line: row.line + index - 1 })) };
    }
  }
  return null;
}

function tableIn(bytes: Buffer): Table<Column> | null {
  const table = readTable(bytes, SPELLINGS);
  const columns = new Set(table?.headings.map(({ column }) => column));
  return columns.has('identifier') && columns.has('article') ? table : headless(bytes);
}

export function isMapping(head: Buffer): boolean {
  return (
    !decodeText(head)
      .split(/[\r\n]/)
      .some(readLogLine) && tableIn(head) !== null
  );
}

/** Pairs of a repository's own identifier and a PEER file name or DOI. */
export function readMapping(bytes: Buffer): Mapping {
  const { pairs, unreadable }: Mapping = { pairs: new Map(), unreadable: [] };
  const disputed = new Set<string>();
  for (const { line, cells, values, damage } of tableIn(bytes)?.rows ?? []) {
    const refuse = (why: string): unknown => unreadable.push({ line, text: cells.join(', '), why });
    // A table may have several columns of a kind, such as the DOI and the file name.
    const identifiers = (values.identifier ?? '').split('; ').map(identifierOf);
    const name = (values.article ?? '').split('; ').map(nameGivenAs).find(Boolean) ?? null;
    if (damage) refuse(`It ${damage}`);
    else if (identifiers.some((one) => one === '' || one.length > LONGEST_IDENTIFIER))
      refuse(`It needs an identifier of up to ${LONGEST_IDENTIFIER} characters.`);
    else if (!name && values.article !== '-') refuse('It has no PEER file name and no DOI.');
    else {
      const clashing = identifiers.filter((one) => pairs.has(one) && pairs.get(one) !== name);
      if (clashing.length > 0) refuse('An earlier line gives its identifier to another article, so neither is used.');
      for (const identifier of clashing) disputed.add(identifier);
      for (const identifier of identifiers) pairs.set(identifier, name);
    }
  }
  for (const identifier of disputed) pairs.delete(identifier);
  return { pairs, unreadable };
}
