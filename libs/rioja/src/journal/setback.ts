import type { Reason } from '@peer/domain';

/** Why a piece of work cannot be done now. It is tried again, and editors are shown its words meanwhile. */
export class Setback extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}
