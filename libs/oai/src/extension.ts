import type { Extension } from '@peer/api';
import { ListingChore } from './listing/listing-chore.js';
import { OaiController } from './oai.controller.js';

export const oai: Extension = {
  controllers: [OaiController],
  chores: [ListingChore],
};
