import type { Extension } from '@peer/api';
import { readTerms, rows } from '@peer/store';
import { AuthorsChore } from './authors.chore.js';
import { DepositsController } from './operating/deposits.controller.js';
import { FormsController } from './public/forms.controller.js';
import { Reception } from './public/reception.js';
import { trackDeposit } from './public/tracking.js';

const USE = `SELECT count(*) AS waiting, EXISTS (SELECT FROM author_deposits) AS "hasDeposits"
  FROM author_deposits WHERE state = 'review'`;

export const authors: Extension = {
  controllers: [FormsController, DepositsController],
  providers: [Reception],
  chores: [AuthorsChore],
  publicPages: { path: '/deposit', areOn: (terms) => terms.authors.enabled },
  track: trackDeposit,
  feature: {
    name: 'authors',
    async useBy(manager, { role }) {
      if (role !== 'operator' && role !== 'researcher') return null;
      const [use] = await rows<{ waiting: number; hasDeposits: boolean }>(manager, USE);
      const isUsed =
        use?.hasDeposits || (await readTerms(manager)).journals.some(({ pathway }) => pathway === 'author');
      return use && isUsed ? { waiting: role === 'operator' ? use.waiting : 0 } : null;
    },
  },
};
