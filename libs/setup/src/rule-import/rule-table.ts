import { joinedRules, type MatchRules, normalRule, type RuleList } from '@peer/domain';
import { cellsOfLine, decodeText, quoted, readTable, type Table, type TableRow } from '@peer/text';
import { wrongRule } from '../match-schema.js';
import { SetupError } from '../mistakes.js';

export interface ImportedRules {
  match: MatchRules;
  warnings: string[];
}

const singularAndPlural = (...headings: string[]): string[] => headings.flatMap((heading) => [heading, `${heading}s`]);

const HEADINGS: Record<RuleList, string[]> = {
  names: [
    ...singularAndPlural('name', 'name variant', 'variant', 'acronym', 'label', 'affiliation', 'alternative name'),
    ...singularAndPlural('institution', 'institution name', 'organisation', 'organization'),
    ...['alias', 'aliases'],
  ],
  domains: singularAndPlural('domain', 'e-mail domain', 'mail domain'),
  ror: singularAndPlural('ror', 'ror id'),
  excludeNames: singularAndPlural('exclude', 'exclude name', 'excluded name', 'exclusion'),
  funders: singularAndPlural('funder', 'funder id', 'funder name'),
  issns: ['issn', 'eissn'],
};

interface Entry {
  line: number;
  list: RuleList;
  written: string;
}

/** Lists of different lengths leave rows short, and in a single column a comma is part of the name. */
function cellsOf({ cells, damage }: TableRow<RuleList>, width: number): string[] | null {
  if (!damage) return cells;
  if (!/^has \d+ cells? where/.test(damage)) return null;
  if (width === 1) return [cells.filter(Boolean).join(', ')];
  return cells.slice(width).some(Boolean) ? null : cells;
}

function entriesOfTable({ headings, rows }: Table<RuleList>, wrong: (line: number, why: string) => void): Entry[] {
  return rows.flatMap((row) => {
    const cells = cellsOf(row, headings.length);
    if (!cells) wrong(row.line, `it ${row.damage}`);
    return (cells ?? []).flatMap((cell, index) => {
      const list = headings[index]?.column;
      if (!list) return [];
      const separator = list === 'domains' || list === 'ror' || list === 'issns' ? /[;|\n,]/ : /[;|\n]/;
      return cell.split(separator).map((written) => ({ line: row.line, list, written }));
    });
  });
}

function listFor(written: string): RuleList {
  if (normalRule('ror', written)) return 'ror';
  if (normalRule('issns', written)) return 'issns';
  return /\.[a-z]{2,}\/?$/.test(written) && normalRule('domains', written) ? 'domains' : 'names';
}

/** Without headings, each value shows what it is. A comma with a space after it is part of a name. */
function entriesOfList(text: string): Entry[] {
  return text.split(/\r\n|\r|\n/).flatMap((whole, index) => {
    if (/^(?:#|"?sep=)/i.test(whole)) return [];
    const delimiter = /[;\t|]/.exec(whole)?.[0] ?? ',';
    const cells = whole.includes('"') ? cellsOfLine(whole, delimiter) : null;
    return (cells ?? whole.split(/[;\t|]|,(?! )/)).map((cell) => ({
      line: index + 1,
      list: listFor(cell.trim()),
      written: cell,
    }));
  });
}

/** Rules from a table with a column for each kind, or from a bare list: all of them, or on any mistake none. */
export function readRuleTable(bytes: Buffer, fileName: string): ImportedRules {
  const mistakes: string[] = [];
  const wrong = (line: number, why: string): void => void mistakes.push(`${fileName}, line ${line}: ${why}`);
  const table = readTable(bytes, HEADINGS);
  const entries = table ? entriesOfTable(table, wrong) : entriesOfList(decodeText(bytes));
  const rules = entries.flatMap(({ line, list, written }): MatchRules[] => {
    if (/^(?:[\s\p{Pd}]*|n\/a)$/iu.test(written)) return [];
    const value = normalRule(list, written);
    if (value === null) wrong(line, wrongRule(list, written.trim()));
    return value === null ? [] : [{ [list]: [value] }];
  });
  if (mistakes.length > 0) throw new SetupError(mistakes);
  if (rules.length === 0) throw new SetupError([`${fileName} holds no name. Give one on each line.`]);
  const unread = (table?.headings ?? []).filter(
    ({ column }, index) => !column && table?.rows.some(({ cells }) => cells[index]),
  );
  const broken = (table?.rows ?? []).filter(({ values }) => values.names?.includes('\n'));
  return {
    match: joinedRules(rules),
    warnings: [
      ...unread.map(({ text }) => `The column ${quoted(text)} of ${fileName} is no kind of rule, and was left out.`),
      ...broken.map(({ line }) => `${fileName}, line ${line}: each line of the cell was taken as a name of its own.`),
    ],
  };
}
