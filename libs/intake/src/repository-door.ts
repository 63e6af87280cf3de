import { Inject, Injectable } from '@nestjs/common';
import type { Folder } from '@peer/ftp';
import { Repository, select, Store } from '@peer/store';
import { type Collector, PickupDoor } from './pickup/pickup-door.js';
import { RepositoryRoot, type Subfolder } from './repository-root.js';

export const SUBFOLDERS = Symbol('Subfolders');

/** Lets a repository in by its pickup's login, or by the one for usage logs, which reaches no package. */
@Injectable()
export class RepositoryDoor {
  private readonly pickup: PickupDoor;

  constructor(
    private readonly store: Store,
    @Inject(SUBFOLDERS) private readonly subfolders: Subfolder[],
  ) {
    this.pickup = new PickupDoor(store);
  }

  async accountNamed(user: string, channel: string): Promise<Collector | undefined> {
    const rootOf = (id: string, pickup: Folder | null): Folder =>
      new RepositoryRoot(new Map(this.subfolders.map((one) => [one.name, one.open(id, channel)])), pickup);
    const collector = await this.pickup.collectorNamed(user);
    if (collector) return { ...collector, folder: rootOf(collector.id, collector.folder) };
    const [repository] = await select(this.store.manager, Repository, 'WHERE usage_username = $1', [user]);
    if (!repository) return undefined;
    const { id, publicKeys, usagePasswordHash } = repository;
    return { id, publicKeys, passwordHash: usagePasswordHash ?? undefined, folder: rootOf(id, null) };
  }
}
