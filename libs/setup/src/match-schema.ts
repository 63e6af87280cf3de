import { normalIssn } from '@peer/domain';
import { listOf, parsed, section, text } from './values.js';

export const matchRules = section({
  names: listOf(text),
  domains: listOf(text),
  ror: listOf(text),
  excludeNames: listOf(text),
  funders: listOf(text),
  issns: listOf(parsed('an ISSN like 1234-5679', normalIssn)),
}).partial();
