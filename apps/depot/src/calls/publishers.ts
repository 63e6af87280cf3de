import type { Command } from 'commander';
import { running } from './running.js';

export function addPublisherCalls(program: Command): void {
  program
    .command('publisher')
    .description("pull from a publisher's server")
    .command('pull <id>')
    .description('look at its SFTP server now, whatever the schedule says')
    .action(running(async () => (await import('../commands/publisher.js')).pull));
}
