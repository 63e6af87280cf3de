import type { Provider, Type } from '@nestjs/common';
import type { Chore } from '@peer/pipeline';

/** A capability in a library of its own. The core never imports one: the command hands them to the roles. */
export interface Extension {
  /** Served by the web role. Their `Route`s join the API and its description. */
  controllers: Type[];
  /** What the controllers need. */
  providers?: Provider[];
  /** Run by the worker role. */
  chores?: Type<Chore>[];
}
