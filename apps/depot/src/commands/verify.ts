import { verifyFiles } from '@peer/backup';
import { counted } from '@peer/domain';
import { countRemovedFiles } from '@peer/store';
import { sizeOf } from '../amounts.js';
import { describeFault } from '../file-faults.js';
import { harmless } from '../inspection/terminal.js';
import { withExistingStore } from '../with-store.js';

export async function verify({ listUnreferenced }: { listUnreferenced?: boolean }): Promise<number> {
  const sound = { count: 0, bytes: 0 };
  const unreferenced = { count: 0, bytes: 0 };
  let faults = 0;
  const removed = await withExistingStore(async (store) => {
    await verifyFiles(store, ({ path, flaw, size, uses }) => {
      if (flaw) {
        faults += 1;
        return console.log(describeFault({ path, flaw, uses }));
      }
      const total = uses.length > 0 ? sound : unreferenced;
      total.count += 1;
      total.bytes += size;
      if (total === unreferenced && listUnreferenced) console.log(harmless(`${path} is unreferenced.`));
    });
    return countRemovedFiles(store.manager);
  });
  console.log(`Sound: ${counted(sound.count, 'file')} (${sizeOf(sound.bytes)}).`);
  if (removed > 0) console.log(`Removed by retention: ${counted(removed, 'file')}. Their records stay.`);
  if (unreferenced.count > 0) {
    const hint = listUnreferenced ? '' : ' --list-unreferenced names them.';
    const amount = `${counted(unreferenced.count, 'file')} (${sizeOf(unreferenced.bytes)})`;
    console.log(`Unreferenced: ${amount}. They do no harm, and no backup holds them.${hint}`);
  }
  console.log(faults > 0 ? `Missing or damaged: ${counted(faults, 'file')}.` : 'Nothing is missing or damaged.');
  return faults > 0 ? 1 : 0;
}
