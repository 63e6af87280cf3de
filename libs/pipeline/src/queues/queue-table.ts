/** Each queue with what its jobs carry. A job only says where to look: it is safe to run twice, or late. */
export interface Payloads {
  verify: { submissionId: number };
  unpack: { submissionId: number };
  convert: { submissionId: number };
  assess: { submissionId: number };
  release: { publisherId: string };
  deliver: { repositoryId: string };
  confirm: { repositoryId: string };
  enrich: Record<string, never>;
  chores: { chore: string };
  sweep: Record<string, never>;
}

export type QueueName = keyof Payloads;
export type Task = { [Name in QueueName]: { queue: Name; data: Payloads[Name] } }[QueueName];

/** One step of the way. It returns the tasks that follow from what it has committed. */
export interface Stage<Name extends QueueName> {
  run(data: Payloads[Name]): Promise<Task[]>;
}

interface QueueTraits {
  /** Jobs at once in one process. */
  concurrency: number;
  /**
   * The job of the stage before runs this one too, which saves a trip through the queue. Its own queue takes the work
   * that was interrupted, failed or had to wait.
   */
  followsOn: boolean;
}

export const QUEUES: Record<QueueName, QueueTraits> = {
  verify: { concurrency: 8, followsOn: false },
  unpack: { concurrency: 4, followsOn: true },
  convert: { concurrency: 4, followsOn: true },
  assess: { concurrency: 4, followsOn: true },
  release: { concurrency: 2, followsOn: true },
  // A job serves one repository, and must never wait for a slot that a slow one holds.
  deliver: { concurrency: 2000, followsOn: false },
  confirm: { concurrency: 2000, followsOn: false },
  enrich: { concurrency: 1, followsOn: false },
  // Rare work shares a queue, because each one keeps a connection. There is a slot for each chore.
  chores: { concurrency: 16, followsOn: false },
  sweep: { concurrency: 1, followsOn: false },
};

export const QUEUE_NAMES = Object.keys(QUEUES) as QueueName[];
