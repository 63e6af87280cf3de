import { isReleased, startOfDay, withJournalDefaults } from '@peer/domain';
import { verdictOn } from '@peer/pipeline';
import { Article, publisherIn, rows, select, type Terms } from '@peer/store';
import { articleDublinCore } from './article-dublin-core.js';
import type { Item, Source } from './source.js';

const SET = { spec: 'released', name: 'Released articles' };

const COPIES = `SELECT article_id AS id, array_agg(coalesce(landing_url, pdf_url) ORDER BY repository_id) AS urls
  FROM deliveries WHERE article_id = ANY ($1) AND state = 'live' GROUP BY article_id`;

function itemOf(article: Article, copies: string[], terms: Terms): Item | [] {
  const { id, state, record, publisherId } = article;
  const publisher = publisherIn(terms, publisherId);
  // An overlay journal's paper passes through the pipeline on its way to the archive, and is in its journal's set.
  if (!isReleased(state) || publisher.archives) return [];
  // A delivered article keeps its state when its date moves later, so the verdict is asked again, as before a send.
  const verdict = verdictOn(article, terms);
  const { mayLeave, journal, distributionDate } = verdict;
  if (!mayLeave || !journal)
    return verdict.state === 'embargoed' && distributionDate ? { id, hiddenUntil: startOfDay(distributionDate) } : [];
  const full = withJournalDefaults(record, journal, publisher.name);
  return { id, set: SET.spec, metadata: articleDublinCore(full, 'acceptedVersion', copies) };
}

export const releasedArticles: Source = {
  name: 'article',
  tables: ['articles', 'deliveries'],
  isOn: ({ oai }) => oai.releasedArticles,
  basis: ({ journals, publishers, policy }) => [
    journals,
    [...publishers.values()].map((one) => JSON.stringify([one.id, one.name, one.openLicenceLiftsEmbargo])).sort(),
    policy.countries,
    policy.excludedTypes,
  ],
  sets: () => [SET],

  async idsAfter(manager, after, limit) {
    const sql = 'SELECT id FROM articles WHERE id > $1 AND released_at IS NOT NULL ORDER BY id LIMIT $2';
    return (await rows<{ id: number }>(manager, sql, [after, limit])).map(({ id }) => id);
  },

  async read(manager, ids, terms) {
    const articles = await select(manager, Article, 'WHERE id = ANY ($1)', [ids]);
    const copies = await rows<{ id: number; urls: string[] }>(manager, COPIES, [ids]);
    const urlsOf = new Map(copies.map(({ id, urls }) => [id, urls]));
    return articles.flatMap((article) => itemOf(article, urlsOf.get(article.id) ?? [], terms));
  },
};
