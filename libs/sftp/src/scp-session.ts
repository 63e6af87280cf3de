import { posix } from 'node:path';
import type { Line } from './line.js';
import { pathBelowRoot, resolvePath } from './paths.js';
import { Refusal } from './replies.js';
import { Sink } from './sink.js';
import type { Visit } from './visit.js';

const GO_ON = '\0';
const MAX_HEADER_BYTES = 2048;
const CHUNK_BYTES = 64 * 1024;

export interface ScpUpload {
  target: string;
  needsDirectory: boolean;
}

/** Reads the command by which the old scp protocol starts an upload. Null for any other command. No shell sees it. */
export function scpUploadOf(command: string): ScpUpload | null {
  const [, flags = '', written = ''] = /^scp((?: +-[dpqrtv]+)+)(?: +--)? +(.*)$/.exec(command) ?? [];
  if (!flags.includes('t')) return null;
  const target = written.replace(
    /'([^']*)'|"([^"]*)"|\\(.)/g,
    (_, single?: string, double?: string, escaped?: string) => single ?? double ?? escaped ?? '',
  );
  return { target, needsDirectory: flags.includes('d') || target.endsWith('/') };
}

/** Takes the files of one run of `scp -O`. The first refusal ends it. */
export async function serveScp(line: Line, visit: Visit, upload: ScpUpload): Promise<void> {
  try {
    await receiveAll(line, visit, upload);
    line.finish(0);
  } catch (error) {
    await line.send(`\x02scp: ${visit.shown(error).message}\n`);
    line.finish(1);
  }
}

async function receiveAll(line: Line, visit: Visit, { target, needsDirectory }: ScpUpload): Promise<void> {
  const top = resolvePath(target);
  const isDirectory = (await (needsDirectory ? visit.entry(top, 'directory') : visit.find(top)))?.kind === 'directory';
  const entered: string[] = [];
  await line.send(GO_ON);
  for (let header = await readHeader(line); header !== null; header = await readHeader(line)) {
    // The client could not read one of its own files. It tells its user, and waits for no answer.
    if (header.startsWith('\x01')) continue;
    const [, kind, size, name] = /^([CD])[0-7]{4} (\d{1,15}) (?!\.\.?$)([^/]+)$/.exec(header) ?? [];
    if (name) {
      const directory = entered.at(-1) ?? (isDirectory ? top : null);
      const path = pathBelowRoot(directory ? posix.join(directory, name) : top);
      if (kind === 'C') await receiveFile(line, visit, path, Number(size));
      else entered.push(await visit.work(() => enter(visit, path)));
    } else if (header === 'E') entered.pop();
    else if (!header.startsWith('T')) throw new Refusal('That is no name of a file or a directory.');
    await line.send(GO_ON);
  }
}

async function readHeader(line: Line): Promise<string | null> {
  const bytes: Buffer[] = [];
  for (let byte = await line.some(1); byte; byte = await line.some(1)) {
    if (byte.toString() === '\n') return Buffer.concat(bytes).toString();
    if (bytes.push(byte) > MAX_HEADER_BYTES) throw new Refusal('That name is too long.');
  }
  return null;
}

async function enter(visit: Visit, path: string): Promise<string> {
  if ((await visit.find(path))?.kind !== 'directory') await visit.folder.makeDirectory(path);
  return path;
}

async function receiveFile(line: Line, visit: Visit, path: string, size: number): Promise<void> {
  const release = visit.reserve();
  try {
    const sink = new Sink(await visit.folder.write(path, 0), visit);
    try {
      await line.send(GO_ON);
      await fill(line, visit, sink, size, path);
    } catch (error) {
      await sink.suspend();
      throw error;
    }
    await visit.work(() => sink.commit());
  } finally {
    release();
  }
}

async function fill(line: Line, visit: Visit, sink: Sink, size: number, path: string): Promise<void> {
  const cut = new Refusal(`${path} is incomplete. Send it again.`);
  for (let left = size; left > 0;) {
    const bytes = await line.some(Math.min(left, CHUNK_BYTES));
    if (!bytes) throw cut;
    left -= bytes.length;
    await visit.work(() => sink.write(bytes));
  }
  // A client that fails to read its file pads it to the announced size, and says so only here. libssh2, which curl and
  // PHP use, says nothing after a whole file, and reports success without waiting for an answer.
  const verdict = await line.some(1);
  if (verdict && verdict.toString() !== GO_ON) throw cut;
}
