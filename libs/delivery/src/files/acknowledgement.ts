import type { PollOutcome } from '@peer/domain';
import { webUrl } from '@peer/sword';
import { decodeText } from '@peer/text';

export const MAX_ACKNOWLEDGEMENT_BYTES = 64 * 1024;
const MAX_IDENTIFIER_LENGTH = 2048;

/** PEER's name leaves out `.zip`. The other is what a script makes of "ack_", the file's name and ".txt". */
export function acknowledgementNames(packageName: string): string[] {
  return [`ack_${packageName.replace(/\.zip$/, '')}.txt`, `ack_${packageName}.txt`];
}

/** The package, without `.zip`, that a file of this name acknowledges. */
export function stemAcknowledgedBy(fileName: string): string | undefined {
  return /^ack_(.+?)(?:\.zip)?\.txt$/.exec(fileName)?.[1];
}

/** A line that has been ended will not grow. An empty or unended file may be one that is still being written. */
export function isSurelyWhole(content: Buffer): boolean {
  return /\S[^\n]*\n/.test(decodeText(content));
}

export function outcomeOfAcknowledgement(name: string, packageName: string, content: Buffer): PollOutcome {
  const [line = ''] = decodeText(content)
    .trim()
    .split(/[\r\n]/);
  const identifier = line.replace(/\p{C}/gu, '').trim().slice(0, MAX_IDENTIFIER_LENGTH);
  if (!identifier) {
    const message = `${name} has rejected ${packageName} with an empty acknowledgement. Ask its manager for the cause, then send it again.`;
    return { kind: 'rejected', reason: 'refused-by-repository', message };
  }
  const landingUrl = webUrl(identifier);
  const message = `${name} has acknowledged ${packageName} as "${identifier}".`;
  return { kind: 'accepted', links: { identifier, ...(landingUrl && { landingUrl }) }, message };
}
