import { type Match, type MatchRules, Router } from '@peer/domain';
import type { EntityManager } from '@peer/store';
import { type Coverage, visitNewestArticles } from './newest-articles.js';

const MOST_EXAMPLES = 20;

export interface MatchedArticles {
  count: number;
  /** How many of them are still in the dark. */
  unreleased: number;
  examples: { id: number; doi: string | null; title: string | null; matches: Match[] }[];
}

export type MatchPreview = Coverage & Record<'matched' | 'gained' | 'lost', MatchedArticles>;

interface Question {
  saved: MatchRules;
  draft: MatchRules;
  /** Whose examples the asker may see. The others are only counted. */
  shows: 'all' | 'released';
}

/** What a draft of rules would have matched, and how that differs from the saved ones. */
export async function previewMatch(manager: EntityManager, { saved, draft, shows }: Question): Promise<MatchPreview> {
  const router = new Router([
    { id: 'saved', match: saved },
    { id: 'draft', match: draft },
  ]);
  const none = (): MatchedArticles => ({ count: 0, unreleased: 0, examples: [] });
  const [matched, gained, lost] = [none(), none(), none()];
  const coverage = await visitNewestArticles(manager, ({ id, doi, title, isReleased, record, journalIssns }) => {
    const add = (group: MatchedArticles, matches: Match[]): void => {
      group.count += 1;
      if (!isReleased) group.unreleased += 1;
      if ((isReleased || shows === 'all') && group.examples.length < MOST_EXAMPLES)
        group.examples.push({ id, doi, title, matches });
    };
    const routes = router.route({ ...record, issns: [...(record.issns ?? []), ...(journalIssns ?? [])] });
    const [before, after] = [routes.get('saved'), routes.get('draft')];
    if (after) add(matched, after);
    if (after && !before) add(gained, after);
    if (before && !after) add(lost, before);
  });
  return { ...coverage, matched, gained, lost };
}
