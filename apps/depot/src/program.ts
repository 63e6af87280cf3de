import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { addOfflineCalls } from './calls/offline.js';
import { addExportCalls } from './calls/exports.js';
import { addPublisherCalls } from './calls/publishers.js';
import { addRepositoryCalls } from './calls/repositories.js';
import { ids } from './calls/ids.js';
import { running } from './calls/running.js';
import { addSandboxCall } from './calls/sandbox.js';
import { addTokenCalls } from './calls/tokens.js';
import { addUsageCalls } from './calls/usage.js';
import { VARIABLES_HELP } from './environment.js';
import { ROLE_NAMES, type RoleName } from './role-names.js';

const { version } = JSON.parse(readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

function roles(text: string): RoleName[] {
  const names = text.split(',').map((name) => name.trim()) as RoleName[];
  if (names.some((name) => !ROLE_NAMES.includes(name)))
    throw new InvalidArgumentError(`The roles are ${ROLE_NAMES.join(', ')}.`);
  return names;
}

export const program = new Command('peer-depot')
  .description('Takes articles from publishers, holds them through their embargo, and deposits them in repositories.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see how it is called.')
  .addHelpText('after', VARIABLES_HELP);

program
  .command('serve')
  .description('migrate the database, apply the set-up file, and run the depot')
  .option('--setup <file>', 'a set-up file to apply first')
  .addOption(
    new Option('--role <roles>', 'what this process does').argParser(roles).default(ROLE_NAMES, ROLE_NAMES.join()),
  )
  .addHelpText('after', VARIABLES_HELP)
  .action(running(async () => (await import('./commands/serve.js')).serve));

program
  .command('demo')
  .description('run a throw-away depot with two sandbox repositories, and drop sample articles')
  .option('--exit', 'end after showing what became of the samples')
  .action(running(async () => (await import('./commands/demo.js')).demo));

program
  .command('apply <file>')
  .description('add or update what a set-up file names')
  .action(running(async () => (await import('./commands/apply.js')).apply));

addOfflineCalls(program);
addSandboxCall(program);

addExportCalls(program);

program
  .command('status')
  .description('count by state, and list what needs attention')
  .option('--json', 'the same as JSON')
  .action(running(async () => (await import('./commands/status.js')).status));

program
  .command('verify')
  .description('check every stored file against its hash and against the database')
  .option('--list-unreferenced', 'name each file that nothing refers to')
  .action(running(async () => (await import('./commands/verify.js')).verify));

program
  .command('backup <dir>')
  .description('copy the database, its files and its keys into a new folder, while the depot runs')
  .action(running(async () => (await import('./commands/backup.js')).backup));

program
  .command('restore <dir>')
  .description('fill an empty depot from a backup')
  .option('--nothing-ran-since', 'no depot has run since the backup began: pause nothing, and doubt no delivery', false)
  .option('--without-damaged-files', 'go on when stored files of the backup are missing or damaged', false)
  .action(running(async () => (await import('./commands/restore.js')).restore));

addPublisherCalls(program);
addRepositoryCalls(program);
addTokenCalls(program);
addUsageCalls(program);

program
  .command('submission')
  .description('act on a received file')
  .command('reprocess')
  .description('read a rejected file again, from its stored bytes')
  .argument('<id...>', 'submission ids', ids)
  .action(running(async () => (await import('./commands/submission.js')).reprocess));
