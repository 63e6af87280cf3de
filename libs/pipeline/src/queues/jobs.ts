import type { JobsOptions, Queue } from 'bullmq';
import type { Log } from '../log.js';
import type { QueueBackend } from './backend.js';
import type { QueueName, Task } from './queue-table.js';

const KEPT: JobsOptions = { removeOnComplete: { count: 100 }, removeOnFail: { count: 1000 } };

function nameOf({ data }: Task): string {
  return Object.values(data).join(' ') || 'all';
}

/** Adds jobs, after the commit that makes them due. */
export class Jobs {
  /** Set by a worker in this process. True if one of its running jobs has taken the task on. */
  offer: (task: Task) => boolean = () => false;

  constructor(
    readonly queues: Record<QueueName, Queue>,
    private readonly backend: QueueBackend,
    private readonly log: Log,
  ) {
    for (const queue of Object.values(queues)) queue.on('error', (error) => log.fault('using the queues', error));
  }

  get isReachable(): boolean {
    return this.backend.isReachable();
  }

  /** Neither waits nor fails: what is not queued now, the sweep finds in the database. */
  add(tasks: Task[]): void {
    for (const task of tasks) {
      if (!this.isReachable || this.offer(task)) continue;
      // Not `addBulk`: on PostgreSQL, each call of that without deduplication makes and drops two tables.
      this.queues[task.queue]
        .add(nameOf(task), task.data, KEPT)
        .catch((error) => this.log.fault('adding a job', error));
    }
  }

  /** Adds each task, unless it was added this way within the last `seconds`. */
  async addOnce(queue: QueueName, tasks: Task[], seconds: number): Promise<void> {
    if (tasks.length === 0 || !this.isReachable) return;
    await this.queues[queue].addBulk(
      tasks.map((task) => ({
        name: nameOf(task),
        data: task.data,
        opts: { ...KEPT, deduplication: { id: nameOf(task), ttl: seconds * 1000 } },
      })),
    );
  }
}
