import { folderOf, foldersAbove } from './entry-names.js';
import { append, PdfIndex, type PdfEntry } from './pdf-index.js';

/** The PDFs that lie nearest to the metadata of one article, or equally near to that of several. */
export interface Neighbourhood {
  isShared: boolean;
  pdfs: PdfIndex;
}

/** For each article, given by the names of its metadata files, the PDFs that may be its own. */
export function neighbourhoods(articles: string[][], pdfs: PdfEntry[]): Neighbourhood[][] {
  const [inFolder, belowFolder] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (const [place, names] of articles.entries()) {
    for (const name of names) {
      append(inFolder, folderOf(name), place);
      for (const folder of foldersAbove(name)) append(belowFolder, folder, place);
    }
  }
  const indexes = new Map<number[], PdfIndex>();
  for (const pdf of pdfs) {
    const nearest =
      foldersAbove(pdf.name)
        .map((folder) => inFolder.get(folder) ?? belowFolder.get(folder))
        .find(Boolean) ?? [];
    const index = indexes.get(nearest) ?? new PdfIndex();
    index.add(pdf);
    indexes.set(nearest, index);
  }
  const found = articles.map((): Neighbourhood[] => []);
  for (const [places, index] of indexes) {
    for (const place of places) found[place]?.push({ isShared: places.length > 1, pdfs: index });
  }
  return found;
}
