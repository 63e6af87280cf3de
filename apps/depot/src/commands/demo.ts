import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DASHBOARD_PATH } from '@peer/api';
import { ownCertificateFile } from '@peer/intake';
import { columns } from '../columns.js';
import { HISTORY_DAYS } from '../demo/back-catalogue.js';
import { PUBLISHER, USERS } from '../demo/cast.js';
import { type Outcome, readOutcomes } from '../demo/outcomes.js';
import { play } from '../demo/play.js';
import { spareFile } from '../demo/samples.js';
import { HOST, Scene } from '../demo/scene.js';
import type { RunningDepot } from '../running-depot.js';
import { exitSoon, stopRequested } from '../stop-signal.js';

function table(outcomes: Pick<Outcome, 'fileName' | 'state' | 'why'>[]): string {
  return columns(outcomes.map(({ fileName, state, why }) => [fileName, state, why]));
}

function addresses({ passwords, sandboxes }: Scene, { httpPort, ftpPort, sftp }: RunningDepot): string {
  const web = `http://${HOST}:${httpPort}`;
  return columns([
    ['Console', `${web}/`],
    ...USERS.map(({ email, role }) => [`  as ${role}`, `${email}, password ${passwords.user}`]),
    ['Queues', `${web}${DASHBOARD_PATH}, as the operator`],
    ['FTPS', `ftp://${HOST}:${ftpPort} (explicit TLS), user ${PUBLISHER}, password ${passwords.publisher}`],
    ...(sftp ? [['SFTP', `sftp://${HOST}:${sftp.port}, the same login, host key ${sftp.fingerprint}`]] : []),
    ...[...sandboxes].map(([id, { origin }]) => [`Repository ${id}`, origin]),
  ]);
}

async function invitation(scene: Scene, depot: RunningDepot): Promise<string> {
  const { name, content } = spareFile(new Date());
  const spare = join(scene.folder, name);
  await writeFile(spare, content);
  const command = `DEPOT_DATA_DIR=${scene.dataDirectory} npx peer-depot`;
  return [
    'South is paused, and well again. Resume it in the console, or:',
    `  ${command} repository resume south`,
    'Drop another ZIP, this one or your own, and its outcome appears here:',
    `  curl --ssl-reqd --cacert ${ownCertificateFile(scene.dataDirectory)} -u ${PUBLISHER}:${scene.passwords.publisher} -T ${spare} ftp://${HOST}:${depot.ftpPort}/`,
    'An article is held until its journal is known. Add the journal in the console, or to the set-up file and then:',
    `  ${command} apply ${scene.setupFile}`,
    `  ${command} status`,
    'Ctrl-C ends the demo and removes all of it.',
  ].join('\n');
}

async function reportChanges({ store }: RunningDepot, shown: Outcome[], stopped: Promise<void>): Promise<void> {
  const known = new Map(shown.map((outcome) => [outcome.submissionId, table([outcome])]));
  let isOver = false;
  void stopped.then(() => (isOver = true));
  for (; !isOver; await sleep(1000)) {
    for (const outcome of await readOutcomes(store.manager)) {
      const row = table([outcome]);
      if (!outcome.isAtRest || known.get(outcome.submissionId) === row) continue;
      known.set(outcome.submissionId, row);
      console.log(`\n${row}`);
    }
  }
}

export async function demo({ exit }: { exit?: boolean }): Promise<void> {
  const stopped = stopRequested();
  const scene = await Scene.prepare();
  try {
    console.log('Starting PostgreSQL, the depot and two sandbox repositories.');
    const depot = await scene.start();
    console.log('Dropping the samples over FTPS.');
    const { all, telling } = await play(scene, depot.store);
    console.log(`\n${table([{ fileName: 'FILE', state: 'OUTCOME', why: ['WHY'] }, ...telling])}\n`);
    console.log(
      `${all.length - telling.length} more made-up files went through the depot. ` +
        `The history was then back-dated, to fill the console's charts for ${HISTORY_DAYS} days.\n`,
    );
    console.log(`${addresses(scene, depot)}\n`);
    if (exit) return;
    console.log(await invitation(scene, depot));
    await reportChanges(depot, all, stopped);
  } finally {
    await scene.clear();
    exitSoon();
  }
}
