import { counted, type Problem } from '@peer/domain';
import type { ArticleReport, Person } from './article-report.js';
import type { FileReport } from './file-report.js';
import { harmless } from './terminal.js';

const AUTHORS_SHOWN = 5;
const LABEL_WIDTH = 15;

function nameOf({ surname, givenNames }: Person): string {
  return givenNames ? `${givenNames} ${surname}` : surname;
}

function labelled(values: [label: string, value: string | null | undefined | false][]): string[] {
  return values.flatMap(([label, value]) => (value ? `  ${label.padEnd(LABEL_WIDTH)}${value}` : []));
}

function articleLines(article: ArticleReport): string[] {
  const { correspondingAuthor, embargoMonths, fullText, country } = article;
  const authors = article.authors ?? [];
  const unshown = authors.length - AUTHORS_SHOWN;
  return labelled([
    ['Metadata', `${article.origin} (${article.format})`],
    ['Full text', fullText && `${fullText.name} (${fullText.size.toLocaleString('en')} bytes)`],
    ['Title', article.title],
    ['Type', article.type],
    ['DOI', article.doi],
    ['Article id', article.publisherArticleId],
    ['Journal', article.journalTitle],
    ['ISSN', article.issns?.join(', ')],
    ['Published', article.publicationDate],
    ['Embargo', embargoMonths !== null && counted(embargoMonths, 'month')],
    ['Embargo ends', article.embargoEndsOn],
    ['Authors', authors.slice(0, AUTHORS_SHOWN).map(nameOf).join(', ') + (unshown > 0 ? ` and ${unshown} more` : '')],
    [
      'Corresponding',
      correspondingAuthor ? nameOf(correspondingAuthor) : authors.length > 0 && 'none; the first author stands in',
    ],
    [
      'Country',
      country && `${country}, from the ${article.countryBasis?.replace('-', ' ')} "${article.countryEvidence}"`,
    ],
  ]);
}

function problemLines(heading: string, problems: Problem[]): string[] {
  return problems.length === 0
    ? []
    : [`  ${heading}`, ...problems.map(({ code, message }) => `  - ${code}: ${message}`)];
}

function verdict({ ok, kind, articles, problems }: FileReport): string {
  if (!ok) return 'cannot be read';
  if (kind === 'checksum') return 'a sound checksum file; it is compared when its ZIP is inspected';
  const unit = articles[0]?.format === 'csv' ? 'row' : 'article';
  return `${counted(articles.length, unit)} read, ${problems.length > 0 ? counted(problems.length, 'problem') : 'no problems'}`;
}

/** The pre-flight report on one file: what was read, then each problem with its remedy. */
export function readableReport(report: FileReport): string {
  const { file, checksum, articles, problems, exclusions } = report;
  const paragraphs = [
    [
      `${file}: ${verdict(report)}`,
      ...labelled([['Checksum', checksum?.verified && `matches ${checksum.files.join(', ')}`]]),
    ],
    ...articles.map(articleLines),
    problemLines('Problems', problems),
    problemLines('Under the default policy, it would be kept but not distributed', exclusions),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(harmless).join('\n')}\n\n`)
    .join('');
}
