import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { type LoggerService, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import { MonitoringModule, Readiness, WebModule, WebRole } from '@peer/api';
import { IntakeModule, IntakeRole } from '@peer/intake';
import { CoreModule, endsWithin, type Log, openQueueBackend, WorkerModule, WorkerRole } from '@peer/pipeline';
import { applySetup, type SetupFile } from '@peer/setup';
import { errorCode, Store } from '@peer/store';
import type { DepotLog } from './depot-log.js';
import type { Environment } from './environment.js';
import { EXTENSIONS } from './extensions.js';
import type { RoleName } from './role-names.js';

export interface RunningDepot {
  store: Store;
  httpPort: number;
  /** Null without the intake role. */
  ftpPort: number | null;
  /** Null also when SFTP is off. */
  sftp: IntakeRole['sftpDoor'];
  stop(): Promise<void>;
}

/** For each part to close once its work has ended or been cut off. */
const CLOSING_SECONDS = 4;
const IDLE_TRANSACTION_SECONDS = 20;

@Module({})
class DepotModule {}

function nestLogger(log: Log): LoggerService {
  return {
    log: () => undefined,
    warn: (message) => log.warn(String(message)),
    error: (error) => log.fault('serving', error),
  };
}

function namingVariable(variable: string, host: string, port: number): (error: unknown) => never {
  return (error) => {
    const why = {
      EADDRINUSE: `the port is in use. Set ${variable} to a free one`,
      EACCES: `this user may not open the port. Set ${variable} to one above 1023`,
      EADDRNOTAVAIL: 'this machine has no such address. Check DEPOT_HOST',
      ENOTFOUND: 'there is no such host. Check DEPOT_HOST',
    }[errorCode(error) ?? ''];
    throw why ? new Error(`Cannot listen on ${host}:${port}: ${why}.`, { cause: error }) : error;
  };
}

/** Opens the store, applies the set-up, and starts the roles. If that fails, all that was opened is closed. */
export async function startDepot(
  environment: Environment,
  roleNames: readonly RoleName[],
  setup: SetupFile | null,
  log: DepotLog,
): Promise<RunningDepot> {
  const { host, httpPort, ftpPort, shutdownSeconds } = environment;
  const closers: (() => Promise<unknown>)[] = [];
  const stop = async (): Promise<void> => {
    for (const close of closers.splice(0).reverse()) await close().catch((error) => log.fault('stopping', error));
  };
  try {
    const store = await Store.open({
      ...environment,
      idleTransactionSeconds: IDLE_TRANSACTION_SECONDS,
      onError: (error) => log.fault('keeping a database connection', error),
      onHappening: (happening) => log.happened(happening),
    });
    closers.push(() => endsWithin(CLOSING_SECONDS * 5, store.close()));
    for (const warning of setup ? (await applySetup(store, setup, 'set-up file')).warnings : []) log.warn(warning);
    const backend = await openQueueBackend(store, environment.redisUrl, log);
    closers.push(() => endsWithin(CLOSING_SECONDS, backend.close()));

    // Workers elsewhere may have a mail server that this process is not told of.
    const sendsMail = environment.smtpUrl !== null || !roleNames.includes('worker');
    const modules = {
      web: WebModule.with({ ...environment, sendsMail }, EXTENSIONS),
      intake: IntakeModule.with(
        environment,
        EXTENSIONS.flatMap(({ subfolders = [] }) => subfolders),
      ),
      worker: WorkerModule.with(
        environment,
        EXTENSIONS.flatMap(({ chores = [] }) => chores),
      ),
    };
    const imports = [
      CoreModule.with(store, backend, log),
      MonitoringModule,
      ...new Set(roleNames.map((name) => modules[name])),
    ];
    const app = await NestFactory.create<NestExpressApplication>(
      { module: DepotModule, imports },
      new ExpressAdapter(),
      {
        logger: nestLogger(log),
        abortOnError: false,
        bodyParser: false,
        forceCloseConnections: true,
      },
    );
    closers.push(() => endsWithin(CLOSING_SECONDS, app.close()));
    app.disable('x-powered-by');
    await app.listen(httpPort, host).catch(namingVariable('DEPOT_HTTP_PORT', host, httpPort));

    const web = roleNames.includes('web') ? app.get(WebRole) : null;
    const intake = roleNames.includes('intake') ? app.get(IntakeRole) : null;
    const worker = roleNames.includes('worker') ? app.get(WorkerRole) : null;
    const roles = [web, intake, worker].filter((role) => role !== null);
    const readiness = app.get(Readiness);
    closers.push(() => {
      readiness.phase = 'stopping';
      return endsWithin(
        shutdownSeconds + CLOSING_SECONDS,
        Promise.allSettled(roles.map((role) => role.stop(shutdownSeconds))),
      );
    });
    await intake?.start().catch(namingVariable('DEPOT_FTP_PORT', host, ftpPort));
    await intake?.startSftp().catch(namingVariable('DEPOT_SFTP_PORT', host, environment.sftp?.port ?? 0));
    await worker?.start();
    readiness.phase = 'running';
    return {
      store,
      httpPort: (app.getHttpServer().address() as AddressInfo).port,
      ftpPort: intake?.ftpPort ?? null,
      sftp: intake?.sftpDoor ?? null,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
