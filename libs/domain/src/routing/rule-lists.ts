import { normalIssn } from '../identifiers.js';
import { type MatchRules, RULE_LISTS, type RuleList } from './match.js';
import { normalDomain, normalFunderId, normalRor } from './organisation-ids.js';
import { wordsOf } from './words.js';

const LONGEST_NAME = 300;
const NAME = `a name of up to ${LONGEST_NAME} characters`;

/** What an entry of each list must be, for messages. */
export const RULE_SHAPES: Record<RuleList, string> = {
  names: NAME,
  domains: 'a domain like example.ac.uk',
  ror: 'a ROR id like https://ror.org/04m01e293',
  excludeNames: NAME,
  funders: `a funder's id or ${NAME}`,
  issns: 'an ISSN like 1234-5679',
};

function normalName(written: string): string | null {
  const name = written.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();
  return name.length <= LONGEST_NAME && wordsOf(name).length > 0 ? name : null;
}

const READERS: Record<RuleList, (written: string) => string | null> = {
  names: normalName,
  // People copy it from the address of their web site, where no e-mail address has the www.
  domains: (written) => normalDomain(written.trim().replace(/^(?:https?:\/\/)?(?:www\.(?=.+\.))?|\/$/gi, '')),
  ror: normalRor,
  excludeNames: normalName,
  funders: (written) => normalFunderId(written) ?? normalName(written),
  issns: normalIssn,
};

/** An entry as it is stored; null where it could never match. */
export function normalRule(list: RuleList, written: string): string | null {
  return READERS[list](written);
}

function eachList(entries: (list: RuleList) => string[]): MatchRules {
  const lists = RULE_LISTS.map((list) => [list, [...new Set(entries(list))]] as const);
  return Object.fromEntries(lists.filter(([, values]) => values.length > 0));
}

/** Without repeats and empty lists. */
export function joinedRules(all: MatchRules[]): MatchRules {
  return eachList((list) => all.flatMap((rules) => rules[list] ?? []));
}

/** The entries of `rules` that `others` lacks. */
export function rulesBeyond(rules: MatchRules, others: MatchRules): MatchRules {
  return eachList((list) => {
    const known = new Set(others[list]);
    return (rules[list] ?? []).filter((value) => !known.has(value));
  });
}
