import { Controller, Get, Inject, type Type } from '@nestjs/common';
import { SessionController } from './access/session.controller.js';
import { ArticleActsController } from './acts/article-acts.controller.js';
import { RemediesController } from './acts/remedies.controller.js';
import { type Extension, EXTENSIONS } from './extension.js';
import { AttentionController } from './overview/attention.controller.js';
import { DoorsController } from './overview/doors.controller.js';
import { FeaturesController } from './overview/features.controller.js';
import { OverviewController } from './overview/overview.controller.js';
import { ChallengeController } from './public/challenge.controller.js';
import { ArticlesController } from './records/articles.controller.js';
import { DeliveriesController } from './records/deliveries.controller.js';
import { SubmissionsController } from './records/submissions.controller.js';
import { UploadsController } from './records/uploads.controller.js';
import { REPOSITORY_CONTROLLERS } from './repositories/index.js';
import { RESEARCH_CONTROLLERS } from './research/index.js';
import { describeRoutes } from './routing/openapi.js';
import { Public } from './routing/route.js';
import { JournalsController } from './setup/journals.controller.js';
import { PartiesController } from './setup/parties.controller.js';
import { SettingsController } from './setup/settings.controller.js';
import { SourcesController } from './setup/sources.controller.js';
import { UsersController } from './setup/users.controller.js';
import { TrackingController } from './tracking/tracking.controller.js';

export const API_CONTROLLERS: Type[] = [
  ...[
    SessionController,
    ChallengeController,
    OverviewController,
    AttentionController,
    DoorsController,
    FeaturesController,
    ArticlesController,
    SubmissionsController,
    UploadsController,
    TrackingController,
    DeliveriesController,
  ],
  ...[
    ArticleActsController,
    RemediesController,
    PartiesController,
    JournalsController,
    SettingsController,
    SourcesController,
    UsersController,
  ],
  ...REPOSITORY_CONTROLLERS,
  ...RESEARCH_CONTROLLERS,
];

export function describeApi(extensions: Extension[] = []): object {
  return describeRoutes([...API_CONTROLLERS, ...extensions.flatMap(({ controllers }) => controllers)]);
}

@Public()
@Controller('api')
export class OpenApiController {
  private description?: object;

  constructor(@Inject(EXTENSIONS) private readonly extensions: Extension[]) {}

  @Get('openapi.json')
  document(): object {
    return (this.description ??= describeApi(this.extensions));
  }
}
