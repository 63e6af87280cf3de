/** Which of the publishers' articles a repository gets. An overlay journal's archive gets its papers in each case. */
export const RECEIVES = ['all', 'matching', 'none'] as const;

/** What a repository with `receives: matching` is sent. One rule that fits is enough. */
export interface MatchRules {
  names?: string[];
  domains?: string[];
  ror?: string[];
  excludeNames?: string[];
  funders?: string[];
  issns?: string[];
}

export const RULE_LISTS = ['names', 'domains', 'ror', 'excludeNames', 'funders', 'issns'] as const;
export type RuleList = (typeof RULE_LISTS)[number];

export const MATCH_KINDS = ['name', 'domain', 'ror', 'funder', 'issn'] as const;

/** One reason why an article is a repository's. */
export interface Match {
  rule: (typeof MATCH_KINDS)[number];
  /** The rule's own words. */
  value: string;
  /** Null for a funder or an ISSN. */
  author: string | null;
  /** What the article says. Never an e-mail address: of that, only the domain. */
  text: string;
}

export function describeMatch({ rule, value, author, text }: Match): string {
  switch (rule) {
    case 'name':
      return `The name “${value}” is in the affiliation of ${author}: “${text}”.`;
    case 'domain':
      return `The domain ${value} covers the e-mail address of ${author}, at ${text}.`;
    case 'ror':
      return `The ROR id ${value} is that of the affiliation of ${author}: “${text}”.`;
    case 'funder':
      return `The funder “${value}” is among the article's funders: “${text}”.`;
    case 'issn':
      return `The ISSN ${value} is that of the article's journal: “${text}”.`;
  }
}
