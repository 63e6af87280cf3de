import type { Extension } from '@peer/api';
import { countUndecided } from '@peer/reports';
import { readTerms } from '@peer/store';
import { RepositoryCalls } from './repository-calls.js';
import { RepositoryController } from './repository.controller.js';
import { Throttle } from './throttle.js';
import { Pings } from './trackbacks/pings.js';
import { TrackbacksController } from './trackbacks/trackbacks.controller.js';

export const riojaRepository: Extension = {
  controllers: [RepositoryController, TrackbacksController],
  providers: [RepositoryCalls, Pings, Throttle],
  feature: {
    name: 'trackbacks',
    async useBy(manager, { role }) {
      const isUsed = role === 'operator' && (await readTerms(manager)).rioja.repositoryId;
      return isUsed ? { waiting: await countUndecided(manager, 'trackback') } : null;
    },
  },
};
