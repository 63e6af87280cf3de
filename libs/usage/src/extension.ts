import type { Extension } from '@peer/api';
import { rows } from '@peer/store';
import { UsageController } from './api/usage.controller.js';
import { UsageSubfolder } from './folder/usage-subfolder.js';
import { UsageImports } from './import/usage-imports.js';
import { TieChore } from './ties/tie-chore.js';

const IS_USED = `SELECT WHERE EXISTS (SELECT FROM usage_repositories)
  OR EXISTS (SELECT FROM repositories WHERE usage_username IS NOT NULL)`;

export const usage: Extension = {
  controllers: [UsageController],
  providers: [UsageImports],
  chores: [TieChore],
  subfolders: [UsageSubfolder],
  feature: {
    name: 'usage',
    useBy: async (manager, { role }) =>
      role !== 'publisher' && (await rows(manager, IS_USED)).length > 0 ? { waiting: 0 } : null,
  },
};
