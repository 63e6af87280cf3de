import { readFile } from 'node:fs/promises';
import type { Source } from '@peer/archive';
import { articleIdOfName, type Problem } from '@peer/domain';
import type { ArchiveContents, Contents } from './contents.js';
import { withFullTexts } from './full-texts.js';
import { withoutMetsWrappers } from './mets-wrappers.js';
import { readMetadata } from './read-metadata.js';
import type { Reading, ReadingTools } from './reading.js';
import { missingMetadata, problemOf, refusalOf } from './refusals.js';
import { distinctArticles, type Described } from './same-article.js';
import { causesOfNoArticle, lostArticles, unreadEntry, type UnreadEntry } from './unread-entries.js';

/** The name of a file of one article stands in for a missing article id. A CSV file's name means nothing. */
function withIdOfName(described: Described[], fileName: string): Described[] {
  const [only, ...others] = described;
  const id = articleIdOfName(fileName);
  if (!only || others.length > 0 || !id || only.article.format === 'csv' || only.article.record.publisherArticleId)
    return described;
  return [{ ...only, article: { ...only.article, record: { ...only.article.record, publisherArticleId: id } } }];
}

async function readBareFile(
  { path, fileName, limits }: Source,
  kind: 'xml' | 'csv',
  tools: ReadingTools,
): Promise<Reading> {
  const { articles, problems } = await readMetadata(
    { kind, bytes: await readFile(path), fileName, entry: null },
    limits,
    tools,
  );
  const distinct = distinctArticles(
    articles.map((article) => ({ article, metadataNames: [] })),
    fileName,
  );
  return { articles: withIdOfName(distinct, fileName).map(({ article }) => article), problems };
}

async function readEntries(
  { fileName, limits }: Source,
  { metadata }: ArchiveContents,
  tools: ReadingTools,
): Promise<{ described: Described[]; unread: UnreadEntry[]; problems: Problem[] }> {
  const [read, unread]: [[string, Reading][], UnreadEntry[]] = [[], []];
  for (const entry of metadata) {
    const { name, kind } = entry;
    if ('problem' in entry) {
      unread.push(unreadEntry(name, entry.problem));
      continue;
    }
    const bytes = await tools.shelf.read(entry.sha256);
    try {
      read.push([name, await readMetadata({ kind, bytes, fileName: `${name} in ${fileName}`, entry }, limits, tools)]);
    } catch (error) {
      unread.push(unreadEntry(name, problemOf(error), bytes));
    }
  }
  const described = read.flatMap(([name, { articles }]) =>
    articles.map((article) => ({ article, metadataNames: [name] })),
  );
  return {
    described: withoutMetsWrappers(described, unread),
    unread,
    problems: read.flatMap(([, { problems }]) => problems),
  };
}

async function readArchive(source: Source, contents: ArchiveContents, tools: ReadingTools): Promise<Reading> {
  const { fileName } = source;
  const { described: all, unread, problems } = await readEntries(source, contents, tools);
  if (all.length === 0)
    return { articles: [], problems: [...problems, ...causesOfNoArticle(unread, contents, fileName)] };
  const lost = lostArticles(unread, all, contents.pdfs);
  const distinct = distinctArticles(all, fileName);
  const described = lost.length === 0 ? withIdOfName(distinct, fileName) : distinct;
  const reading = await withFullTexts(
    source,
    contents,
    {
      described,
      lostNames: lost.map(({ name }) => name),
      articleLikeNames: unread.filter(({ resemblesArticle }) => resemblesArticle).map(({ name }) => name),
      hasUnreadRows: problems.length > 0,
    },
    tools.shelf,
  );
  return {
    articles: reading.articles,
    problems: [...lost.map(({ problem }) => problem), ...problems, ...reading.problems],
  };
}

/** The articles of a received file, with their full texts on the shelf. Throws a Refusal when there is none. */
export async function readArticles(source: Source, contents: Contents, tools: ReadingTools): Promise<Reading> {
  const reading =
    'metadata' in contents
      ? await readArchive(source, contents, tools)
      : await readBareFile(source, contents.kind, tools);
  if (reading.articles.length > 0) return reading;
  const [first = problemOf(missingMetadata(source.fileName, [])), ...others] = reading.problems;
  throw refusalOf([first, ...others]);
}
