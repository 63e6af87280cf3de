import type { Type } from '@nestjs/common';
import { FeedsController } from '../feeds/feeds.controller.js';
import { MatchController } from './match.controller.js';
import { RepositoriesController } from './repositories.controller.js';

export const REPOSITORY_CONTROLLERS: Type[] = [FeedsController, MatchController, RepositoriesController];
