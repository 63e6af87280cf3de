import { randomUUID } from 'node:crypto';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { nullIfMissing } from '@peer/store';

/** Where clients connect. It is kept in the data folder, since the web role may run in another process. */
export interface Doors {
  publicAddress: string | null;
  ftpPort: number;
  sftp: { port: number; fingerprint: string } | null;
}

const fileIn = (dataDirectory: string): string => join(dataDirectory, 'doors.json');

export async function announceDoors(dataDirectory: string, doors: Doors): Promise<void> {
  const draft = `${fileIn(dataDirectory)}.${randomUUID()}`;
  try {
    await writeFile(draft, JSON.stringify(doors), { flush: true });
    await rename(draft, fileIn(dataDirectory));
  } finally {
    await rm(draft, { force: true });
  }
}

/** Those of the intake process that started last. Null before the first has. */
export async function readDoors(dataDirectory: string): Promise<Doors | null> {
  return JSON.parse((await readFile(fileIn(dataDirectory), 'utf8').catch(nullIfMissing)) ?? 'null') as Doors | null;
}
