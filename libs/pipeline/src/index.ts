export {
  ActRefused,
  type Asker,
  linksOf,
  recordAct,
  markArrived,
  pauseRepository,
  reprocessSubmission,
  resumeRepository,
  RETRIABLE_STATES,
  retryDelivery,
} from './acts.js';
export { correctArticle, liftHold, replaceFullText, withdrawArticle } from './articles/article-acts.js';
export { pdfOf, setAuthorPdf } from './articles/author-pdf.js';
export { asGiven } from './articles/corrected-columns.js';
export { EFFECTS, type Foreseen, foresee } from './articles/foresight.js';
export { withdraw as withdrawFor } from './articles/retire.js';
export { verdictOn } from './articles/review.js';
export { dismiss } from './dismissal.js';
export { CoreModule } from './core.module.js';
export { Log, type LogIds, messageOf } from './log.js';
export { openQueueBackend, type QueueBackend } from './queues/backend.js';
export { Jobs } from './queues/jobs.js';
export { QUEUE_NAMES, type QueueName, type Task } from './queues/queue-table.js';
export { endsWithin, type Role } from './role.js';
export { Shutdown } from './shutdown.js';
export { checksumLock, checksumWait, judgeAgainstChecksums } from './submissions/checksum-gate.js';
export { applyChecksum } from './submissions/late-checksum.js';
export { conclude, JOB_PATIENCE_SECONDS, sendTo } from './submissions/progress.js';
export { WorkerRole } from './worker-role.js';
export { WorkerModule } from './worker.module.js';
export * from './deliveries/index.js';
export * from './notices/index.js';
export * from './feeds/index.js';
