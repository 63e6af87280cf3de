import { posix } from 'node:path';
import type { Problem, Reason } from '@peer/domain';

export interface SeenFile {
  /** Absolute, within the source's folder. */
  path: string;
  size: number;
  /** Changes whenever the file does. */
  stamp: string;
}

export type Found = { name: string } & ({ kind: 'folder' | 'other' } | ({ kind: 'file' } & Omit<SeenFile, 'path'>));

/** The folder of a source, open. Every failure is a `SourceFault`. */
export interface Place {
  /** A path as the operator knows it. */
  shown(path: string): string;
  list(folder: string): Promise<Found[]>;
  /** Ends in `FileChanged` unless these were the bytes of the file as it was seen. */
  read(file: SeenFile): AsyncIterable<Buffer>;
}

export class SourceFault extends Error {
  override readonly name = 'SourceFault';

  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}

export class FileChanged extends Error {
  override readonly name = 'FileChanged';
}

/** Gathers a fault of one file or subfolder, which must not hold up the others. */
export function bearWith(error: unknown, problems: Problem[]): void {
  if (!(error instanceof SourceFault) || error.reason === 'source-unreachable') throw error;
  problems.push({ code: error.reason, message: error.message });
}

const DEEPEST = 16;
/** Dot files are servers' own notes, or uploads under way. */
const HIDDEN = /^\.|^lost\+found$/;

export async function listFiles(place: Place, problems: Problem[], folder = '/', depth = 0): Promise<SeenFile[]> {
  const files: SeenFile[][] = [];
  for (const found of await place.list(folder)) {
    if (HIDDEN.test(found.name)) continue;
    const path = posix.join(folder, found.name);
    const leave = (why: string): unknown =>
      problems.push({ code: 'source-file-skipped', message: `${JSON.stringify(place.shown(path))} ${why}` });
    if (/[/\p{Cc}\uFFFD]/u.test(found.name) || Buffer.byteLength(path) > 2000)
      leave('has a name that is too long, or is not plain UTF-8 text. Rename it.');
    else if (found.kind === 'file') files.push([{ path, size: found.size, stamp: found.stamp }]);
    else if (found.kind === 'other') leave('is a link, a pipe or a device. Put the file itself there, or remove it.');
    else if (depth === DEEPEST) leave(`lies more than ${DEEPEST} folders deep. Move its files up.`);
    else {
      await listFiles(place, problems, path, depth + 1).then(
        (inner) => files.push(inner),
        (error) => bearWith(error, problems),
      );
    }
  }
  return files.flat();
}
