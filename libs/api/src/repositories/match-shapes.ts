import { MATCH_KINDS } from '@peer/domain';
import { z } from 'zod';
import { text } from '../routing/values.js';

const list = z.array(z.string()).optional();

/** Only their types: what is allowed is decided by the rules of the set-up file. */
export const matchRules = z
  .strictObject({ names: list, domains: list, ror: list, excludeNames: list, funders: list, issns: list })
  .meta({ id: 'MatchRules' });

export const match = z
  .object({
    rule: z.enum(MATCH_KINDS),
    value: z.string().describe("The rule's own words."),
    author: text.describe('Null for a funder or an ISSN.'),
    text: z.string().describe('The affiliation, domain, funder or journal that matched.'),
  })
  .meta({ id: 'Match' });
