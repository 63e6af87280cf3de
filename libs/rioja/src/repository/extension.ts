import type { Extension } from '@peer/api';
import { RepositoryController } from './repository.controller.js';

export const riojaRepository: Extension = {
  controllers: [RepositoryController],
};
