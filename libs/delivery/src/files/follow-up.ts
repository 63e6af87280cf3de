import { type DeliveryOutcome, type PollOutcome, TRIED_AGAIN } from '@peer/domain';
import type { Destination, Poll, Sought } from '../transport.js';
import {
  acknowledgementNames,
  isSurelyWhole,
  MAX_ACKNOWLEDGEMENT_BYTES,
  outcomeOfAcknowledgement,
} from './acknowledgement.js';
import { checksumName, temporaryName } from './file-names.js';
import { addChecksum, awaitingAcknowledgement } from './push.js';
import type { RemoteFolder } from './remote-folder.js';

async function findAcknowledgement(
  folder: RemoteFolder,
  packageName: string,
): Promise<{ name: string; size: number } | null> {
  for (const name of acknowledgementNames(packageName)) {
    const size = await folder.sizeOf(name);
    if (size !== null) return { name, size };
  }
  return null;
}

/** For a delivery that left before the repository's protocol was changed. */
export function sentAnotherWay({ name }: Destination, location: string): Poll {
  const message = `${name} got this package by another protocol, so the depot can no longer ask about it. Ask its manager.`;
  const outcome = { kind: 'sent', links: { location }, pollable: false, reason: 'cannot-poll', message } as const;
  return { outcome, answer: null };
}

/** `earlier` is what the acknowledgement held at the last poll. */
export async function pollFolder(
  folder: RemoteFolder,
  destination: Destination,
  packageName: string,
  earlier?: Buffer | null,
): Promise<Poll> {
  const waiting = (more?: string): PollOutcome => awaitingAcknowledgement(destination, packageName, more);
  const file = await findAcknowledgement(folder, packageName);
  if (!file) return { outcome: waiting(), answer: null };
  if (file.size > MAX_ACKNOWLEDGEMENT_BYTES)
    return {
      outcome: waiting(' The one that is there is too large to be an identifier: tell its manager.'),
      answer: null,
    };
  const body = file.size === 0 ? Buffer.alloc(0) : await folder.read(file.name);
  const answer = { status: null, headers: {}, body };
  if (isSurelyWhole(body) || earlier?.equals(body))
    return { outcome: outcomeOfAcknowledgement(destination.name, packageName, body), answer };
  return {
    outcome: waiting(' It has come, and is read again in case it is still being written.'),
    answer,
    isUnsettled: true,
  };
}

/** Finishes a push that was broken off at or after its rename. Null if the folder does not show what became of it. */
export async function resumePush(
  folder: RemoteFolder,
  destination: Destination,
  { packageName, packageMd5 }: Sought,
): Promise<DeliveryOutcome | null> {
  const has = async (name: string): Promise<boolean> => (await folder.sizeOf(name)) !== null;
  if (await has(packageName)) {
    if (!(await has(checksumName(packageName)))) {
      if (!packageMd5) return null;
      await addChecksum(folder, { fileName: packageName, md5: packageMd5 });
    }
    return awaitingAcknowledgement(destination, packageName);
  }
  if (await findAcknowledgement(folder, packageName)) return awaitingAcknowledgement(destination, packageName);
  if (!packageMd5 || !(await has(temporaryName(packageName)))) return null;
  const message = `${packageName} still has its temporary name in the folder of ${destination.name}, so it was not delivered. ${TRIED_AGAIN}`;
  return { kind: 'retry', reason: 'interrupted', message };
}
