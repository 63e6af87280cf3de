export * from './console/index.js';
export { type ArticleCount, countArticles, DIMENSION_NAMES, type DimensionName } from './counts.js';
export { columnsOf, DATASET_NAMES, type DatasetName, DATASETS, type Edition } from './datasets.js';
export { type Export, exportDataset, type ExportOptions } from './export.js';
export { BadFilter, FILTER_NAMES, type FilterName, type Filters } from './filter-values.js';
export { filtersIn } from './filters.js';
export { FORMAT_NAMES, type FormatName, FORMATS } from './formats.js';
export {
  type ListedMail,
  listMails,
  MAIL_STATES,
  type MailState,
  type MailTrouble,
  readMailTroubles,
} from './mails.js';
export { readOverlayTroubles } from './overlay-troubles.js';
export { ReadingSession } from './reading-session.js';
export { type MatchedArticles, previewMatch } from './routing/preview.js';
export { readUnserved } from './routing/unserved.js';
export { askForSnapshot, readSnapshotPlan, readSnapshotRuns } from './snapshots/schedule.js';
export { type Snapshot, SnapshotShelf } from './snapshots/shelf.js';
export { writeSnapshot } from './snapshots/write-snapshot.js';
export { type Concern, readRepositories, readStatus, type RepositoryStatus, type Status } from './status.js';
export { type DepositTally, readDepositTallies, readTallies, type Tally } from './tallies.js';
export * from './tracking.js';
export { countUndecided, readUndecided } from './undecided.js';
export { readWaits, type Wait } from './waits.js';
export { withoutEmails, wordsWithoutEmails } from './without-emails.js';
export { readFailingWebhooks, subscriptionsOf } from './feed-standing.js';
export { TROUBLED_DUTIES } from './overlay-troubles.js';
