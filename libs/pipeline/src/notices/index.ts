export type { Chore } from './chore.js';
export { cancelMail, doubtUnsentMail, retryMail } from './mail-acts.js';
export { PUBLIC_URL } from './notices.js';
export {
  eraseMails,
  HAS_OPERATORS,
  hasRested,
  type Mail,
  operatorAddresses,
  queueMail,
  usersOrOperators,
} from './outbox.js';
export { isReportName, readReport, reportNameOf } from './report-files.js';
export { oneLine, paragraphs } from './wording.js';
export { describeRejection, type Rejection, REJECTION_COLUMNS } from './rejection.js';
