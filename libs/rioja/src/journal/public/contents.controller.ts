import { Controller } from '@nestjs/common';
import { type Answer, type Call, found, Route, route, values } from '@peer/api';
import { type OverlayJournal, readTerms, Store } from '@peer/store';
import { z } from 'zod';
import { asCertified, type CertifiedPaper } from '../certified.js';
import { journalKey, overlayJournals } from '../journals.js';
import type { PaperVersion } from '../paper-metadata.js';
import { type Paper, papers } from '../papers.js';
import { pageOfPapers, paging } from '../paging.js';
import { preservation, preservationOf } from '../preservation.js';
import { knownRepositories } from '../repositories.js';
import { runs, runsOf } from '../runs.js';
import { byJournal, journalAt } from './journal-address.js';

const { moment, rowId, text } = values;
const READ = { method: 'GET', roles: 'public' } as const;

const journal = z.object({ id: z.string(), title: z.string(), issn: text, description: text });
const entry = z
  .object({
    number: z.int(),
    reference: z.string(),
    title: runs,
    authors: z.array(z.string()),
    acceptedAt: moment,
    version: z.int().describe('The one that is certified.'),
    certifiedUrl: z.string(),
    pdfUrl: text,
    latestUrl: text,
    latestVersion: z.int(),
  })
  .meta({ id: 'CertifiedPaper' });

const JOURNALS = route({ ...READ, path: '/overlay', summary: 'The overlay journals', answer: z.array(journal) });
const JOURNAL = route({
  ...READ,
  path: '/overlay/{journal}',
  summary: 'An overlay journal, with the repositories whose papers it takes',
  params: byJournal,
  answer: journal.extend({
    repositories: z.array(z.object({ repositoryId: z.string(), name: z.string(), paperIdBase: text })),
  }),
});
const LIST = route({
  ...READ,
  path: '/overlay/{journal}/papers',
  summary: 'Its accepted papers, the newest first',
  params: byJournal,
  query: z.object(paging),
  answer: values.pageOf(entry),
});
const SHOW = route({
  ...READ,
  path: '/overlay/{journal}/papers/{number}',
  summary: 'A paper that it has accepted, also one that was withdrawn since',
  params: byJournal.extend({ number: rowId }),
  answer: z.object({
    ...entry.shape,
    journal: z.string(),
    abstract: runs,
    keywords: z.array(z.string()),
    repositoryId: z.string(),
    paperId: z.string(),
    withdrawnAt: moment.nullable(),
    preservation,
  }),
});

function entryOf(paper: Paper, journal: OverlayJournal): z.input<typeof entry> {
  const { title, authors } = paper.certified as PaperVersion;
  const certified = asCertified(paper, journal) as CertifiedPaper;
  return {
    ...certified,
    title: runsOf(title),
    authors: authors.map(({ name }) => name),
    acceptedAt: paper.acceptedAt as Date,
    latestVersion: paper.metadata?.versions.findLast(({ status }) => status === 'public')?.number ?? certified.version,
  };
}

/** What readers see of the overlay journals. */
@Controller()
export class ContentsController {
  constructor(private readonly store: Store) {}

  @Route(JOURNALS)
  async journals(): Answer<typeof JOURNALS> {
    return overlayJournals(await readTerms(this.store.manager));
  }

  @Route(JOURNAL)
  async journal({ params }: Call<typeof JOURNAL>): Answer<typeof JOURNAL> {
    const { manager } = this.store;
    return { ...(await journalAt(manager, params)), repositories: await knownRepositories(manager) };
  }

  @Route(LIST)
  async list({ params, query }: Call<typeof LIST>): Answer<typeof LIST> {
    const journal = await journalAt(this.store.manager, params);
    const chosen = {
      where: "journal_id = $1 AND state = 'accepted'",
      given: [journalKey(journal)],
      by: 'number' as const,
    };
    const page = await pageOfPapers(this.store.manager, chosen, query);
    return { ...page, items: page.items.map((paper) => entryOf(paper, journal)) };
  }

  @Route(SHOW)
  async show({ params }: Call<typeof SHOW>): Answer<typeof SHOW> {
    const { manager } = this.store;
    const journal = await journalAt(manager, params);
    const [row] = await papers.select(manager, 'WHERE journal_id = $1 AND number = $2', [
      journalKey(journal),
      params.number,
    ]);
    const paper = found(row, `paper ${params.number} in ${journal.title}`);
    const { abstract, keywords } = paper.certified as PaperVersion;
    const isWithdrawn = paper.state === 'withdrawn';
    return {
      ...entryOf(paper, journal),
      journal: journal.title,
      abstract: isWithdrawn ? [] : runsOf(abstract),
      keywords,
      repositoryId: paper.repositoryId,
      paperId: paper.paperId,
      withdrawnAt: isWithdrawn ? paper.changedAt : null,
      preservation: isWithdrawn ? null : await preservationOf(manager, paper),
    };
  }
}
