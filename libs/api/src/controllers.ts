import { Controller, Get, Inject, type Type } from '@nestjs/common';
import { SessionController } from './access/session.controller.js';
import { ArticleActsController } from './acts/article-acts.controller.js';
import { MailsController } from './acts/mails.controller.js';
import { RemediesController } from './acts/remedies.controller.js';
import { type Extension, EXTENSIONS } from './extension.js';
import { FeedsController } from './feeds/feeds.controller.js';
import { AttentionController } from './overview/attention.controller.js';
import { DoorsController } from './overview/doors.controller.js';
import { FeaturesController } from './overview/features.controller.js';
import { OverviewController } from './overview/overview.controller.js';
import { ChallengeController } from './public/challenge.controller.js';
import { ArticlesController } from './records/articles.controller.js';
import { DeliveriesController } from './records/deliveries.controller.js';
import { SubmissionsController } from './records/submissions.controller.js';
import { UploadsController } from './records/uploads.controller.js';
import { MatchController } from './repositories/match.controller.js';
import { RepositoriesController } from './repositories/repositories.controller.js';
import { CountsController } from './research/counts.controller.js';
import { ExportsController } from './research/exports.controller.js';
import { SnapshotsController } from './research/snapshots.controller.js';
import { describeRoutes } from './routing/openapi.js';
import { Public } from './routing/route.js';
import { JournalsController } from './setup/journals.controller.js';
import { PartiesController } from './setup/parties.controller.js';
import { SettingsController } from './setup/settings.controller.js';
import { SourcesController } from './setup/sources.controller.js';
import { UsersController } from './setup/users.controller.js';
import { TrackingController } from './tracking/tracking.controller.js';

export const API_CONTROLLERS: Type[] = [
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
  ArticleActsController,
  RemediesController,
  PartiesController,
  JournalsController,
  SettingsController,
  SourcesController,
  UsersController,
  FeedsController,
  MatchController,
  RepositoriesController,
  CountsController,
  ExportsController,
  SnapshotsController,
  MailsController,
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
