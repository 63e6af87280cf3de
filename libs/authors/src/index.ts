import type { Extension } from '@peer/api';
import { countUndecided } from '@peer/reports';
import { readTerms, rows } from '@peer/store';
import { AuthorsChore } from './authors.chore.js';
import { DepositsController } from './operating/deposits.controller.js';
import { FormsController } from './public/forms.controller.js';
import { Reception } from './public/reception.js';
import { trackDeposit } from './public/tracking.js';

const HAS_DEPOSITS = 'SELECT FROM author_deposits LIMIT 1';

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
      const isUsed =
        (await rows(manager, HAS_DEPOSITS)).length > 0 ||
        (await readTerms(manager)).journals.some(({ pathway }) => pathway === 'author');
      return isUsed ? { waiting: role === 'operator' ? await countUndecided(manager, 'author deposit') : 0 } : null;
    },
  },
};
