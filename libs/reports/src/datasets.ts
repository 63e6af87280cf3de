import { ARTICLES } from './datasets/articles.js';
import { ATTEMPTS } from './datasets/attempts.js';
import { AUTHOR_DEPOSITS } from './datasets/author-deposits.js';
import type { Column, Dataset } from './datasets/dataset.js';
import { DELIVERIES } from './datasets/deliveries.js';
import { EVENTS } from './datasets/events.js';
import { JOURNALS } from './datasets/journals.js';
import { SUBMISSIONS } from './datasets/submissions.js';
import { USAGE } from './datasets/usage.js';

export const DATASETS = {
  articles: ARTICLES,
  submissions: SUBMISSIONS,
  deliveries: DELIVERIES,
  events: EVENTS,
  attempts: ATTEMPTS,
  journals: JOURNALS,
  'author-deposits': AUTHOR_DEPOSITS,
  usage: USAGE,
} satisfies Record<string, Dataset>;

export type DatasetName = keyof typeof DATASETS;
export const DATASET_NAMES = Object.keys(DATASETS) as [DatasetName, ...DatasetName[]];

/** How much an export shows: `research` has no raw receipts, and only `complete` has e-mail addresses. */
export type Edition = 'research' | 'operator' | 'complete';

export function columnsOf(name: DatasetName, edition: Edition): Column[] {
  const isShown = { address: edition === 'complete', raw: edition !== 'research' };
  return DATASETS[name].columns.filter(({ guarded }) => !guarded || isShown[guarded]);
}
