import {
  type ArticleRecord,
  assess,
  type Copy,
  copyWarning,
  type EarlyService,
  findJournal,
  hasLeft,
  isReleased,
  startOfDay,
  utcDay,
  type Verdict,
  waitsForPerson,
} from '@peer/domain';
import { type Article, change, type Delivery, type EntityManager, publisherIn, type Terms } from '@peer/store';
import { audienceOf, earlyAudienceOf } from './audience.js';
import { type Revision, withCorrections } from './corrected-columns.js';
import { lockDeliveries } from './retire.js';

const LEFT = 'left-before-change';

type Facts = Pick<Article, 'publisherId' | 'record' | 'fileName' | 'fullTextSha256' | 'hold' | 'lastReceivedAt'> &
  Partial<Pick<Article, 'provenance' | 'servedEarly' | 'authorPdfSha256'>>;
type Assessment = Pick<Article, 'journalId' | 'embargoMonths' | 'distributionDate' | 'termsVersion'>;
type Standing = Assessment & Pick<Article, 'state' | 'reason' | 'message' | 'dueAt' | 'servedEarly'>;

/** Where the article stands at this moment. */
export function verdictOn(article: Facts, terms: Terms): Verdict {
  const { record, fileName, hold } = article;
  const publisher = publisherIn(terms, article.publisherId);
  const journal = findJournal(record, terms.journals, publisher);
  // An embargo that an operator has set is meant as it stands.
  const licenceLifts = publisher.openLicenceLiftsEmbargo && article.provenance?.embargoMonths !== 'operator';
  return assess(
    {
      record,
      fileName,
      hold,
      hasFullText: article.fullTextSha256 !== null,
      hasAuthorPdf: Boolean(article.authorPdfSha256),
      licenceLifts,
      archives: publisher.archives,
    },
    journal,
    terms.policy,
    utcDay(new Date()),
  );
}

export function assessmentOf({ journal, embargoMonths, distributionDate }: Verdict, terms: Terms): Assessment {
  return { journalId: journal?.id ?? null, embargoMonths, distributionDate, termsVersion: terms.version };
}

function releaseTime({ lastReceivedAt }: Facts, { state, distributionDate }: Verdict): Date | null {
  const embargoEnd = state === 'embargoed' && distributionDate ? startOfDay(distributionDate) : null;
  return embargoEnd && lastReceivedAt > embargoEnd ? lastReceivedAt : embargoEnd;
}

/** The columns of an article that is still in the depot. */
export function firstStanding(article: Facts, terms: Terms, verdict: Verdict = verdictOn(article, terms)): Standing {
  const { state, reason, message } = verdict;
  const wanted = earlyAudienceOf(article, verdict, terms);
  const still = (kind: keyof EarlyService): string[] =>
    wanted[kind].filter((id) => article.servedEarly?.[kind].includes(id));
  const served = { sealed: still('sealed'), noticed: still('noticed') };
  const isOwed = served.sealed.length < wanted.sealed.length || served.noticed.length < wanted.noticed.length;
  const dueAt = isOwed ? article.lastReceivedAt : releaseTime(article, verdict);
  return {
    ...assessmentOf(verdict, terms),
    state,
    reason,
    message,
    dueAt,
    servedEarly: article.servedEarly ? served : null,
  };
}

/** Of a deposit and a download, the one that opens first. One without a seal is open already. */
function copyOf({ state, repositoryId, sealedUntil, downloadedAt, downloadSealedUntil }: Delivery): Copy[] {
  const seals = [...(hasLeft(state) ? [sealedUntil] : []), ...(downloadedAt ? [downloadSealedUntil] : [])];
  if (seals.includes(null)) return [{ repositoryId, sealedUntil: null }];
  const [earliest] = seals.sort();
  return earliest ? [{ repositoryId, sealedUntil: earliest }] : [];
}

/** A copy is open, or opens on the date that it carries, so a person must learn when that is now too soon. */
function warnedOfCopies(standing: Standing, verdict: Verdict, deliveries: Delivery[]): Standing {
  const copies = deliveries.flatMap(copyOf);
  const warning = copyWarning(copies, verdict);
  if (!warning) return standing;
  const { state, reason, message } = verdict;
  const isTold = waitsForPerson({ subject: 'article', state, reason });
  const telling = state === 'embargoed' && copies.every(({ sealedUntil }) => sealedUntil) ? 'sealed-date-moved' : LEFT;
  return { ...standing, reason: isTold ? reason : telling, message: `${message} ${warning}` };
}

export function notDue(why: string | null): Pick<Delivery, 'state' | 'reason' | 'message'> {
  return {
    state: 'pending',
    reason: 'article-not-due',
    message: `The article may not leave at present. ${why ?? ''}`.trim(),
  };
}

/**
 * Nothing can be called back, but a person must learn of an article that is out and would now be kept in. It is kept from
 * pickup and backfill meanwhile, and so is released again once it may leave.
 */
function afterLeaving(article: Article, verdict: Verdict): Pick<Article, 'state' | 'reason' | 'message' | 'dueAt'> {
  const { state, reason, message, dueAt } = article;
  if (verdict.mayLeave && reason !== LEFT) return { state, reason, message, dueAt };
  if (verdict.mayLeave) return { state, reason: null, message: verdict.message, dueAt: new Date() };
  return {
    state,
    dueAt: releaseTime(article, verdict),
    reason: LEFT,
    message: `It has left, but would now stay. ${verdict.message} Consider asking the repositories to hide it.`,
  };
}

/** A later file can bring the affiliation that a repository's rules ask for. */
function gainsAudience(before: ArticleRecord, after: ArticleRecord, verdict: Verdict, terms: Terms): boolean {
  const had = new Set(audienceOf(before, verdict, terms).map(({ id }) => id));
  return audienceOf(after, verdict, terms).some(({ id }) => !had.has(id));
}

/**
 * Assesses a locked article again, with its newly derived columns if there are any. It never releases one, but takes
 * a released one back if it may no longer leave and some repository does not have it yet.
 */
export async function review(
  manager: EntityManager,
  article: Article,
  terms: Terms,
  revision: Revision = {},
  servedEarly: EarlyService | null = article.servedEarly,
): Promise<void> {
  const derived = withCorrections(article, revision);
  if (article.state === 'withdrawn') return change(manager, 'article', article, { ...derived, crossrefDueAt: null });
  const facts = { ...article, ...derived, servedEarly };
  const verdict = verdictOn(facts, terms);
  const deliveries = article.releasedAt || servedEarly ? await lockDeliveries(manager, article) : [];
  const isAllOut = deliveries.length > 0 && deliveries.every(({ state }) => hasLeft(state) || state === 'cancelled');
  if (isReleased(article.state) && (verdict.mayLeave || isAllOut)) {
    const assessed = { ...derived, ...assessmentOf(verdict, terms), crossrefDueAt: null };
    const again = verdict.mayLeave &&
      gainsAudience(article.record, facts.record, verdict, terms) && { dueAt: new Date() };
    return change(manager, 'article', article, { ...assessed, ...afterLeaving(facts, verdict), ...again });
  }
  const standing = warnedOfCopies(firstStanding(facts, terms, verdict), verdict, deliveries);
  await change(manager, 'article', article, { ...derived, ...standing });
  const goesOn = ({ repositoryId }: Delivery): boolean => standing.servedEarly?.sealed.includes(repositoryId) ?? false;
  for (const delivery of deliveries.filter((one) => one.state === 'pending' && !goesOn(one))) {
    await change(manager, 'delivery', delivery, { ...notDue(verdict.message), dueAt: null });
  }
}
