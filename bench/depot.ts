import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database, rows } from '@peer/store';
import { SAMPLE_JOURNAL } from '../apps/depot/src/demo/sample-article.js';
import { COMMAND, inScratchFolder, Server } from './processes.js';
import { Repositories, REPOSITORY_IDS } from './repositories.js';

export const PASSWORD = randomUUID();
export const OPERATOR = 'operator@example.org';
export const JOURNAL_COUNT = 240;

/** Something that takes uploads and passes them on: the depot, or the relay. */
export interface Route {
  server: Server;
  repositories: Repositories;
}

export interface Depot extends Route {
  database: Database;
  env: NodeJS.ProcessEnv;
  folder: string;
}

function setupFor(repositories: Repositories): object {
  const { title, issn } = SAMPLE_JOURNAL;
  return {
    publishers: [{ id: 'acme', password: PASSWORD, checksum: 'required' }],
    journals: Array.from({ length: JOURNAL_COUNT }, (_, index) => ({
      ...(index === 0 ? { title, issns: [issn] } : { title: `Journal ${index}` }),
      ...{ publisher: 'acme', pathway: 'publisher', embargoMonths: 6 },
    })),
    repositories: REPOSITORY_IDS.map((id) => ({
      id,
      url: repositories.urlOf(id),
      username: 'depot',
      password: PASSWORD,
    })),
    users: [{ email: OPERATOR, password: PASSWORD, role: 'operator' }],
  };
}

function withRoute<Result>(
  start: (folder: string, repositories: Repositories) => Promise<Server>,
  work: (route: Route, folder: string) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(async (folder) => {
    const repositories = await Repositories.start();
    const server = await start(folder, repositories);
    try {
      return await work({ server, repositories }, folder);
    } finally {
      await server.stop();
      repositories.close();
    }
  });
}

export function withRelay<Result>(work: (relay: Route) => Promise<Result>): Promise<Result> {
  return withRoute((folder, repositories) => {
    const urls = REPOSITORY_IDS.map((id) => repositories.urlOf(id));
    const words = [process.execPath, join(import.meta.dirname, 'relay.js'), folder, ...urls];
    return Server.start(words, {}, join(folder, 'relay.log'), /FTPS on/);
  }, work);
}

/** A new depot with its default settings, in one process. */
export function withDepot<Result>(work: (depot: Depot) => Promise<Result>, redisUrl?: string): Promise<Result> {
  const ports = {
    DEPOT_HTTP_PORT: '0',
    DEPOT_FTP_PORT: '0',
    DEPOT_SFTP_PORT: '0',
    DEPOT_FTP_PASSIVE_PORTS: '29000-29099',
  };
  const { PATH, NODE_OPTIONS } = process.env;
  const envOf = (folder: string): NodeJS.ProcessEnv => ({
    PATH,
    NODE_OPTIONS,
    ...ports,
    DEPOT_DATA_DIR: folder,
    REDIS_URL: redisUrl,
  });
  return withRoute(
    async (folder, repositories) => {
      const setup = join(folder, 'setup.json');
      await writeFile(setup, JSON.stringify(setupFor(repositories)));
      const words = [process.execPath, COMMAND, 'serve', '--setup', setup];
      return Server.start(words, envOf(folder), join(folder, 'serve.log'), /Running as/);
    },
    async (route, folder) => {
      const database = await Database.open({ dataDirectory: folder, databaseUrl: null, onError: console.error });
      return work({ ...route, database, env: envOf(folder), folder }).finally(() => database.close());
    },
  );
}

export function withRedis<Result>(work: (url: string) => Promise<Result>): Promise<Result> {
  return inScratchFolder(async (folder) => {
    const words = ['redis-server', '--bind', '127.0.0.1', '--port', '29100', '--dir', folder];
    const redis = await Server.start(words, process.env, join(folder, 'redis.log'), /Ready to accept/);
    return work('redis://127.0.0.1:29100').finally(() => redis.stop());
  });
}

/** Waits until every receipt is recorded. */
export async function atRest({ database }: Depot): Promise<void> {
  const open = "SELECT FROM articles WHERE state = 'delivering' LIMIT 1";
  for (const end = Date.now() + 60_000; (await rows(database.manager, open)).length > 0; await sleep(100)) {
    if (Date.now() > end) throw new Error('An article is still delivering, a minute after its packages arrived.');
  }
}
