import { type MatchRules, OrganisationTally, Router, type UnservedOrganisation } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { type Coverage, takingTurns, visitNewestArticles } from './newest-articles.js';

/** The organisations of the newest articles that no repository's rules name, the most frequent first. */
export async function readUnserved(
  manager: EntityManager,
  limit: number,
): Promise<Coverage & { organisations: UnservedOrganisation[] }> {
  const [router, giveWay] = [new Router([]), takingTurns()];
  const sql = "SELECT id, match FROM repositories WHERE match IS NOT NULL AND receives <> 'none'";
  for (const { id, match } of await rows<{ id: string; match: MatchRules }>(manager, sql)) {
    router.add(id, match);
    await giveWay();
  }
  const tally = new OrganisationTally(router);
  const coverage = await visitNewestArticles(manager, ({ record }) => tally.count(record));
  return { ...coverage, organisations: tally.mostFrequent(limit) };
}
