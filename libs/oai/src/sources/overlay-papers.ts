import { type CertifiedPaper, listCertified, overlayJournals } from '@peer/rioja';
import { type OverlayJournal, rows } from '@peer/store';
import { articleDublinCore } from './article-dublin-core.js';
import type { Item, Source } from './source.js';

function specOf({ id }: OverlayJournal): string {
  return `journal-${id.toLowerCase()}`;
}

function itemOf({ id, journal, record, path, certifiedUrl, latestUrl }: CertifiedPaper): Item {
  const described = articleDublinCore(record, 'publishedVersion', [certifiedUrl]);
  const relation = latestUrl === certifiedUrl ? [] : [latestUrl];
  return { id, set: specOf(journal), metadata: { ...described, relation, ownPage: path } };
}

export const overlayPapers: Source = {
  name: 'paper',
  tables: ['overlay_papers'],
  isOn: (terms) => overlayJournals(terms).length > 0,
  basis: (terms) => overlayJournals(terms).map(({ id, title, issn }) => [id, title, issn]),
  sets: (terms) => overlayJournals(terms).map((journal) => ({ spec: specOf(journal), name: journal.title })),

  async idsAfter(manager, after, limit) {
    const sql = 'SELECT id FROM overlay_papers WHERE id > $1 AND number IS NOT NULL ORDER BY id LIMIT $2';
    return (await rows<{ id: number }>(manager, sql, [after, limit])).map(({ id }) => id);
  },

  async read(manager, ids, terms) {
    return (await listCertified(manager, terms, ids)).map(itemOf);
  },
};
