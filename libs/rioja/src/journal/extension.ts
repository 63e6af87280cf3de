import type { Extension } from '@peer/api';
import { TROUBLED_DUTIES } from '@peer/reports';
import { readTerms, rows } from '@peer/store';
import { JournalCallsController } from './calls.controller.js';
import { JournalChore } from './duties/journal.chore.js';
import { PapersController } from './editing/papers.controller.js';
import { journalKey, journalsEditedBy, overlayJournals } from './journals.js';
import { ContentsController } from './public/contents.controller.js';
import { SubmittingController } from './public/submitting.controller.js';

const WAITING = `SELECT count(*) + (SELECT count(*) FROM overlay_repositories WHERE failures > 0) AS waiting FROM overlay_papers
  WHERE journal_id = ANY ($1) AND (state = 'submitted'
    OR id IN (SELECT paper FROM ${TROUBLED_DUTIES}))`;

export const riojaJournal: Extension = {
  controllers: [JournalCallsController, ContentsController, SubmittingController, PapersController],
  chores: [JournalChore],
  publicPages: { path: '/overlay', areOn: (terms) => overlayJournals(terms).length > 0 },
  feature: {
    name: 'overlay',
    async useBy(manager, user) {
      const keys = journalsEditedBy(await readTerms(manager), user).map(journalKey);
      return keys.length > 0 ? ((await rows<{ waiting: number }>(manager, WAITING, [keys]))[0] ?? null) : null;
    },
  },
};
