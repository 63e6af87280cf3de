import { type FolderEntry, FolderError, longLine } from '@peer/ftp';
import { encode, type Field, Malformed } from './fields.js';

/** The numbers are those of SFTP version 3 (draft-ietf-secsh-filexfer-02). */
const REPLY = { version: 2, status: 101, handle: 102, data: 103, name: 104, attributes: 105 };
const STATUS = { ok: 0, end: 1, 'not-found': 2, denied: 3, failure: 4, malformed: 5, unsupported: 8 };
export const HAS = { size: 1, permissions: 4, times: 8 };
export const POSIX_RENAME = 'posix-rename@openssh.com';

export interface Reply {
  type: number;
  fields: Field[];
}

/** A refusal of the server's own, whose message is shown to the client. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    readonly kind: 'failure' | 'unsupported' = 'failure',
  ) {
    super(message);
  }
}

function status(kind: keyof typeof STATUS, message: string): Reply {
  return { type: REPLY.status, fields: [STATUS[kind], message, 'en'] };
}

function attributesOf({ kind, size, modifiedAt }: FolderEntry): Field[] {
  const seconds = Math.floor(modifiedAt.getTime() / 1000);
  const mode = kind === 'file' ? 0o100644 : 0o40755;
  return [HAS.size | HAS.permissions | HAS.times, BigInt(size), mode, seconds, seconds];
}

export const OK = status('ok', 'Done.');
export const END = status('end', 'There is no more.');

export const reply = {
  handle: (handle: string): Reply => ({ type: REPLY.handle, fields: [handle] }),
  data: (bytes: Buffer): Reply => ({ type: REPLY.data, fields: [bytes] }),
  attributes: (entry: FolderEntry): Reply => ({ type: REPLY.attributes, fields: attributesOf(entry) }),
  path: (path: string): Reply => ({ type: REPLY.name, fields: [1, path, path, 0] }),
  names: (entries: FolderEntry[]): Reply => ({
    type: REPLY.name,
    fields: [
      entries.length,
      ...entries.flatMap((entry) => [entry.name, longLine(entry, new Date()), ...attributesOf(entry)]),
    ],
  }),
};

export function isForClient(error: unknown): error is Error {
  return error instanceof FolderError || error instanceof Refusal || error instanceof Malformed;
}

export function failure(error: Error): Reply {
  if (error instanceof Malformed) return status('malformed', error.message);
  if (error instanceof Refusal) return status(error.kind, error.message);
  const kind = error instanceof FolderError ? error.kind : null;
  return status(kind === 'not-found' || kind === 'denied' ? kind : 'failure', error.message);
}

export function packet(id: number, { type, fields }: Reply): Buffer {
  const parts = [Buffer.of(type), ...[id, ...fields].flatMap(encode)];
  return Buffer.concat([...encode(parts.reduce((length, part) => length + part.length, 0)), ...parts]);
}

/** The version stands where other packets have their id. */
export const GREETING = packet(3, { type: REPLY.version, fields: [POSIX_RENAME, '1'] });
