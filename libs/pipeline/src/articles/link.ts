import { type Group, groupPasses, mayHavePackage, type Problem } from '@peer/domain';
import {
  Article,
  change,
  create,
  type EntityManager,
  mention,
  type MetadataPass,
  publisherIn,
  readTerms,
  rows,
  select,
  type Submission,
  type Terms,
} from '@peer/store';
import { handOverDeposits } from './author-pdf.js';
import { derive, unusedFullTexts } from './derive.js';
import { type KnownPass, knownPass, lockNeighbourhood } from './neighbourhood.js';
import { foreignPasses } from './ownership.js';
import { absorb, lockDeliveries } from './retire.js';
import { firstStanding, review } from './review.js';

/** The articles that these passes belong to now, locked, with the ones that must survive a merge first. */
async function lockArticles(
  manager: EntityManager,
  passes: KnownPass[],
): Promise<{ articles: Article[]; out: Article[] }> {
  const ids = passes.flatMap((pass) => pass.articleId ?? []);
  if (ids.length === 0) return { articles: [], out: [] };
  const articles = await select(manager, Article, 'WHERE id = ANY ($1) ORDER BY id FOR UPDATE', [ids]);
  const ranks = new Map<Article, number>();
  for (const article of articles) {
    const deliveries = article.releasedAt || article.servedEarly ? await lockDeliveries(manager, article) : [];
    const isOut = deliveries.some(mayHavePackage);
    ranks.set(article, article.state === 'withdrawn' ? 0 : isOut ? 1 : 2);
  }
  return {
    articles: articles.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)),
    out: articles.filter((article) => ranks.get(article) === 1 || article.reason === 'withdrawn-by-operator'),
  };
}

/** The passes of an article that has left or was withdrawn stay together, whatever comes later: split off, its PDF would be sent. */
function bound(pass: KnownPass, passes: KnownPass[], out: Article[]): KnownPass {
  const article = out.find(({ id }) => id === pass.articleId);
  if (!article) return pass;
  const journalKeys = passes.flatMap((other) => (other.articleId === article.id ? other.journalKeys : []));
  return { ...pass, doiKey: pass.doiKey ?? article.doiKey, journalKeys };
}

/** Gives each group the article that it continues, if there is one. An article never changes its DOI. */
function continuedArticles(groups: Group<KnownPass>[], articles: Article[]): Map<Group<KnownPass>, Article> {
  const continued = new Map<Group<KnownPass>, Article>();
  for (const article of articles) {
    const group = groups.find(
      (one) =>
        !continued.has(one) &&
        one.passes.some((pass) => pass.articleId === article.id && pass.doiKey === article.doiKey),
    );
    if (group) continued.set(group, article);
  }
  return continued;
}

async function saveGroup(
  manager: EntityManager,
  group: Group<KnownPass>,
  known: Article | undefined,
  publisherId: string,
  terms: Terms,
): Promise<Article> {
  const derived = derive(group, publisherIn(terms, publisherId).laterMetadata, known?.crossrefRecord ?? null);
  if (known) await review(manager, known, terms, derived);
  const facts = {
    ...derived,
    publisherId,
    crossrefRecord: null,
    corrections: null,
    uncorrected: null,
    servedEarly: null,
    releasedAt: null,
    createdAt: new Date(),
  };
  const article = known ?? (await create(manager, 'article', { ...facts, ...firstStanding(facts, terms) }));
  const moved = group.passes.filter((pass) => pass.articleId !== article.id || !pass.linked).map((pass) => pass.id);
  if (moved.length > 0)
    await rows(manager, 'UPDATE passes SET article_id = $1, linked = true WHERE id = ANY ($2)', [article.id, moved]);
  for (const { submissionId, source } of group.passes.filter(({ id }) => moved.includes(id))) {
    const message = `${source} is about article ${article.id}.`;
    mention(manager, { subject: 'submission', publisherId, submissionId, articleId: article.id, message });
  }
  return article;
}

/**
 * Sorts some passes of a locked submission into articles, and derives anew every article that they touch.
 * `foreign` has a problem for each pass that is left out because its DOI is another publisher's, and `unusedPdfs` one for
 * each whose article has another full text already.
 */
export async function linkPasses(
  manager: EntityManager,
  submission: Submission,
  given: MetadataPass[],
): Promise<{ foreign: Problem[]; unusedPdfs: Problem[] }> {
  const { publisherId } = submission;
  const terms = await readTerms(manager);
  const seeds = given.map((pass) => knownPass(pass, submission, terms));
  const nearby = await lockNeighbourhood(manager, publisherId, seeds, terms);
  const foreign = await foreignPasses(manager, publisherId, seeds, terms);
  if (foreign.size > 0)
    await rows(manager, 'UPDATE passes SET linked = true WHERE id = ANY ($1)', [[...foreign.keys()]]);

  const passes = nearby.filter((pass) => !foreign.has(pass.id)).sort((a, b) => a.id - b.id);
  const { articles, out } = await lockArticles(manager, passes);
  const groups = groupPasses(passes.map((pass) => bound(pass, passes, out)));
  const continued = continuedArticles(groups, articles);
  const ending = articles.filter((article) => ![...continued.values()].includes(article));
  // The article that takes over needs their DOI, which is unique.
  for (const article of ending) await change(manager, 'article', article, { doiKey: null });
  for (const group of groups)
    continued.set(group, await saveGroup(manager, group, continued.get(group), publisherId, terms));
  for (const article of ending) {
    const heir = [...continued].find(([group]) => group.passes.some((pass) => pass.articleId === article.id));
    if (!heir) continue;
    const [, kept] = heir;
    await handOverDeposits(manager, article, kept);
    await absorb(manager, article, kept);
    if (article.corrections)
      await review(manager, kept, terms, { corrections: { ...article.corrections, ...kept.corrections } });
  }
  const unusedPdfs = [...continued].flatMap(([group, article]) => unusedFullTexts(group.passes, submission, article));
  return { foreign: [...foreign.values()], unusedPdfs };
}
