export * from './match.js';
export { normalDomain, normalFunderId, normalRor } from './organisation-ids.js';
export { Router } from './router.js';
