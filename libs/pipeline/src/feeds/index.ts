export { Downloads } from './downloads.js';
export { ENTRY_TYPES } from './entries.js';
export { readFeed } from './feed.js';
export { isShutOut, subscribe, unsubscribe } from './subscriptions.js';
