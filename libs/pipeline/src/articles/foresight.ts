import { isReleased, type Verdict } from '@peer/domain';
import { Article, type EntityManager, select, type Terms } from '@peer/store';
import { verdictOn } from './review.js';

export const EFFECTS = ['released', 'earlier', 'later', 'stopped', 'other'] as const;
type Effect = (typeof EFFECTS)[number];

export interface Foreseen {
  effect: Effect;
  count: number;
  examples: { id: number; title: string | null; doi: string | null; before: string; after: string }[];
}

const BATCH = 500;
const EXAMPLES = 20;

function effectOf(before: Verdict, after: Verdict): Effect | null {
  if (after.mayLeave) return before.mayLeave ? null : 'released';
  if (before.state === 'embargoed' && after.state !== 'embargoed') return 'stopped';
  if (before.state !== after.state || (before.state !== 'embargoed' && before.reason !== after.reason)) return 'other';
  const [from, to] = [before.distributionDate, after.distributionDate];
  if (after.state !== 'embargoed' || !from || !to || from === to) return null;
  return to < from ? 'earlier' : 'later';
}

/** What another journal table would do to the articles that have not been delivered. It changes nothing. */
export async function foresee(manager: EntityManager, now: Terms, then: Terms): Promise<Foreseen[]> {
  const known = new Set(now.journals.map((journal) => JSON.stringify(journal)));
  const changed = then.journals.filter((journal) => !known.has(JSON.stringify(journal)));
  const titles = changed.map(({ titleKey }) => titleKey);
  const touched = [...changed, ...now.journals.filter(({ titleKey }) => titles.includes(titleKey))];
  const found = EFFECTS.map((effect): Foreseen => ({ effect, count: 0, examples: [] }));
  for (let last = changed.length > 0 ? 0 : undefined; last !== undefined;) {
    const batch: Article[] = await select(
      manager,
      Article,
      `WHERE state NOT IN ('delivered', 'withdrawn') AND id > $1
         AND (journal_id IS NULL OR journal_id = ANY ($2) OR record -> 'issns' ?| $3) ORDER BY id LIMIT ${BATCH}`,
      [last, touched.map(({ id }) => id), changed.flatMap(({ issns }) => issns)],
    );
    for (const article of batch) {
      const [before, after] = [verdictOn(article, now), verdictOn(article, then)];
      const effect = isReleased(article.state) && !after.mayLeave ? 'stopped' : effectOf(before, after);
      const group = found.find((one) => one.effect === effect);
      if (!group) continue;
      group.count += 1;
      const { id, title, doi } = article;
      if (group.count <= EXAMPLES)
        group.examples.push({ id, title, doi, before: before.message, after: after.message });
    }
    last = batch[BATCH - 1]?.id;
  }
  return found.filter(({ count }) => count > 0);
}
