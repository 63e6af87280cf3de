import { createInterface } from 'node:readline';
import { counted } from '@peer/domain';
import { backfillStanding, startBackfill } from '@peer/pipeline';
import { referenced, Repository } from '@peer/store';
import { commandLineActor, withDatabase } from '../with-store.js';

/** An input that ends without an answer is a no. */
async function isConfirmed(question: string): Promise<boolean> {
  process.stdout.write(question);
  const lines = createInterface({ input: process.stdin, terminal: false });
  for await (const line of lines) {
    process.stdin.destroy();
    return /^y(es)?$/i.test(line.trim());
  }
  return false;
}

export function backfill(id: string, { yes }: { yes?: boolean }): Promise<number> {
  return withDatabase(async (database) => {
    const { count, unexamined, removed, running } = await backfillStanding(database.manager, id);
    if (removed > 0)
      console.log(`Left out: ${counted(removed, 'article')} whose files are gone (removed-by-retention).`);
    if (running) {
      console.log(
        `A backfill of ${id} is running: ${running.queued} of ${counted(running.expected, 'article')} queued.`,
      );
    } else if (count + unexamined === 0) {
      console.log(
        `Repository ${id} has a delivery of every released article that it is to have. There is nothing to add.`,
      );
    } else {
      console.log(`Repository ${id} has not been sent ${counted(count, 'released article')}.`);
      if (unexamined > 0)
        console.log(`It will also be sent what its rules match among ${counted(unexamined, 'older article')}.`);
      if (!yes && !(process.stdin.isTTY && (await isConfirmed('Send now? [y/N] ')))) {
        console.log(`Nothing is sent. To send without being asked: peer-depot repository backfill ${id} --yes`);
        return 0;
      }
      await database.transaction((manager) => startBackfill(manager, id, commandLineActor()));
      console.log('The backfill goes on while the depot runs, behind fresh articles. Each embargo is checked again.');
    }
    const { paused } = await referenced(database.manager, Repository, id);
    if (paused) console.log(`Repository ${id} is paused until \`peer-depot repository resume ${id}\`.`);
    return 0;
  });
}
