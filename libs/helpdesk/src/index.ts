import type { Extension } from '@peer/api';
import { HelpController } from './help.controller.js';
import { TicketsController } from './tickets.controller.js';
import { countTickets } from './tickets.js';
import { topicsOf } from './topics.js';

export const helpdesk: Extension = {
  controllers: [HelpController, TicketsController],
  publicPages: { path: '/help', areOn: (terms) => terms.helpdesk.enabled },
  feature: {
    name: 'helpdesk',
    async useBy(manager, user) {
      const { all, open } = await countTickets(manager, await topicsOf(manager, user));
      return all > 0 ? { waiting: open } : null;
    },
  },
};
