import type { Verdict } from '@peer/domain';
import { type Article, type EntityManager, json, rows, type Terms } from '@peer/store';
import { openDeliveries } from '../deliveries/opening.js';
import { audienceOf, earlyAudienceOf } from './audience.js';
import { review } from './review.js';

/**
 * Starts the sealed parcels and gives the notices that are due of a locked article that may not leave in the open.
 * Returns the repositories that now have something to receive.
 */
export async function serveEarly(
  manager: EntityManager,
  article: Article,
  verdict: Verdict,
  terms: Terms,
): Promise<string[]> {
  const servedEarly = earlyAudienceOf(article, verdict, terms);
  const { sealed, noticed } = servedEarly;
  if (sealed.length + noticed.length === 0) return review(manager, article, terms).then(() => []);

  const audience = audienceOf(article.record, verdict, terms);
  const among = (ids: string[]): typeof audience => audience.filter(({ id }) => ids.includes(id));
  await openDeliveries(manager, article, among(sealed), verdict, terms);
  // A notice that was hidden for a while is given again, since a reader may have passed its entry meanwhile.
  const untold = noticed.filter((id) => !article.servedEarly?.noticed.includes(id));
  if (untold.length > 0) {
    await rows(
      manager,
      `INSERT INTO metadata_notices (article_id, created_at, repository_id, matches)
       SELECT $1, $2, id, matches FROM jsonb_to_recordset($3) AS addressee (id text, matches jsonb)
       ON CONFLICT (article_id, repository_id) DO UPDATE SET matches = excluded.matches`,
      [article.id, new Date(), json(among(untold))],
    );
  }
  await review(manager, article, terms, {}, servedEarly);
  return sealed;
}
