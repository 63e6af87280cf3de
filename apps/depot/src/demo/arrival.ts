import { createHash } from 'node:crypto';
import { DAY_MS } from '@peer/domain';
import type { PublisherId } from './cast.js';

export interface SampleFile {
  name: string;
  content: Buffer;
}

/** A file as a publisher drops it, and the moment at which the demo's history will say that it came. */
export interface Arrival {
  publisher: PublisherId;
  at: Date;
  file: SampleFile;
  checksum?: SampleFile;
}

export function zipName(id: string, at: Date): string {
  return `${id}_${at.toISOString().replace(/\D/g, '').slice(2, 14)}.zip`;
}

/** A ZIP with its checksum file. `summed` is what the publisher meant to send. */
export function zipArrival(publisher: PublisherId, at: Date, id: string, content: Buffer, summed = content): Arrival {
  const name = zipName(id, at);
  const line = `${createHash('md5').update(summed).digest('hex')}  ${name}\n`;
  return { publisher, at, file: { name, content }, checksum: { name: `${name}.md5`, content: Buffer.from(line) } };
}

export function daysBefore(moment: Date, days: number): Date {
  return new Date(moment.getTime() - days * DAY_MS);
}
