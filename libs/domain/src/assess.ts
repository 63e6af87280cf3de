import { countryObjection } from './country-filter.js';
import { embargoEnd, hasOpenLicence } from './embargo-end.js';
import { doubtProblems, missingFields, missingFullText } from './gaps.js';
import type { Journal, JournalFinding } from './journal.js';
import type { Policy } from './policy.js';
import type { Problem, Reason } from './reasons.js';
import type { ArticleRecord, IsoDate } from './record.js';
import type { ArticleState } from './states.js';

export interface ArticleFacts {
  record: ArticleRecord;
  /** The file of the first pass, for messages. */
  fileName: string;
  hasFullText: boolean;
  /** An author's deposit has been matched to it. */
  hasAuthorPdf?: boolean;
  /** A doubt about the files or their linking, as opposed to one about a value in them. */
  hold: Problem | null;
  /** The publisher lets an open licence end the embargo. */
  licenceLifts?: boolean;
  /** An overlay journal's editor has chosen it for these repositories alone, so no filter judges it again. */
  archives?: string[] | null;
}

type WaitingState = Exclude<ArticleState, 'delivering' | 'delivered' | 'withdrawn'>;

interface Standing {
  state: WaitingState;
  reason: Reason | null;
  message: string;
}

export interface Verdict extends Standing {
  /** True only for a complete, admitted article whose distribution date has come. */
  mayLeave: boolean;
  journal: Journal | null;
  embargoMonths: number | null;
  distributionDate: IsoDate | null;
  /** Where there are any, they take the place of all routing. */
  archives?: string[];
}

function stop(state: WaitingState, { code, message }: Problem): Standing {
  return { state, reason: code, message };
}

function journalProblem({ record, fileName }: ArticleFacts, finding: JournalFinding): Problem {
  if (finding.outcome === 'ambiguous') {
    const titles = finding.journals.map(({ title }) => `"${title}"`).join(' and ');
    const message = `${fileName} fits ${titles}, whose terms differ. Mend the journal table.`;
    return { code: 'ambiguous-journal', message };
  }
  if (finding.outcome === 'foreign') {
    const { title, publisher } = finding.journal;
    const message = `${fileName} is from "${title}", which the journal table gives to ${publisher}. If that is wrong, mend the table.`;
    return { code: 'foreign-journal', message };
  }
  const names = [record.journalTitle && `"${record.journalTitle}"`, ...(record.issns ?? [])].filter(Boolean);
  const message =
    names.length > 0
      ? `The journal of ${fileName} (${names.join(', ')}) is not in the journal table. Add it, and the article moves on.`
      : `${fileName} names no journal. Send its ISSN in a later pass.`;
  return { code: 'unknown-journal', message };
}

/** The first thing, other than the embargo's end, that keeps the article in the depot. */
function obstacle(article: ArticleFacts, finding: JournalFinding, policy: Policy): Standing | null {
  const { record, fileName, hasFullText } = article;
  const doubt = article.hold ?? doubtProblems(record)[0];
  if (doubt) return stop('held', doubt);
  if (finding.outcome !== 'found') {
    const awaitsFirstPass = !hasFullText && !record.journalTitle && !record.issns;
    return awaitsFirstPass
      ? stop('incomplete', missingFullText(fileName))
      : stop('held', journalProblem(article, finding));
  }
  const { journal } = finding;
  const type = record.type ?? 'article';
  if (!article.archives && policy.excludedTypes.includes(type)) {
    const message = `${fileName} is of the type "${type}", which policy.excludedTypes names.`;
    return stop('excluded', { code: 'excluded-type', message });
  }
  const country = countryObjection(record, article.archives ? 'any' : policy.countries, fileName);
  if (country?.code === 'outside-countries') return stop('excluded', country);
  const [missing] = missingFields(record, fileName);
  if (missing) return stop('incomplete', missing);
  if (country) return stop(country.code === 'missing-country' ? 'incomplete' : 'held', country);
  if (journal.pathway === 'author') {
    if (article.hasAuthorPdf) return null;
    const message = `"${journal.title}" is on the author pathway, so ${fileName} waits for the author's own deposit.`;
    return stop('awaiting-author', { code: 'author-pathway', message });
  }
  return hasFullText ? null : stop('incomplete', missingFullText(fileName));
}

/** Where an article stands today, and why. It is asked again before every release and every send. */
export function assess(article: ArticleFacts, finding: JournalFinding, policy: Policy, today: IsoDate): Verdict {
  const { record, licenceLifts = false, archives } = article;
  const journal = finding.outcome === 'found' ? finding.journal : null;
  const embargoMonths = record.embargoMonths ?? journal?.embargoMonths ?? null;
  const end = embargoEnd(record, embargoMonths, licenceLifts);
  const terms = {
    journal,
    embargoMonths,
    distributionDate: end?.day ?? null,
    mayLeave: false,
    ...(archives && { archives }),
  };

  const stopped = obstacle(article, finding, policy);
  if (stopped) return { ...terms, ...stopped };
  if (!end) {
    const message = `Neither ${article.fileName} nor the journal table gives an embargo period. Add it to the table.`;
    return { ...terms, ...stop('held', { code: 'missing-embargo', message }) };
  }
  const { day, sum } = end;
  if (day <= today)
    return { ...terms, state: 'embargoed', reason: null, message: `${sum}: free since ${day}.`, mayLeave: true };
  const isUndated = licenceLifts && hasOpenLicence(record) && !record.licence?.startsOn;
  const aside = isUndated ? ' Its open licence gives no start date, and so does not lift the embargo.' : '';
  return { ...terms, state: 'embargoed', reason: 'under-embargo', message: `${sum}, so it leaves on ${day}.${aside}` };
}
