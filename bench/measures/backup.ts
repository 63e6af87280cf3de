import { join } from 'node:path';
import { atRest, withDepot } from '../depot.js';
import { secondsForOne } from '../load.js';
import type { Measure } from '../measure.js';
import { inScratchFolder, timed } from '../processes.js';
import { seedDelivered, seedReceivedFiles } from '../seed.js';

const ARTICLES = 100_000;

export const backup: Measure = (tell) =>
  withDepot(async (depot) => {
    await secondsForOne(depot);
    await atRest(depot);
    await seedDelivered(depot.database.manager, 0, ARTICLES);
    await seedReceivedFiles(depot.folder, ARTICLES);
    for (const chore of ['VACUUM ANALYZE', 'CHECKPOINT']) await depot.database.manager.query(chore);

    const run = async (words: string[], env: NodeJS.ProcessEnv): Promise<void> => {
      const { seconds, megabytes } = await timed(words, env);
      tell(
        `${words[0]}, ${ARTICLES.toLocaleString('en')} stored`,
        `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`,
      );
    };
    await inScratchFolder(async (folder) => {
      const copy = join(folder, 'backup');
      await run(['verify'], depot.env);
      await run(['backup', copy], depot.env);
      await run(['restore', copy], { ...depot.env, DEPOT_DATA_DIR: join(folder, 'restored') });
    });
  });
