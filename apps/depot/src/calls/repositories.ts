import type { Command } from 'commander';
import { ids } from './ids.js';
import { running } from './running.js';
import { wholeNumber } from './whole-number.js';

export function addRepositoryCalls(program: Command): void {
  const repository = program
    .command('repository')
    .description('check, pause, resume or backfill a repository, or import its names');
  repository
    .command('pause <id>')
    .description('send it nothing until it is resumed')
    .action(running(async () => (await import('../commands/repository.js')).pause));
  repository
    .command('resume <id>')
    .description('send to it again, at once')
    .action(running(async () => (await import('../commands/repository.js')).resume));
  repository
    .command('check <id>')
    .description('try its address, TLS, login, collection and packaging, and say what is wrong')
    .option('--json', 'the same as JSON')
    .action(running(async () => (await import('../commands/repository-check.js')).check));
  repository
    .command('backfill <id>')
    .description('send it the articles that were released before it was added, after showing how many')
    .option('--yes', 'do not ask')
    .action(running(async () => (await import('../commands/repository-backfill.js')).backfill));
  repository
    .command('import-names <id> <file>')
    .description('add to its matching rules from a CSV file or a ROR data dump, after showing what they would match')
    .option('--ror <id...>', "the organisations to take from a dump; by default the repository's own ROR ids")
    .option('--children', 'also the organisations below them')
    .option('--save', 'save the rules; without it, nothing changes')
    .action(running(async () => (await import('../commands/repository-import.js')).importNames));

  program
    .command('organisations')
    .description("list the authors' organisations that occur most and have no repository")
    .option('--limit <count>', 'how many', wholeNumber(1000), 50)
    .option('--json', 'the same as JSON')
    .action(running(async () => (await import('../commands/organisations.js')).organisations));

  const delivery = program.command('delivery').description('settle a delivery that waits for a person');
  const settling = (name: string): Command =>
    delivery
      .command(name)
      .argument('[id...]', 'delivery ids', ids)
      .option('--repository <id>', 'in place of ids: all to this repository')
      .option('--reason <code>', 'in place of ids: all with this reason, such as restored-from-backup')
      .option('--dry-run', 'only count what --repository and --reason choose');
  settling('retry')
    .description('send an unconfirmed, unanswered, rejected or failed delivery again')
    .action(running(async () => (await import('../commands/delivery.js')).retry));
  settling('arrived')
    .description('record that the repository has the package')
    .option('--landing-url <url>', "the article's page in the repository")
    .action(running(async () => (await import('../commands/delivery.js')).arrived));
}
