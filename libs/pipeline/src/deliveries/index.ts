export { type BackfillStanding, backfillStanding, startBackfill } from './backfill/request.js';
export { checkRepository, type RepositoryCheck } from './check/check-repository.js';
export { type Choice, type Chosen, chooseDeliveries, isStillAsChosen } from './choice.js';
export { ACCESS_KEYS } from './health.js';
export type { Offer } from './pickup/offers.js';
export { Pickups } from './pickup/pickups.js';
export { doubtIfRestoredSince, doubtWhatMayHaveLeft, pauseLikeRestored } from './restored.js';
export { supplementsBeside } from './parcel-supplements.js';
