import type { Type } from '@nestjs/common';
import { MatchController } from './match.controller.js';
import { RepositoriesController } from './repositories.controller.js';

export const REPOSITORY_CONTROLLERS: Type[] = [MatchController, RepositoriesController];
