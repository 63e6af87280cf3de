export type { Chore } from './chore.js';
export { cancelMail, doubtUnsentMail, retryMail } from './mail-acts.js';
export { hasRested, type Mail, operatorAddresses, queueMail } from './outbox.js';
export { isReportName, readReport } from './report-files.js';
export { oneLine, paragraphs } from './wording.js';
