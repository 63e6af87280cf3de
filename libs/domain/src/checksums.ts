import { DAY_SECONDS } from './dates.js';
import type { Problem } from './reasons.js';

export type ChecksumDemand = 'optional' | 'required';
export const REQUIRED_CHECKSUM_WAIT_SECONDS = DAY_SECONDS;

export interface StatedChecksum {
  fileName: string;
  /** Null where the checksum file holds no MD5 sum. */
  md5: string | null;
  /** It is the sum of another file that was sent under the same name. */
  fitsAnother: boolean;
}

export type ChecksumFinding = { outcome: 'verified' | 'absent' } | { outcome: 'refuted'; problem: Problem };

/**
 * A name can be used again for a mended file, so it may have several checksums, given here oldest first. Any that
 * fits verifies the file. Otherwise the newest refutes it, unless that one was made for another upload.
 */
export function judgeChecksum(file: { fileName: string; md5: string }, stated: StatedChecksum[]): ChecksumFinding {
  if (stated.some(({ md5 }) => md5 === file.md5)) return { outcome: 'verified' };
  const newest = stated.at(-1);
  if (!newest || newest.fitsAnother) return { outcome: 'absent' };
  const problem: Problem = newest.md5
    ? {
        code: 'checksum-mismatch',
        message: `${file.fileName} has the MD5 sum ${file.md5}, but ${newest.fileName} says ${newest.md5}. Send both again.`,
      }
    : {
        code: 'unreadable-checksum',
        message: `${newest.fileName} holds no MD5 sum for ${file.fileName}. Send it again as md5sum writes it.`,
      };
  return { outcome: 'refuted', problem };
}
