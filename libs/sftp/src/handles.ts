import type { FolderEntry } from '@peer/ftp';
import { ReadFile } from './read-file.js';
import { Refusal } from './replies.js';
import type { Visit } from './visit.js';
import { WrittenFile } from './written-file.js';

interface Listing {
  path: string;
  unsent: FolderEntry[];
}

type Opened = WrittenFile | ReadFile | Listing;

/** What one channel has open. */
export class Handles {
  private readonly open = new Map<string, { opened: Opened; release: () => void }>();
  private count = 0;

  constructor(private readonly visit: Visit) {}

  async add(opening: () => Promise<Opened>, weight?: number): Promise<string> {
    const release = this.visit.reserve(weight);
    try {
      const handle = String(++this.count);
      this.open.set(handle, { opened: await opening(), release });
      return handle;
    } catch (error) {
      release();
      throw error;
    }
  }

  get(handle: string): Opened {
    const found = this.open.get(handle);
    if (!found) throw new Refusal('That file is not open.');
    return found.opened;
  }

  uploadTo(path: string): WrittenFile | undefined {
    const files = [...this.open.values()].map(({ opened }) => opened).filter((one) => one instanceof WrittenFile);
    return files.find((file) => file.path === path);
  }

  async close(handle: string, how: 'close' | 'abandon' = 'close'): Promise<void> {
    const opened = this.get(handle);
    this.open.get(handle)?.release();
    this.open.delete(handle);
    if (opened instanceof WrittenFile) await opened[how]();
    else if (opened instanceof ReadFile) opened.close();
  }

  async abandonAll(): Promise<void> {
    for (const handle of this.open.keys()) await this.close(handle, 'abandon');
  }
}
