export const ADDED_CHORES = Symbol('AddedChores');

/** Background work that a library outside the core adds. Like any job, it may run twice, late, or in two processes at once. */
export interface Chore {
  readonly name: string;
  /** Asked in every sweep, so it reads only the near end of an index. */
  isDue(now: Date): Promise<boolean>;
  run(): Promise<void>;
}
