import type { Server } from 'node:http';
import { type DynamicModule, Inject, Module, type NestModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, HttpAdapterHost } from '@nestjs/core';
import { TrialReading, WholeFiles } from '@peer/intake';
import { Jobs } from '@peer/pipeline';
import { Store } from '@peer/store';
import type { Express } from 'express';
import { Callers } from './access/callers.js';
import { API_CONTROLLERS, OpenApiController } from './controllers.js';
import { type Extension, EXTENSIONS } from './extension.js';
import { consolePages, safeHeaders } from './pages/console-pages.js';
import { DASHBOARD_PATH, queueBoard } from './pages/queue-board.js';
import { FormGuard } from './public/form-guard.js';
import { AccessGuard } from './routing/access.guard.js';
import { AnswerInterceptor } from './routing/answer.interceptor.js';
import { ProblemFilter } from './routing/problem.filter.js';
import { PublisherLogins } from './sword/publisher-logins.js';
import { SwordController } from './sword/sword.controller.js';
import { deferContinue } from './sword/wire.js';
import { WebOptions } from './web-options.js';
import { WebRole } from './web-role.js';

/** Node's own five minutes would cut off a large upload. */
const REQUEST_MS = 6 * 3600_000;
const SILENCE_MS = 600_000;

/** The web role: the API, SWORD intake, the console and the queue dashboard. */
@Module({
  controllers: [...API_CONTROLLERS, OpenApiController, SwordController],
  providers: [
    ...[Callers, PublisherLogins, FormGuard, WholeFiles, TrialReading, WebRole],
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: AnswerInterceptor },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class WebModule implements NestModule {
  static with(options: WebOptions, extensions: Extension[] = []): DynamicModule {
    return {
      module: WebModule,
      controllers: extensions.flatMap(({ controllers }) => controllers),
      providers: [
        { provide: WebOptions, useValue: options },
        { provide: EXTENSIONS, useValue: extensions },
        ...extensions.flatMap(({ providers = [] }) => providers),
      ],
    };
  }

  constructor(
    private readonly host: HttpAdapterHost,
    private readonly callers: Callers,
    private readonly jobs: Jobs,
    private readonly options: WebOptions,
    private readonly role: WebRole,
    private readonly store: Store,
    @Inject(EXTENSIONS) private readonly extensions: Extension[],
  ) {}

  /** Nest calls this before it adds its own routes. */
  configure(): void {
    const { httpAdapter } = this.host;
    (httpAdapter.getHttpServer() as Server).setTimeout(SILENCE_MS).requestTimeout = REQUEST_MS;
    deferContinue(httpAdapter.getHttpServer() as Server);
    httpAdapter
      .getInstance<Express>()
      .set('trust proxy', this.options.proxies)
      .set('etag', false)
      .use(safeHeaders, this.role.admit)
      .use(DASHBOARD_PATH, queueBoard(this.jobs, this.callers))
      .use(consolePages(this.store, this.extensions));
  }
}
