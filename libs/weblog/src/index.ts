export { maskedInText, redacted } from './addresses.js';
export { Anonymiser } from './anonymiser.js';
export { lineBatches } from './lines.js';
export { readLogLine } from './log-line.js';
export { remembering } from './remembering.js';
