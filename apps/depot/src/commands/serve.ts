import { isIPv6 } from 'node:net';
import { inviteFirstOperator, readSetupFile } from '@peer/setup';
import { readTerms } from '@peer/store';
import { DepotLog } from '../depot-log.js';
import { readEnvironment } from '../environment.js';
import { steadyHeapGrowth } from '../heap-growth.js';
import type { RoleName } from '../role-names.js';
import { startDepot } from '../running-depot.js';
import { exitSoon, stopRequested } from '../stop-signal.js';

export async function serve({ setup: file, role: roles }: { setup?: string; role: RoleName[] }): Promise<void> {
  steadyHeapGrowth();
  const environment = readEnvironment();
  const setup = file ? await readSetupFile(file, process.env) : null;
  const log = await DepotLog.open(environment.logLevel);
  // The queue library leaves some failures of a lost connection unhandled, and none of them calls for a restart.
  process.on('unhandledRejection', (error) => log.fault('working in the background', error));
  const stopped = stopRequested();
  const depot = await startDepot(environment, roles, setup, log).catch((error: unknown) => {
    exitSoon();
    throw error;
  });

  const host = isIPv6(environment.host) ? `[${environment.host}]` : environment.host;
  const addresses = [
    depot.ftpPort !== null && `FTPS on ${host}:${depot.ftpPort}`,
    depot.sftp && `SFTP on ${host}:${depot.sftp.port} (host key ${depot.sftp.fingerprint})`,
    `HTTP on http://${host}:${depot.httpPort}${roles.includes('web') ? '/' : '/health/ready'}`,
  ];
  log.info(
    `Running as ${roles.join(', ')}: ${addresses.filter(Boolean).join(', ')}, data in ${environment.dataDirectory}.`,
  );
  const invitation = roles.includes('web') ? await inviteFirstOperator(depot.store) : null;
  if (invitation) {
    const address =
      environment.publicUrl ?? `http://${/^(0\.0\.0\.0|\[::\])$/.test(host) ? 'localhost' : host}:${depot.httpPort}`;
    log.warn(
      `There is no operator yet. This link makes the first one, and works once, for a day: ${address}/welcome#${invitation}`,
    );
  }
  if ((await readTerms(depot.store.manager)).publishers.size === 0) {
    log.warn(
      'No publisher is set up, so nobody can log in. Add one in the console, or write a set-up file like examples/setup.yaml and run `peer-depot apply FILE`.',
    );
  }

  await stopped;
  log.info(`Stopping. Running uploads and deposits have ${environment.shutdownSeconds} seconds to finish.`);
  await depot.stop();
  log.info('Stopped.');
  exitSoon();
}
