import type { Provider, Type } from '@nestjs/common';
import type { Subfolder } from '@peer/intake';
import type { Chore } from '@peer/pipeline';
import type { Tracking } from '@peer/reports';
import type { EntityManager, Terms, User } from '@peer/store';

export const EXTENSIONS = Symbol('Extensions');

/** What the console's menu needs to know. */
interface Feature {
  name: string;
  /** Null where the depot makes no use of it, or it is nothing to this user. */
  useBy(manager: EntityManager, user: User): Promise<{ waiting: number } | null>;
}

/** A capability in a library of its own. The core never imports one: the command hands them to the roles. */
export interface Extension {
  /** Served by the web role. Their `Route`s join the API and its description. */
  controllers: Type[];
  /** What the controllers need. */
  providers?: Provider[];
  /** Run by the worker role. */
  chores?: Type<Chore>[];
  /** Shown by the intake role to repositories that sign in over FTPS or SFTP. */
  subfolders?: Type<Subfolder>[];
  feature?: Feature;
  /** Answers for the tracking ids that it has given out. */
  track?: (manager: EntityManager, trackingId: string) => Promise<Tracking | null>;
  /** The console's pages at and below `path` are for anyone, and are not found while they are switched off. */
  publicPages?: { path: string; areOn(terms: Terms): boolean };
}
