import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { type Folder, type FolderEntry as Listed, FolderError, type Upload } from '@peer/ftp';
import { isReportName, type Jobs, readReport } from '@peer/pipeline';
import { type EntityManager, type FolderEntry, note, type Store } from '@peer/store';
import { deleteEntry, findEntry, listEntries, moveContents, putEntry } from './entries.js';
import { renameFile } from './filing.js';
import { endWaitBeforeReplacing } from './overdue-entries.js';
import { isReceiptName, type ReceiptFile, ReceiptFiles } from './receipt-files.js';
import type { Uploads } from './uploads.js';

/** Together they keep a path within what an index entry can hold. */
const NAME_BYTES = 255;
const PATH_BYTES = 1024;

function listed({ name, kind, size, modifiedAt }: FolderEntry): Listed {
  return { name, kind: kind === 'directory' ? kind : 'file', size, modifiedAt };
}

function listedReceipt({ name, content, modifiedAt }: ReceiptFile): Listed {
  return { name, kind: 'file', size: content.length, modifiedAt };
}

function notFound(path: string): FolderError {
  return new FolderError('not-found', `There is no ${path}.`);
}

/** One publisher's drop box, as a client sees it through any door. */
export class PublisherFolder implements Folder {
  private readonly receipts: ReceiptFiles;

  constructor(
    private readonly publisherId: string,
    private readonly channel: string,
    private readonly store: Store,
    private readonly uploads: Uploads,
    private readonly jobs: Jobs,
    publicUrl: string | null = null,
  ) {
    this.receipts = new ReceiptFiles(store.manager, publisherId, publicUrl);
  }

  async list(directory: string): Promise<Listed[]> {
    const entries = (await listEntries(this.store.manager, this.publisherId, directory)).map(listed);
    // An earlier release took uploads under any name.
    const taken = new Set(entries.map(({ name }) => name));
    const receipts = (await this.receipts.list(directory)).filter(({ name }) => !taken.has(name));
    return [...entries, ...receipts.map(listedReceipt)];
  }

  async stat(path: string): Promise<Listed | null> {
    if (path === '/') return { name: '/', kind: 'directory', size: 0, modifiedAt: new Date() };
    const entry = await findEntry(this.store.manager, this.publisherId, path);
    if (entry) return listed(entry);
    const receipt = await this.receipts.find(path);
    return receipt && listedReceipt(receipt);
  }

  /** Only the depot's own reports and receipts: a stolen password must not open the embargoed articles. */
  async read(path: string, offset: number): Promise<Readable> {
    const { manager } = this.store;
    const entry = await findEntry(manager, this.publisherId, path);
    const receipt = !entry && (await this.receipts.find(path));
    if (receipt) return Readable.from([receipt.content.subarray(offset)]);
    if (!entry && (isReportName(path) || isReceiptName(path))) throw notFound(path);
    if (entry?.kind !== 'report') throw new FolderError('denied', `${path} cannot be downloaded: this is a drop box.`);
    return Readable.from([(await readReport(manager, entry)).subarray(offset)]);
  }

  async write(path: string, start: number | 'append'): Promise<Upload> {
    const { publisherId, channel } = this;
    const earlier = await this.placeFor(this.store.manager, path);
    if (earlier?.kind === 'directory') throw new FolderError('exists', `${path} is a directory.`);
    const size = earlier?.size ?? 0;
    const offset = start === 'append' ? size : start;
    if (offset > size)
      throw new FolderError('bad-offset', `The depot has only ${size} bytes of ${path}. Resume from there.`);
    return this.uploads.begin({ publisherId, channel, path, earlier, offset });
  }

  async rename(from: string, to: string): Promise<void> {
    const { publisherId } = this;
    // A receipt moves with its file, whichever of the two a client moves first.
    if (from === to || (isReceiptName(to) && (await this.isReceipt(from)))) return;
    const tasks = await this.withEntry(from, async (manager, entry) => {
      const target = await this.placeFor(manager, to, entry.kind === 'report');
      if (target && [entry.kind, target.kind].includes('directory'))
        throw new FolderError('exists', `${to} exists already.`);
      if (to.startsWith(`${from}/`)) throw new FolderError('denied', `${from} cannot be moved into itself.`);
      const replaced = await endWaitBeforeReplacing(manager, publisherId, to);
      if (entry.kind === 'file')
        return [...replaced, ...(await renameFile(manager, this.store.files, entry, to, this.channel))];
      await deleteEntry(manager, publisherId, from);
      await putEntry(manager, publisherId, to, entry);
      if (entry.kind === 'directory') await moveContents(manager, publisherId, from, to);
      return replaced;
    });
    this.jobs.add(tasks);
  }

  async remove(path: string): Promise<void> {
    const { publisherId } = this;
    if (await this.isReceipt(path)) return this.receipts.remove(path);
    this.jobs.add(await this.store.transaction((manager) => endWaitBeforeReplacing(manager, publisherId, path)));
    return this.withEntry(path, async (manager, { kind, submissionId }) => {
      if (kind === 'directory') throw new FolderError('denied', `${path} is a directory.`);
      await deleteEntry(manager, publisherId, path);
      const message = `The publisher deleted ${path} from its folder.${submissionId ? ' The submission stands.' : ''}`;
      await note(manager, { subject: 'file', publisherId, submissionId, message });
    });
  }

  async makeDirectory(path: string): Promise<void> {
    const { manager } = this.store;
    if (await this.placeFor(manager, path)) throw new FolderError('exists', `${path} exists already.`);
    await putEntry(manager, this.publisherId, path, { kind: 'directory', size: 0, modifiedAt: new Date() });
  }

  removeDirectory(path: string): Promise<void> {
    return this.withEntry(path, async (manager, { kind }) => {
      if (kind !== 'directory') throw new FolderError('denied', `${path} is not a directory.`);
      if ((await listEntries(manager, this.publisherId, path, 1)).length > 0)
        throw new FolderError('denied', `${path} is not empty.`);
      await deleteEntry(manager, this.publisherId, path);
    });
  }

  private async isReceipt(path: string): Promise<boolean> {
    return isReceiptName(path) && !(await findEntry(this.store.manager, this.publisherId, path));
  }

  /** What is at a path that something is to be put at. */
  private async placeFor(manager: EntityManager, path: string, isReport = false): Promise<FolderEntry | undefined> {
    // So a report is never taken for an upload, also when a mirroring client sends it back.
    if (isReportName(path) !== isReport)
      throw new FolderError('denied', "The depot's reports, and nothing else, have names that end in .rejected.txt.");
    if (isReceiptName(path))
      throw new FolderError('denied', "The depot's receipts, and nothing else, have names that end in .receipt.txt.");
    if (Buffer.byteLength(posix.basename(path)) > NAME_BYTES || Buffer.byteLength(path) > PATH_BYTES) {
      throw new FolderError('denied', `A name may have ${NAME_BYTES} bytes, and a path ${PATH_BYTES}.`);
    }
    const directory = posix.dirname(path);
    if (directory !== '/' && (await findEntry(manager, this.publisherId, directory))?.kind !== 'directory')
      throw notFound(directory);
    return findEntry(manager, this.publisherId, path);
  }

  private withEntry<Result>(
    path: string,
    work: (manager: EntityManager, entry: FolderEntry) => Promise<Result>,
  ): Promise<Result> {
    return this.store.transaction(async (manager) => {
      const entry = await findEntry(manager, this.publisherId, path, 'lock');
      if (!entry) throw notFound(path);
      return work(manager, entry);
    });
  }
}
