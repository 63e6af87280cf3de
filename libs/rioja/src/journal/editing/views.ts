import { values } from '@peer/api';
import { REASONS } from '@peer/domain';
import type { EntityManager, OverlayJournal } from '@peer/store';
import { z } from 'zod';
import { asCertified } from '../certified.js';
import { type Duty, DUTY_KINDS, dutiesOf } from '../duties/schedule.js';
import { isReadable, pageUrl, pdfUrl, VERSION_STATUSES } from '../paper-metadata.js';
import { type Paper, PAPER_STATES, wireStatus } from '../papers.js';
import { preservation, preservationOf } from '../preservation.js';
import { runs, runsOf } from '../runs.js';

const { moment, text } = values;

export const paperSummary = z
  .object({
    id: z.int(),
    journal: z.string(),
    repositoryId: z.string(),
    paperId: z.string(),
    title: text,
    email: text.describe('Null once it is erased.'),
    state: z.enum(PAPER_STATES),
    reason: text,
    explanation: text,
    version: z.int().nullable(),
    receivedAt: moment,
    duties: z
      .array(z.object({ kind: z.enum(DUTY_KINDS), dueAt: moment, failures: z.int(), reason: text, message: text }))
      .describe('What the depot has yet to do. One that has failed says why, and is tried again at `dueAt`.'),
  })
  .meta({ id: 'OverlayPaper' });

export const paperDetail = z.object({
  ...paperSummary.shape,
  versions: z.array(
    z.object({
      number: z.int(),
      status: z.enum(VERSION_STATUSES),
      mayBeAccepted: z.boolean(),
      title: runs,
      abstract: runs,
      authors: z.array(z.string()),
      url: text,
      pdfUrl: text,
    }),
  ),
  checkedAt: moment.nullable(),
  decidedBy: text,
  note: text,
  isTold: z.boolean().describe('The repository has taken note of its present status.'),
  reference: text,
  path: text,
  submissionId: z.int().nullable(),
  preservation,
});

export function summaryOf(paper: Paper, journal: OverlayJournal, duties: Duty[]): z.input<typeof paperSummary> {
  return {
    ...paper,
    journal: journal.title,
    explanation: paper.reason && REASONS[paper.reason],
    duties: duties.filter((duty) => duty.paper === paper.id),
  };
}

export async function detailOf(
  manager: EntityManager,
  paper: Paper,
  journal: OverlayJournal,
): Promise<z.input<typeof paperDetail>> {
  const duties = await dutiesOf(manager, [paper.id]);
  const certified = asCertified(paper, journal);
  return {
    ...paper,
    ...summaryOf(paper, journal, duties),
    versions: (paper.metadata?.versions ?? []).toReversed().map((version) => ({
      ...version,
      mayBeAccepted: paper.state === 'submitted' && isReadable(version),
      title: runsOf(version.title),
      abstract: runsOf(version.abstract),
      authors: version.authors.map(({ name }) => name),
      url: pageUrl(version.urls),
      pdfUrl: pdfUrl(version.urls),
    })),
    isTold: paper.toldStatus === wireStatus(paper) && !duties.some(({ kind }) => kind === 'tell'),
    reference: certified?.reference ?? null,
    path: certified?.path ?? null,
    preservation: await preservationOf(manager, paper),
  };
}
