import type { Extension } from '@peer/api';
import { countUndecided } from '@peer/reports';
import { HelpController } from './help.controller.js';
import { TicketsController } from './tickets.controller.js';
import { hasTickets } from './tickets.js';
import { topicsOf } from './topics.js';

export const helpdesk: Extension = {
  controllers: [HelpController, TicketsController],
  publicPages: { path: '/help', areOn: (terms) => terms.helpdesk.enabled },
  feature: {
    name: 'helpdesk',
    async useBy(manager, user) {
      const topics = await topicsOf(manager, user);
      return (await hasTickets(manager, topics)) ? { waiting: await countUndecided(manager, 'ticket', topics) } : null;
    },
  },
};
