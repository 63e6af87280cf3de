import type { Readable } from 'node:stream';
import { type Folder, type FolderEntry, FolderError, type Upload } from '@peer/ftp';
import { rows, type Store } from '@peer/store';
import type { UsageImports } from '../import/usage-imports.js';
import { logUpload } from './log-upload.js';

export const FOLDER_NAME = 'usage';

const TOP = `/${FOLDER_NAME}`;
const ENTRIES = `SELECT DISTINCT ON (folder_name) folder_name AS name, 'file' AS kind, size, received_at AS "modifiedAt"
  FROM usage_uploads WHERE repository_id = $1 AND folder_name`;
const LATEST = 'ORDER BY folder_name, id DESC';

function nameAt(path: string): string | null {
  const name = path.slice(TOP.length + 1);
  return name === '' || name.includes('/') ? null : name;
}

function fileNameAt(path: string): string {
  const name = nameAt(path);
  if (name) return name;
  throw new FolderError('denied', `Files go straight into ${TOP}, like ${TOP}/access.log.gz.`);
}

/** Lists what a repository has sent, so that a client that mirrors a folder sends each file once. */
export class UsageFolder implements Folder {
  constructor(
    private readonly repositoryId: string,
    private readonly channel: string,
    private readonly store: Store,
    private readonly imports: UsageImports,
  ) {}

  list(): Promise<FolderEntry[]> {
    return rows(this.store.manager, `${ENTRIES} IS NOT NULL ${LATEST}`, [this.repositoryId]);
  }

  async stat(path: string): Promise<FolderEntry | null> {
    if (path === TOP) return { name: FOLDER_NAME, kind: 'directory', size: 0, modifiedAt: new Date() };
    const values = [this.repositoryId, nameAt(path)];
    return (await rows<FolderEntry>(this.store.manager, `${ENTRIES} = $2 ${LATEST}`, values))[0] ?? null;
  }

  read(path: string): Promise<Readable> {
    return Promise.reject(new FolderError('denied', `${path} cannot be fetched: the depot keeps no log as it came.`));
  }

  async write(path: string, start: number | 'append'): Promise<Upload> {
    const { repositoryId, channel } = this;
    const fileName = fileNameAt(path);
    if (start === 'append' ? (await this.stat(path))?.size : start)
      throw new FolderError('bad-offset', `${path} cannot be continued. Send it whole: lines that came count once.`);
    const sender = `repository ${repositoryId}`;
    return logUpload(this.imports, { repositoryId, fileName, folderName: fileName, channel, sender });
  }

  rename(from: string, to: string): Promise<void> {
    return this.change(from, 'folder_name = $3, file_name = $3', fileNameAt(to));
  }

  /** Only the name goes. The requests stay. */
  remove(path: string): Promise<void> {
    return this.change(path, 'folder_name = NULL');
  }

  /** Clients make the folder before they use it. */
  makeDirectory(path: string): Promise<void> {
    return path === TOP ? Promise.resolve() : Promise.reject(new FolderError('denied', `${TOP} holds no folders.`));
  }

  removeDirectory(path: string): Promise<void> {
    return Promise.reject(new FolderError('denied', `${path} cannot be removed.`));
  }

  private async change(path: string, assignments: string, ...values: string[]): Promise<void> {
    const changed = await rows(
      this.store.manager,
      `UPDATE usage_uploads SET ${assignments} WHERE repository_id = $1 AND folder_name = $2 RETURNING id`,
      [this.repositoryId, fileNameAt(path), ...values],
    );
    if (changed.length === 0) throw new FolderError('not-found', `There is no ${path}.`);
  }
}
