import { type FolderEntry, FolderError } from '@peer/ftp';
import type { Fields } from './fields.js';
import type { Handles } from './handles.js';
import { pathBelowRoot, resolvePath } from './paths.js';
import { LOOK_BACK_BYTES, ReadFile } from './read-file.js';
import { END, HAS, OK, POSIX_RENAME, Refusal, type Reply, reply } from './replies.js';
import type { Visit } from './visit.js';
import { WrittenFile } from './written-file.js';

type Answer = (request: Fields, visit: Visit, handles: Handles) => Promise<Reply>;

const OPEN = { write: 2, append: 4, create: 8, truncate: 16, exclusive: 32 };
/** Both keep a reply within the 256 KiB that OpenSSH takes. */
const MAX_READ_BYTES = 255 * 1024;
const NAMES_IN_A_REPLY = 100;

/** Of a file's attributes only the size matters here. Owners, modes and times are accepted, and not kept. */
function sizeIn(attributes: Fields): number | null {
  return attributes.uint32() & HAS.size ? attributes.uint64() : null;
}

function entryOf({ path, size }: WrittenFile): FolderEntry {
  return { name: path, kind: 'file', size, modifiedAt: new Date() };
}

async function describe(path: string, visit: Visit, handles: Handles): Promise<FolderEntry> {
  const upload = handles.uploadTo(path);
  return upload ? entryOf(upload) : visit.entry(path);
}

const open: Answer = async (request, visit, handles) => {
  const [path, flags, announcedSize] = [pathBelowRoot(request.text()), request.uint32(), sizeIn(request)];
  if (!(flags & (OPEN.write | OPEN.append))) {
    const weight = 1 + Math.floor((await visit.entry(path, 'file')).size / LOOK_BACK_BYTES);
    return reply.handle(await handles.add(() => ReadFile.open(visit.folder, path), weight));
  }
  const earlier = await (flags & OPEN.create ? visit.find(path) : visit.entry(path));
  if (earlier && (earlier.kind === 'directory' || flags & OPEN.exclusive))
    throw new FolderError('exists', `${path} exists already.`);
  const keptSize = flags & OPEN.truncate ? 0 : (earlier?.size ?? 0);
  const opening = { keptSize, appends: Boolean(flags & OPEN.append), announcedSize };
  return reply.handle(await handles.add(() => WrittenFile.open(visit, path, opening)));
};

const read: Answer = async (request, _, handles) => {
  const file = handles.get(request.text());
  if (!(file instanceof ReadFile)) throw new FolderError('denied', `${file.path} is not open for reading.`);
  const bytes = await file.read(request.uint64(), Math.min(request.uint32(), MAX_READ_BYTES));
  return bytes.length > 0 ? reply.data(bytes) : END;
};

const write: Answer = async (request, _, handles) => {
  const file = handles.get(request.text());
  if (!(file instanceof WrittenFile)) throw new FolderError('denied', `${file.path} is not open for writing.`);
  const [offset, bytes] = [request.uint64(), request.bytes()];
  // rclone pads its last packet. Without a copy, padding would stay in memory with the bytes, uncounted.
  await file.write(offset, request.isUsedUp ? bytes : Buffer.from(bytes));
  return OK;
};

const stat: Answer = async (request, visit, handles) =>
  reply.attributes(await describe(resolvePath(request.text()), visit, handles));

const statOpen: Answer = async (request, visit, handles) => {
  const file = handles.get(request.text());
  return reply.attributes(file instanceof WrittenFile ? entryOf(file) : await visit.entry(file.path));
};

async function setSize(file: WrittenFile | string, size: number | null, visit: Visit): Promise<Reply> {
  if (typeof file !== 'string') {
    if (size !== null) await file.resize(size);
    return OK;
  }
  const entry = await visit.entry(file);
  if (size !== null && size !== entry.size) throw new Refusal(`To change the size of ${file}, send it again.`);
  return OK;
}

const setStat: Answer = (request, visit, handles) => {
  const path = resolvePath(request.text());
  return setSize(handles.uploadTo(path) ?? path, sizeIn(request), visit);
};

const setStatOpen: Answer = (request, visit, handles) => {
  const file = handles.get(request.text());
  return setSize(file instanceof WrittenFile ? file : file.path, sizeIn(request), visit);
};

const openDirectory: Answer = async (request, visit, handles) => {
  const path = resolvePath(request.text());
  await visit.entry(path, 'directory');
  return reply.handle(await handles.add(async () => ({ path, unsent: await visit.folder.list(path) })));
};

const readDirectory: Answer = (request, _, handles) => {
  const listing = handles.get(request.text());
  if (!('unsent' in listing)) throw new Refusal(`${listing.path} is not a directory.`);
  const entries = listing.unsent.splice(0, NAMES_IN_A_REPLY);
  return Promise.resolve(entries.length > 0 ? reply.names(entries) : END);
};

/** Both kinds replace a file at the new name, as a rename over FTP does. */
const rename: Answer = async (request, { folder }, handles) => {
  const [from, to] = [pathBelowRoot(request.text()), pathBelowRoot(request.text())];
  if (handles.uploadTo(from)) throw new Refusal(`Close ${from} before you rename it.`);
  await folder.rename(from, to);
  return OK;
};

function onPath(act: 'remove' | 'makeDirectory' | 'removeDirectory'): Answer {
  return (request, { folder }) => folder[act](pathBelowRoot(request.text())).then(() => OK);
}

const unsupported: Answer = () => Promise.reject(new Refusal('This server does not do that.', 'unsupported'));

/** By the request's number in SFTP version 3. */
const ANSWERS: Record<number, Answer> = {
  3: open,
  4: (request, _, handles) => handles.close(request.text()).then(() => OK),
  5: read,
  6: write,
  7: stat,
  8: statOpen,
  9: setStat,
  10: setStatOpen,
  11: openDirectory,
  12: readDirectory,
  13: onPath('remove'),
  14: onPath('makeDirectory'),
  15: onPath('removeDirectory'),
  16: (request) => Promise.resolve(reply.path(resolvePath(request.text()))),
  17: stat,
  18: rename,
  200: (request, ...rest) => (request.text() === POSIX_RENAME ? rename : unsupported)(request, ...rest),
};

export function answerTo(type: number): Answer {
  return ANSWERS[type] ?? unsupported;
}
