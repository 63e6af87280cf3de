import {
  type CorrectedValues,
  correctableValues,
  correspondingAuthor,
  liftableHolds,
  mayHavePackage,
  plainText,
  type Provenance,
  REASONS,
  REMEDIES,
  remediesFor,
  supplementsWithin,
} from '@peer/domain';
import { asGiven, supplementsBeside, pdfOf } from '@peer/pipeline';
import {
  articlesByIds,
  deliveriesOf,
  type DeliverySummary,
  submissionsAbout,
  submissionsByIds,
  timelineOfArticle,
} from '@peer/reports';
import {
  type Article,
  byId,
  type EntityManager,
  JournalEntry,
  publisherIn,
  readTerms,
  type User,
  whyRemoved,
} from '@peer/store';
import { z } from 'zod';
import { found } from '../routing/problem.js';
import { moment, text } from '../routing/values.js';
import { attemptsOf } from './attempts.js';
import { correctedValues } from './corrected-values.js';
import { articleSummary, attempt, deliverySummary, seenBy, submissionSummary, timeline } from './shapes.js';

const value = z.union([z.string(), z.number(), z.array(z.string())]).nullable();

export const articleDetail = articleSummary
  .extend({
    releasedAt: moment.nullable(),
    pathway: text,
    subject: text,
    embargoSource: z.enum(['operator', 'article', 'journal']).nullable(),
    countryBasis: text,
    countryEvidence: text.describe('The words that gave the country.'),
    countryText: text.describe('The address or affiliation of the author whose country counts.'),
    abstract: z.array(z.string()),
    keywords: z.array(z.string()),
    authors: z.array(
      z.object({
        name: z.string(),
        isCorresponding: z.boolean(),
        emails: z.array(z.string()),
        affiliations: z.array(z.string()),
      }),
    ),
    fields: z.array(
      z.object({
        name: correctedValues.keyof(),
        value,
        given: value.describe('What it would be without a correction.'),
        source: z
          .union([z.int(), z.enum(['crossref', 'operator'])])
          .nullable()
          .describe("A number is a submission's id."),
      }),
    ),
    pdf: z.object({ sha256: z.string(), isReplacement: z.boolean(), isAuthors: z.boolean() }).nullable(),
    removal: text.describe('Says so when retention has removed the PDF.'),
    supplements: z.array(
      z.object({
        name: z.string(),
        size: z.int(),
        standing: z
          .enum(['forwarded', 'too-large', 'not-allowed'])
          .describe('Under the present set-up, in the packages that carry them.'),
      }),
    ),
    remedies: z.array(z.enum(REMEDIES)),
    submissions: z.array(submissionSummary),
    deliveries: z.array(deliverySummary.extend({ hasLeft: z.boolean() })),
    attempts: z.array(attempt),
    timeline,
  })
  .meta({ id: 'ArticleDetail' });

type Detail = z.input<typeof articleDetail>;

function sourceOf(name: keyof CorrectedValues, provenance: Provenance): Detail['fields'][number]['source'] {
  if (name === 'country') return provenance.coverage ?? provenance.authors ?? null;
  return provenance[name === 'firstAuthor' ? 'authors' : name] ?? null;
}

function fieldsOf(article: Article): Detail['fields'] {
  const given = asGiven(article);
  const [values, givenValues] = [correctableValues(article.record), correctableValues(given.record)];
  return correctedValues.keyof().options.map((name) => ({
    name,
    value: values[name] ?? null,
    given: givenValues[name] ?? null,
    source:
      article.corrections?.[name] !== undefined
        ? 'operator'
        : values[name] === undefined
          ? null
          : sourceOf(name, given.provenance),
  }));
}

function aboutRecord(
  { record }: Article,
  { role }: User,
): Pick<Detail, 'countryText' | 'abstract' | 'keywords' | 'authors'> {
  const corresponding = correspondingAuthor(record);
  const creator = corresponding ?? record.authors?.[0];
  const addresses = [creator?.correspondenceAddress, creator?.affiliations[0]];
  return {
    countryText: (addresses.find((address) => address?.country) ?? addresses.find(Boolean))?.text ?? null,
    abstract: record.abstract?.map(plainText) ?? [],
    keywords: record.keywords ?? [],
    authors: (record.authors ?? []).map((author) => ({
      name: [author.givenNames, author.surname, author.suffix].filter(Boolean).join(' '),
      isCorresponding: author === corresponding,
      emails: role === 'researcher' ? [] : author.emails,
      affiliations: author.affiliations.map((affiliation) => affiliation.text),
    })),
  };
}

function embargoSource({ corrections, record, embargoMonths }: Article): Detail['embargoSource'] {
  if (corrections?.embargoMonths !== undefined) return 'operator';
  if (record.embargoMonths !== undefined) return 'article';
  return embargoMonths === null ? null : 'journal';
}

/** A repository's trouble names the package that met it, which may be another publisher's. */
function messageFor({ role }: User, { reason, message }: DeliverySummary): string | null {
  return role === 'publisher' && (reason === 'repository-paused' || reason === 'repository-down')
    ? REASONS[reason]
    : message;
}

async function supplementsOf(
  manager: EntityManager,
  { id, publisherId, fullTextSha256 }: Article,
): Promise<Detail['supplements']> {
  const files = (await supplementsBeside(manager, id, fullTextSha256))?.files ?? [];
  const terms = await readTerms(manager);
  const fitting = supplementsWithin(files, terms.policy.limits.supplementBytes);
  const { forwardSupplements } = publisherIn(terms, publisherId);
  return files.map((file) => ({
    ...file,
    standing: !forwardSupplements ? 'not-allowed' : fitting.has(file) ? 'forwarded' : 'too-large',
  }));
}

export async function readArticleDetail(manager: EntityManager, article: Article, user: User): Promise<Detail> {
  const { id, journalId, corrections } = article;
  const { sha256, isAuthors } = pdfOf(article, await readTerms(manager));
  const submissionIds = await submissionsAbout(manager, [id]);
  const deliveries = await deliveriesOf(manager, id);
  const journal = journalId === null ? undefined : await byId(manager, JournalEntry, journalId);
  const mayLift = liftableHolds(article).includes(article.message ?? '');
  return {
    ...article,
    ...found((await articlesByIds(manager, [id]))[0], `article ${id}`),
    ...aboutRecord(article, user),
    pathway: journal?.pathway ?? null,
    subject: journal?.subject ?? null,
    embargoSource: embargoSource(article),
    fields: fieldsOf(article),
    pdf: sha256 ? { sha256, isReplacement: sha256 === corrections?.fullTextSha256, isAuthors } : null,
    removal: await whyRemoved(manager, sha256, 'The PDF'),
    supplements: journal?.pathway === 'author' ? [] : await supplementsOf(manager, article),
    remedies: remediesFor({ subject: 'article', ...article }).filter((remedy) => remedy !== 'lift-hold' || mayLift),
    submissions: await submissionsByIds(manager, submissionIds),
    deliveries: deliveries.map((delivery) => ({
      ...delivery,
      message: messageFor(user, delivery),
      hasLeft: mayHavePackage(delivery),
    })),
    attempts: await attemptsOf(
      manager,
      deliveries.map((delivery) => delivery.id),
    ),
    timeline: seenBy(user, await timelineOfArticle(manager, id, submissionIds)),
  };
}
