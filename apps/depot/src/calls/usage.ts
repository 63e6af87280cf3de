import { type Command, Option } from 'commander';
import { running } from './running.js';

export function addUsageCalls(program: Command): void {
  const usage = program.command('usage').description("anonymise or import a repository's web server logs");
  usage
    .command('anonymise')
    .alias('anonymize')
    .description('mask the addresses and user names of a log, from standard input to standard output')
    .addOption(
      new Option('--key <secret>', 'the key of the hashes; other users can see it in ps').env('DEPOT_USAGE_KEY'),
    )
    .option('--key-file <file>', 'a file that holds the key')
    .addHelpText('after', '\nKeep the key to yourself, and use the same one for every log.')
    .action(running(async () => (await import('../commands/usage-anonymise.js')).anonymise));
  usage
    .command('import')
    .description('read logs or mappings into the database: plain, gz, tgz or zip')
    .argument('<file...>', 'what to read; - is standard input')
    .requiredOption('--repository <id>', 'whose they are')
    .action(running(async () => (await import('../commands/usage-import.js')).importUsage));
}
