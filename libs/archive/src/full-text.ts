import { posix } from 'node:path';
import { folderOf, stemOf } from './entry-names.js';
import { neighbourhoods, type Neighbourhood } from './neighbourhoods.js';
import { append, KEYS, type PdfEntry, type PdfIndex } from './pdf-index.js';
import { isSideFile, wordsOf } from './side-files.js';

/** An article's claim to one of an archive's PDFs. */
export interface Claim {
  /** The entries that hold its metadata. */
  metadataNames: string[];
  fullTextNames: string[];
  /** The entries that its metadata lists as supplementary. */
  listed?: string[];
  /** Its DOI and other ids, after which a PDF may be named. */
  ids: string[];
}

export type FullTextChoice =
  | { outcome: 'chosen'; pdf: PdfEntry }
  /** `pdfs` are those passed over as figures and supplements. */
  | { outcome: 'none'; pdfs: PdfEntry[] }
  | { outcome: 'ambiguous'; pdfs: PdfEntry[] }
  /** They could be another article's just as well. */
  | { outcome: 'contested'; pdfs: PdfEntry[] };

const MAIN_NAME = /^(?:(?:accepted|author|final|main|full) ?)*(?:main|manuscript|article|paper|text|document|ms|aam?)$/;

function withoutCopies(pdfs: PdfEntry[]): PdfEntry[] {
  const byContent = new Map<string, PdfEntry[]>();
  for (const pdf of pdfs) append(byContent, `${pdf.size} ${pdf.crc32 ?? `#${pdf.index}`}`, pdf);
  return [...byContent.values()].flatMap((copies) => copies.slice(0, 1));
}

function theObviousOne(fitting: PdfEntry[], listed: string[] = []): FullTextChoice {
  const pdfs = withoutCopies(fitting);
  const likely = pdfs.filter(({ name }) => !isSideFile(name));
  const main = likely.filter(({ name }) => MAIN_NAME.test(wordsOf(posix.parse(name).name)));
  const unlisted = likely.filter(({ name }) => !listed.includes(name));
  const [pdf] = [pdfs, likely, main, unlisted].find((left) => left.length === 1) ?? [];
  return pdf ? { outcome: 'chosen', pdf } : { outcome: 'ambiguous', pdfs };
}

/** `ownFiles` are the metadata files that describe no other article, so that a PDF may be named after them. */
function choose(
  { metadataNames, fullTextNames, listed, ids }: Claim,
  ownFiles: string[],
  near: Neighbourhood[],
): FullTextChoice {
  const find = (keys: string[], among = near): PdfEntry[] => among.flatMap(({ pdfs }) => pdfs.find(keys));
  const own = near.filter(({ isShared }) => !isShared);
  const folders = ['', ...metadataNames.map(folderOf)];
  const spellings = ids.flatMap((id) => [id, id.slice(id.indexOf('/') + 1), id.replaceAll('/', '_slsh_')]);
  const namesakes = [...ownFiles.map(stemOf), ...spellings];

  // From the surest sign to the weakest. The first that fits any PDF decides.
  const signs = [
    () => find(fullTextNames.flatMap((name) => folders.map((folder) => KEYS.path(name, folder)))),
    () => find(fullTextNames.map(KEYS.base)),
    () => find(fullTextNames.map(KEYS.ascii)),
    () => find(namesakes.map(KEYS.stem), own),
    () => own.flatMap(({ pdfs }) => [...pdfs.likely]),
    () => find(namesakes.map(KEYS.stem)),
    () => find(namesakes.map(KEYS.folder)),
  ];
  for (const sign of signs) {
    const fitting = sign();
    if (fitting.length > 0) return theObviousOne(fitting, listed);
  }
  return { outcome: 'none', pdfs: own.flatMap(({ pdfs }) => pdfs.all) };
}

/** Contests a PDF chosen twice, and the lack of one where a PDF that nobody took lies near. */
function reconciled(choices: FullTextChoice[], near: Neighbourhood[][]): FullTextChoice[] {
  const takers = new Map<PdfEntry, number[]>();
  for (const [place, choice] of choices.entries()) if (choice.outcome === 'chosen') append(takers, choice.pdf, place);
  const spare = new Map<PdfIndex, PdfEntry[]>();
  for (const { pdfs } of near.flat()) {
    if (!spare.has(pdfs))
      spare.set(
        pdfs,
        [...pdfs.likely].filter((pdf) => !takers.has(pdf)),
      );
  }
  return choices.map((choice, place): FullTextChoice => {
    if (choice.outcome === 'ambiguous') return choice;
    if (choice.outcome === 'chosen')
      return takers.get(choice.pdf)?.length === 1 ? choice : { outcome: 'contested', pdfs: [choice.pdf] };
    const untaken = near[place]?.map(({ pdfs }) => spare.get(pdfs)).find((pdfs) => pdfs?.length);
    return untaken ? { outcome: 'contested', pdfs: untaken } : choice;
  });
}

/**
 * For each claim, the PDF that its metadata names, else the only obvious one. No PDF goes to two articles. Give an
 * article whose metadata is unreadable a claim too, so that its PDF does not go to its neighbour.
 */
export function chooseFullTexts(claims: Claim[], pdfs: PdfEntry[]): FullTextChoice[] {
  const near = neighbourhoods(
    claims.map(({ metadataNames }) => metadataNames),
    pdfs,
  );
  const described = new Map<string, Claim[]>();
  for (const claim of claims) for (const name of claim.metadataNames) append(described, name, claim);
  const choices = claims.map((claim, place) => {
    const ownFiles = claim.metadataNames.filter((name) => described.get(name)?.length === 1);
    return choose(claim, ownFiles, near[place] ?? []);
  });
  return reconciled(choices, near);
}
