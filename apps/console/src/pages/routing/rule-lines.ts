import type { MatchRules } from '../../api/shapes';
import { listIn } from '../../forms/values';

/** Rules as a form holds them: one on each line. */
export type RuleLines = Record<keyof MatchRules, string>;

const LISTS = ['names', 'domains', 'ror', 'excludeNames', 'funders', 'issns'] as const;

/** Of several sets of rules together, without repeats. */
export function linesOf(...all: (MatchRules | null | undefined)[]): RuleLines {
  const lines = LISTS.map((list) => [list, [...new Set(all.flatMap((rules) => rules?.[list] ?? []))].join('\n')]);
  return Object.fromEntries(lines) as RuleLines;
}

function entriesIn(list: keyof MatchRules, text: string): string[] {
  if (list === 'domains' || list === 'ror') return listIn(text);
  return text.split(list === 'issns' ? /[\n,;]/ : '\n').flatMap((line) => line.trim() || []);
}

export function rulesIn(lines: RuleLines): MatchRules {
  const lists = LISTS.map((list) => [list, entriesIn(list, lines[list])] as const);
  return Object.fromEntries(lists.filter(([, entries]) => entries.length > 0));
}

export function countOf(lines: RuleLines): number {
  return new Set(LISTS.flatMap((list) => entriesIn(list, lines[list]).map((entry) => `${list} ${entry}`))).size;
}
