import { Injectable } from '@nestjs/common';
import { type Chore, Shutdown } from '@peer/pipeline';
import { rows, Store } from '@peer/store';
import { catchUp, TIES_ARE_DUE } from './catch-up.js';

/** Ties earlier requests when their article, receipt or mapping comes. */
@Injectable()
export class TieChore implements Chore {
  readonly name = 'usage';

  constructor(
    private readonly store: Store,
    private readonly shutdown: Shutdown,
  ) {}

  async isDue(): Promise<boolean> {
    return (await rows(this.store.manager, `SELECT WHERE ${TIES_ARE_DUE}`)).length > 0;
  }

  async run(): Promise<void> {
    while (!this.shutdown.begun.aborted && (await this.store.transaction(catchUp)));
  }
}
