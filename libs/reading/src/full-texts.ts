import {
  archiveEntries,
  checkedPdf,
  chooseFullTexts,
  entryFinder,
  SourceFile,
  type Claim,
  type FullTextChoice,
  type Source,
} from '@peer/archive';
import { doiKey, type Problem, type Supplement } from '@peer/domain';
import type { ArchiveContents } from './contents.js';
import type { ReadArticle, Reading } from './reading.js';
import { listed, problemOf } from './refusals.js';
import type { Described } from './same-article.js';
import { shelve, type Shelf } from './shelf.js';
import { supplementsOf } from './supplements.js';

const NAME_IT = 'Name the full text in the metadata (in JATS, with a <self-uri>)';

type Taken = NonNullable<ReadArticle['fullText']> | Problem;

/** What an archive's metadata files have yielded. */
interface Found {
  described: Described[];
  /** Entries that stand for an article which cannot be read. */
  lostNames: string[];
  /** Unread entries that look like an article's metadata. */
  articleLikeNames: string[];
  hasUnreadRows: boolean;
}

function claimOf({ article: { record }, metadataNames }: Described): Claim {
  const ids = [record.doi, record.publisherArticleId, ...Object.values(record.otherIds ?? {})];
  return { metadataNames, fullTextNames: record.fullTextNames ?? [], ids: ids.filter((id) => id !== undefined) };
}

/** Of several CSV rows for one article, the first claims the PDF. */
function claimsOf(described: Described[], { pdfs, others = [] }: ArchiveContents): Claim[] {
  const find = entryFinder([...pdfs, ...others].map(({ name }) => name));
  const seen = new Set<string | undefined>();
  return described.map((one) => {
    const { format, record } = one.article;
    const key = record.doi ? doiKey(record.doi) : record.publisherArticleId;
    const repeats = format === 'csv' && seen.has(key);
    seen.add(key);
    return repeats
      ? { metadataNames: [], fullTextNames: [], ids: [] }
      : { ...claimOf(one), listed: one.metadataNames.flatMap((name) => find(record.supplementNames ?? [], name)) };
  });
}

function objection(choice: Exclude<FullTextChoice, { outcome: 'chosen' }>, origin: string, fileName: string): Problem {
  const names = listed(choice.pdfs.map(({ name }) => name));
  switch (choice.outcome) {
    case 'ambiguous':
      return {
        code: 'ambiguous-full-text',
        message: `${fileName} holds ${choice.pdfs.length} PDFs (${names}) that could be the full text of ${origin}. ${NAME_IT}, or send one PDF.`,
      };
    case 'contested':
      return {
        code: 'ambiguous-metadata',
        message: `${fileName} holds several articles, and does not show whether ${names} belongs to ${origin}. Put each article in its own folder, or give its PDF the name of its XML file.`,
      };
    case 'none':
      return {
        code: 'missing-full-text',
        message: `${fileName} holds no full text for ${origin}, only what is named like a figure, a supplement or paperwork (${names}). ${NAME_IT}, or send it as main.pdf.`,
      };
  }
}

/** Shelves the wanted PDFs in one walk through the archive, since a tar file can be read in no other way. */
function takePdfs(
  source: Source,
  { kind }: ArchiveContents,
  wanted: Set<number>,
  shelf: Shelf,
): Promise<Map<number, Taken>> {
  return SourceFile.with(source, async (file) => {
    const taken = new Map<number, Taken>();
    for await (const entry of archiveEntries(file, kind)) {
      if (!wanted.has(entry.index)) continue;
      const shelved = shelve(shelf, checkedPdf(entry, source), entry.size);
      taken.set(entry.index, await shelved.then(({ sha256, size }) => ({ sha256, size, name: entry.name }), problemOf));
      if (taken.size === wanted.size) return taken;
    }
    throw new Error(`${source.path} no longer holds the entries that it held when it was unpacked.`);
  });
}

/** Articles that cannot be read own files too, so that these do not go to a neighbour. */
function supplementsByPlace(
  contents: ArchiveContents,
  { described, lostNames, articleLikeNames, hasUnreadRows }: Found,
  claims: Claim[],
  choices: FullTextChoice[],
): (Supplement[] | undefined)[] {
  const fullTexts = choices.map((choice) => (choice.outcome === 'chosen' ? [choice.pdf] : []));
  const owners = described.map((one, place) => ({
    files: [...one.metadataNames, ...(fullTexts[place] ?? []).map(({ name }) => name)],
    ids: claimOf(one).ids,
    listed: claims[place]?.listed,
  }));
  const unread = [...lostNames, ...(hasUnreadRows ? [''] : [])].map((name) => ({ files: [name], ids: [] }));
  const metadataNames = new Set([...described.flatMap((one) => one.metadataNames), ...lostNames, ...articleLikeNames]);
  const byOwner = supplementsOf(contents, [...owners, ...unread], fullTexts.flat(), metadataNames);
  return owners.map((owner) => byOwner.get(owner));
}

/** Gives each article its PDF. An article whose PDF is bad, or cannot be told from others, becomes a problem. */
export async function withFullTexts(
  source: Source,
  contents: ArchiveContents,
  found: Found,
  shelf: Shelf,
): Promise<Reading> {
  const { described, lostNames } = found;
  const lost = lostNames.map((name) => ({ metadataNames: [name], fullTextNames: [], ids: [] }));
  const claims = claimsOf(described, contents);
  const choices = chooseFullTexts([...claims, ...lost], contents.pdfs).slice(0, described.length);
  const wanted = new Set(choices.flatMap((choice) => (choice.outcome === 'chosen' ? choice.pdf.index : [])));
  const taken = wanted.size > 0 ? await takePdfs(source, contents, wanted, shelf) : new Map<number, Taken>();

  const supplements = supplementsByPlace(contents, found, claims, choices);
  const reading: Reading = { articles: [], problems: [] };
  for (const [place, choice] of choices.entries()) {
    const { article } = described[place] as Described;
    if (choice.outcome === 'chosen') {
      const pdf = taken.get(choice.pdf.index) as Taken;
      const files = supplements[place];
      if ('code' in pdf) reading.problems.push(pdf);
      else
        reading.articles.push({
          ...article,
          fullText: pdf,
          ...(files && { supplements: { archive: contents.kind, files } }),
        });
      continue;
    }
    if (choice.outcome === 'none') reading.articles.push(article);
    if (choice.pdfs.length > 0) reading.problems.push(objection(choice, article.origin, source.fileName));
  }
  return reading;
}
