import { joinedRules, type MatchRules, normalRule } from '@peer/domain';
import { SetupError } from '../mistakes.js';
import type { RorRecord } from './ror-records.js';
import type { ImportedRules } from './rule-table.js';

export interface RorChoice {
  /** Each as `https://ror.org/…`. */
  ids: string[];
  /** Also the organisations below them, at any depth. */
  children: boolean;
}

/** Many records state no domain. A web site gives it, unless that is a page on somebody else's site. */
function rulesOf({ id, names, domains, websites }: RorRecord): MatchRules {
  return {
    names: names.flatMap((name) => normalRule('names', name) ?? []),
    domains: (domains.length > 0 ? domains : websites).flatMap((domain) => normalRule('domains', domain) ?? []),
    ror: [id],
  };
}

/** Reads a dump once, and holds only the records that may be wanted. */
export async function rulesFromRor(
  records: AsyncIterable<RorRecord> | RorRecord[],
  { ids, children }: RorChoice,
  fileName: string,
): Promise<ImportedRules> {
  const missing = new Set(ids);
  const chosen = new Set<RorRecord>();
  const childrenOf = new Map<string, RorRecord[]>();
  for await (const record of records) {
    if (missing.delete(record.id)) chosen.add(record);
    if (!children && missing.size === 0) break;
    if (!children || record.isWithdrawn) continue;
    for (const parent of record.parents) childrenOf.set(parent, [...(childrenOf.get(parent) ?? []), record]);
  }
  if (missing.size > 0)
    throw new SetupError([...missing].map((id) => `${fileName} has no record of ${id}. Check the id and the file.`));
  const warnings = [...chosen].flatMap(({ id, isWithdrawn }) =>
    isWithdrawn ? `ROR has withdrawn the record ${id}.` : [],
  );
  // A set's loop also visits what is added meanwhile, and each record once.
  for (const { id } of chosen) for (const child of childrenOf.get(id) ?? []) chosen.add(child);
  const match = joinedRules([...chosen].map(rulesOf));
  const acronyms = (match.names ?? []).filter((name) => /^\p{Lu}{2,5}$/u.test(name));
  if (acronyms.length > 0)
    warnings.push(`Other organisations may use these acronyms too: ${acronyms.join(', ')}. Look at what they match.`);
  return { match, warnings };
}
