import { Argument, type Command, Option } from 'commander';
import { ids } from './ids.js';
import { running } from './running.js';

const DATASETS = [
  'articles',
  'submissions',
  'deliveries',
  'events',
  'attempts',
  'journals',
  'author-deposits',
  'usage',
];
const FILTERS = {
  '--publisher <id>': 'only of this publisher',
  '--journal <journal>': 'only of this journal: its id, ISSN or title',
  '--subject <subject>': 'only of the journals with this subject',
  '--pathway <pathway>': 'only of the journals on this pathway: publisher or author',
  '--country <code>': 'only with a corresponding author in this country, such as FR',
  '--repository <id>': 'only to this repository',
  '--state <state>': 'only in this state',
  '--reason <code>': 'only with this reason',
  '--published <month>': 'only articles published in this year or month, such as 2009 or 2009-03',
  '--leaves-from <day>': 'only articles whose embargo ends on or after this day',
  '--leaves-to <day>': 'only articles whose embargo ends on or before this day',
  '--since <time>': 'only rows that have changed since this day or moment',
};

function formatOption(description: string): Option {
  return new Option('--format <format>', description).choices(['csv', 'jsonl', 'parquet']);
}

export function addExportCalls(program: Command): void {
  const exporting = program
    .command('export')
    .description('write a dataset of the deposit database')
    .addArgument(new Argument('<dataset>', 'what to write').choices(DATASETS))
    .addOption(formatOption('how to write it; by default as --out ends, else csv'))
    .option('--out <file>', 'where to write it, in place of standard output')
    .option('--with-emails', 'leave e-mail addresses in', false)
    .addHelpText('after', '\nGive a filter several times for rows that fit any of its values.')
    .action(running(async () => (await import('../commands/export.js')).exportCommand));
  for (const [flags, description] of Object.entries(FILTERS))
    exporting.option(flags, description, (value, earlier?: string[]) => [...(earlier ?? []), value]);

  program
    .command('snapshot <dir>')
    .description('write every dataset, as of one moment, and a datapackage.json into a new folder')
    .addOption(formatOption('how to write it').default('csv'))
    .option('--with-emails', 'leave e-mail addresses and raw receipts in', false)
    .action(running(async () => (await import('../commands/snapshot.js')).snapshot));

  const mail = program.command('mail').description('see and settle mail that has not gone out');
  mail
    .command('list')
    .description('list the mail that waits, has failed or is unconfirmed')
    .action(running(async () => (await import('../commands/mail.js')).list));
  mail
    .command('retry')
    .description('send a mail again, at once')
    .argument('<id...>', 'mail ids', ids)
    .action(running(async () => (await import('../commands/mail.js')).retry));
  mail
    .command('cancel')
    .description('give a mail up')
    .argument('<id...>', 'mail ids', ids)
    .action(running(async () => (await import('../commands/mail.js')).cancel));
}
