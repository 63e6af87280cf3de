import type { Readable } from 'node:stream';
import { type Folder, type FolderEntry, FolderError, type Upload } from '@peer/ftp';

/** A folder that an extension adds to each repository's login. */
export interface Subfolder {
  name: string;
  /** It is asked only about paths at and below `/<name>`. */
  open(repositoryId: string, channel: string): Folder;
}

/** The root of a repository's login: its packages, if it picks them up, and the subfolders. */
export class RepositoryRoot implements Folder {
  constructor(
    private readonly subfolders: Map<string, Folder>,
    private readonly pickup: Folder | null,
  ) {}

  /** Beside packages the subfolders are not listed: a script that fetches all it sees would stumble over them. */
  async list(directory: string): Promise<FolderEntry[]> {
    if (directory !== '/' || this.pickup) return this.folderOf(directory).list(directory);
    return [...this.subfolders.keys()].map(directoryNamed);
  }

  async stat(path: string): Promise<FolderEntry | null> {
    return path === '/' ? directoryNamed('/') : ((await this.find(path)?.stat(path)) ?? null);
  }

  async read(path: string, offset: number): Promise<Readable> {
    return this.folderOf(path).read(path, offset);
  }

  async write(path: string, offset: number | 'append'): Promise<Upload> {
    return this.folderOf(path).write(path, offset);
  }

  async rename(from: string, to: string): Promise<void> {
    const folder = this.folderOf(from);
    if (folder !== this.find(to)) throw new FolderError('denied', `${from} cannot be moved to another folder.`);
    return folder.rename(from, to);
  }

  async remove(path: string): Promise<void> {
    return this.folderOf(path).remove(path);
  }

  async makeDirectory(path: string): Promise<void> {
    return this.folderOf(path).makeDirectory(path);
  }

  async removeDirectory(path: string): Promise<void> {
    return this.folderOf(path).removeDirectory(path);
  }

  private find(path: string): Folder | null {
    return this.subfolders.get(path.split('/')[1] ?? '') ?? this.pickup;
  }

  private folderOf(path: string): Folder {
    const folder = this.find(path);
    if (folder) return folder;
    throw new FolderError('denied', `Files go into the folder ${[...this.subfolders.keys()].join(' or ')}.`);
  }
}

function directoryNamed(name: string): FolderEntry {
  return { name, kind: 'directory', size: 0, modifiedAt: new Date() };
}
