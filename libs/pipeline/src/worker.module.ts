import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { Mailer, mailerFor, type MailOptions } from '@peer/mail';
import { ConverterPool } from '@peer/metadata';
import { EnrichStage } from './articles/enrich.stage.js';
import { ReleaseStage } from './articles/release.stage.js';
import { CatchUp } from './catch-up.js';
import { DELIVERY_PROVIDERS } from './deliveries/providers.js';
import { ADDED_CHORES, type Chore } from './notices/chore.js';
import { DailyMails } from './feeds/daily-mails.js';
import { Webhooks } from './feeds/webhooks.js';
import { ChoresStage } from './notices/chores.stage.js';
import { Notices, PUBLIC_URL } from './notices/notices.js';
import { Postman } from './notices/postman.js';
import { ScheduledSnapshots } from './notices/scheduled-snapshots.js';
import { PROCESSORS } from './queues/processors.js';
import { Retention } from './retention/retention.js';
import { Shutdown } from './shutdown.js';
import { Stages } from './stages.js';
import { AssessStage } from './submissions/assess.stage.js';
import { ConvertStage } from './submissions/convert.stage.js';
import { Progress } from './submissions/progress.js';
import { UnpackStage } from './submissions/unpack.stage.js';
import { VerifyStage } from './submissions/verify.stage.js';
import { SweepStage } from './sweep.stage.js';
import { WorkerRole } from './worker-role.js';

@Module({
  providers: [
    ...[VerifyStage, UnpackStage, ConvertStage, AssessStage, ReleaseStage],
    ...DELIVERY_PROVIDERS,
    ...[EnrichStage, SweepStage, Stages, Progress, Shutdown, CatchUp, WorkerRole],
    ...[ChoresStage, Notices, Postman, ScheduledSnapshots, Webhooks, DailyMails],
    ...PROCESSORS,
    { provide: ConverterPool, useFactory: () => new ConverterPool({ patienceMs: 500 }) },
  ],
})
export class WorkerModule {
  static with(options: MailOptions, added: Type<Chore>[] = []): DynamicModule {
    const chores = [Retention, ...added];
    const providers = [
      ...chores,
      { provide: ADDED_CHORES, inject: chores, useFactory: (...made: Chore[]) => made },
      { provide: Mailer, useValue: mailerFor(options) },
      { provide: PUBLIC_URL, useValue: options.publicUrl },
    ];
    return { module: WorkerModule, providers };
  }
}
