import type { Folder } from '@peer/ftp';
import { Pickups } from '@peer/pipeline';
import { hashPassword, Repository, select, type Store } from '@peer/store';
import { LRUCache } from 'lru-cache';
import { PickupFolder, type Uploaded } from './pickup-folder.js';

/** A repository that picks its packages up, as an account. */
export interface Collector {
  id: string;
  passwordHash: string | undefined;
  publicKeys: string[];
  folder: Folder;
}

/** Lets repositories in to fetch their packages. */
export class PickupDoor {
  private readonly pickups: Pickups;
  /** By the encrypted password. With a hash, a repository's login is guarded and timed like a publisher's. */
  private readonly hashes = new LRUCache<string, Promise<string>>({ max: 1000 });
  /** Shared by all connections: some clients upload on one, and rename or look on another. */
  private readonly uploaded = new LRUCache<string, Uploaded>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ content }, key) => content.length + key.length + 200,
    ttl: 600_000,
  });

  constructor(private readonly store: Store) {
    this.pickups = new Pickups(store);
  }

  async collectorNamed(user: string): Promise<Collector | undefined> {
    const [repository] = await select(this.store.manager, Repository, "WHERE protocol = 'pickup' AND username = $1", [
      user,
    ]);
    if (!repository) return undefined;
    const { id, encryptedPassword, publicKeys } = repository;
    return {
      id,
      publicKeys,
      passwordHash: await this.hashOf(encryptedPassword ?? ''),
      folder: new PickupFolder(id, this.pickups, this.uploaded),
    };
  }

  private hashOf(encrypted: string): Promise<string> | undefined {
    const password = this.store.secrets.decrypt(encrypted);
    if (password && !this.hashes.has(encrypted)) this.hashes.set(encrypted, hashPassword(password));
    return this.hashes.get(encrypted);
  }
}
