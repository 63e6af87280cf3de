import { joinedRules, normalRule, RULE_SHAPES, type RuleList } from '@peer/domain';
import { quoted } from '@peer/text';
import { z } from 'zod';
import { listOf, section } from './values.js';

const LONGEST_LIST = 10_000;

/** It repeats the value, since a list may have hundreds and none is a secret. */
export function wrongRule(list: RuleList, written: string): string {
  return `${quoted(written)} is not ${RULE_SHAPES[list]}.`;
}

function entries(list: RuleList): z.ZodType<string[]> {
  const entry = z.string(`each entry must be ${RULE_SHAPES[list]}.`).transform((written, context) => {
    const value = normalRule(list, written);
    if (value === null) context.addIssue({ code: 'custom', message: wrongRule(list, written) });
    return value ?? written;
  });
  return listOf(entry).max(LONGEST_LIST, `it may have at most ${LONGEST_LIST} entries.`);
}

export const matchRules = section({
  names: entries('names'),
  domains: entries('domains'),
  ror: entries('ror'),
  excludeNames: entries('excludeNames'),
  funders: entries('funders'),
  issns: entries('issns'),
})
  .partial()
  .transform((rules) => joinedRules([rules]));
