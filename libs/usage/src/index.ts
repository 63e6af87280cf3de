export { usage } from './extension.js';
export { UsageImports } from './import/usage-imports.js';
export { readMonthlyDownloads } from './monthly-downloads.js';
export { countDownloadsSince } from './recent-downloads.js';
