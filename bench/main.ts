import { availableParallelism, cpus } from 'node:os';
import { Argument, Command } from 'commander';
import type { Measure, Options } from './measure.js';
import { backup } from './measures/backup.js';
import { conversion } from './measures/conversion.js';
import { wave } from './measures/embargo-wave.js';
import { harvest } from './measures/harvest.js';
import { large } from './measures/large-depot.js';
import { memory } from './measures/memory.js';
import { routing } from './measures/routing.js';
import { embedded, redis } from './measures/throughput.js';
import { usage } from './measures/usage.js';

const MEASURES: Record<string, Measure> = {
  embedded,
  redis,
  conversion,
  memory,
  large,
  wave,
  backup,
  usage,
  routing,
  harvest,
};

await new Command('npm run bench --')
  .description('Measures speed and memory. It needs Linux, redis-server, a quiet machine and 20 GB of temporary space.')
  .addArgument(new Argument('[measure...]', 'what to measure, by default all').choices(Object.keys(MEASURES)))
  .option('--xml <folder>', "publishers' XML files for the conversion measure")
  .action(async (names: string[], options: Options) => {
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.version}`);
    for (const name of names.length > 0 ? names : Object.keys(MEASURES)) {
      await MEASURES[name]?.((what, figure) => console.log(`${what.padEnd(48)}${figure}`), options);
    }
  })
  .parseAsync();
