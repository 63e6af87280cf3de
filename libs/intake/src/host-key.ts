import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '@peer/pipeline';
import { type HostKey, makeHostKey, readHostKey } from '@peer/sftp';
import { readOrCreate } from '@peer/store';

/** The key in the file that the operator names, else the depot's own, which is made once. */
export async function hostKeyOf(dataDirectory: string, namedFile: string | null): Promise<HostKey> {
  const ownFile = join(dataDirectory, 'keys', 'ssh-host.key');
  try {
    return await readHostKey(await (namedFile ? readFile(namedFile, 'utf8') : readOrCreate(ownFile, makeHostKey)));
  } catch (error) {
    const file = namedFile ? `DEPOT_SFTP_HOST_KEY (${namedFile})` : ownFile;
    throw new Error(`${file} is no usable host key: ${messageOf(error)}.`, { cause: error });
  }
}
