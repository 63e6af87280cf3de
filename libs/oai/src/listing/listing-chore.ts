import { Injectable } from '@nestjs/common';
import { type Chore, Shutdown } from '@peer/pipeline';
import { Store } from '@peer/store';
import { catchUp, isBehind } from './catch-up.js';
import { Outlook } from './outlook.js';

/** Lists what has become public, and stamps what has changed. */
@Injectable()
export class ListingChore implements Chore {
  readonly name = 'oai';

  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
  ) {}

  async isDue(): Promise<boolean> {
    return isBehind(this.store.manager, await Outlook.read(this.store.manager));
  }

  async run(): Promise<void> {
    while (!this.shutdown.begun.aborted && (await this.store.transaction(catchUp)));
  }
}
