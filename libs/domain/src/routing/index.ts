export * from './match.js';
export { normalRor } from './organisation-ids.js';
export { Router } from './router.js';
export { OrganisationTally, type UnservedOrganisation } from './organisation-tally.js';
export { joinedRules, normalRule, RULE_SHAPES, rulesBeyond } from './rule-lists.js';
