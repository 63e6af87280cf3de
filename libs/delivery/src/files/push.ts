import { type DeliveryOutcome, type PollOutcome, TRIED_AGAIN } from '@peer/domain';
import { quotable } from '../redaction.js';
import type { Destination, Parcel, SendHooks } from '../transport.js';
import { acknowledgementNames } from './acknowledgement.js';
import { outcomeOfFault } from './fault-outcome.js';
import { checksumFileOf, checksumName, locationOf, temporaryName } from './file-names.js';
import { faultOf, FolderFault, type RemoteFolder } from './remote-folder.js';

const MAX_NAME_BYTES = 255;

export function awaitingAcknowledgement({ name, url }: Destination, packageName: string, more = ''): PollOutcome {
  const message = `${packageName} was put in the folder of ${name}. The depot waits for ${acknowledgementNames(packageName)[0]} there.${more}`;
  const links = { location: locationOf(url, packageName) };
  return { kind: 'sent', links, pollable: true, reason: 'awaiting-acknowledgement', message };
}

async function removeIfThere(folder: RemoteFolder, name: string): Promise<void> {
  if ((await folder.sizeOf(name)) !== null) await folder.remove(name);
}

export async function writeUnseen(folder: RemoteFolder, name: string, bytes: Buffer): Promise<void> {
  await folder.write(temporaryName(name), bytes);
  const size = await folder.sizeOf(temporaryName(name));
  if (size === null) throw new FolderFault('denied', `${temporaryName(name)} cannot be seen after its upload`);
  if (size !== bytes.length) throw new FolderFault('broken', `${size} of ${bytes.length} bytes arrived`);
}

export async function addChecksum(folder: RemoteFolder, parcel: Pick<Parcel, 'fileName' | 'md5'>): Promise<void> {
  const { name, bytes } = checksumFileOf(parcel);
  await writeUnseen(folder, name, bytes);
  await folder.rename(temporaryName(name), name);
}

/** Takes away what an earlier attempt left. Its acknowledgement would be taken for the answer to this one. */
async function clearTheWay(
  folder: RemoteFolder,
  destination: Destination,
  fileName: string,
): Promise<DeliveryOutcome | null> {
  for (const name of acknowledgementNames(fileName)) {
    try {
      await removeIfThere(folder, name);
    } catch (error) {
      if (faultOf(error).kind !== 'denied') throw error;
      const message = `${fileName} was not sent, because an earlier ${name} is in the folder and cannot be removed. Ask the manager of ${destination.name} to remove it. ${TRIED_AGAIN}`;
      return { kind: 'retry', reason: 'stale-acknowledgement', message };
    }
  }
  for (const name of [checksumName(fileName), fileName]) await removeIfThere(folder, name);
  return null;
}

/** Writes the package under a temporary name, renames it, and adds its md5 file. Only the rename can leave a doubt. */
export async function push(
  folder: RemoteFolder,
  destination: Destination,
  parcel: Parcel,
  hooks: SendHooks,
): Promise<DeliveryOutcome> {
  const { fileName } = parcel;
  if (
    acknowledgementNames(fileName)
      .concat(temporaryName(checksumName(fileName)))
      .some((name) => name.length > MAX_NAME_BYTES)
  ) {
    const message = `${fileName} was not sent: with its endings, the name is longer than a folder allows. Hand it over in another way.`;
    return { kind: 'rejected', reason: 'refused-by-repository', message };
  }
  let step: 'unseen' | 'renaming' | 'seen' = 'unseen';
  try {
    await writeUnseen(folder, fileName, parcel.bytes);
    const obstacle = await clearTheWay(folder, destination, fileName);
    if (obstacle) return obstacle;
    if (!((await hooks.onHandover?.()) ?? true)) {
      const message = `The depot could not record that it was handing ${fileName} over, and so did not. ${TRIED_AGAIN}`;
      return { kind: 'retry', reason: 'interrupted', message };
    }
    step = 'renaming';
    await folder.rename(temporaryName(fileName), fileName);
    step = 'seen';
    await addChecksum(folder, parcel);
    return awaitingAcknowledgement(destination, fileName);
  } catch (error) {
    const fault = faultOf(error);
    if (step === 'unseen' || (step === 'renaming' && fault.kind !== 'broken'))
      return outcomeOfFault(destination, fileName, fault);
    const what = step === 'seen' ? 'is without its md5 file' : 'may have been renamed or not';
    const message = `${fileName} ${what} in the folder of ${destination.name} (${quotable(destination, fault.message)}). The depot will look there, and finish what is missing.`;
    return { kind: 'unconfirmed', reason: 'no-answer', message };
  }
}
