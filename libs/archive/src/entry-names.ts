import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { Refusal } from '@peer/domain';
import { quoted } from '@peer/text';
import iconv from 'iconv-lite';

const LONGEST_NAME = 1024;
/** What file managers and office programs leave behind. */
const LITTER =
  /(?:^|\/)(?:__MACOSX\/|\.(?:git|svn|Trashes|AppleDouble)\/|(?:\._|~\$)[^/]*$|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** Many packers write UTF-8 without saying so, and text in a legacy encoding is practically never valid UTF-8. */
export function decodeName(bytes: Buffer, legacyEncoding: 'cp850' | 'windows-1252'): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, legacyEncoding);
}

/** The name in its plain form. Nothing is ever written under it, but an archive that points outside itself is refused. */
export function safeName(written: string, fileName: string): string {
  const steps = written.split(/[\\/]/);
  if (/^(?:[\\/]|[a-z]:[\\/])/i.test(written) || steps.includes('..')) {
    throw new Refusal(
      'unsafe-archive',
      `${fileName} holds the entry ${quoted(written)}, which points outside the archive. Pack it again from within its folder.`,
    );
  }
  if (written.length > LONGEST_NAME) {
    throw new Refusal(
      'unsafe-archive',
      `${fileName} holds the entry ${quoted(written)}, whose name is longer than ${LONGEST_NAME} characters. Shorten it.`,
    );
  }
  const plain = steps.filter((step) => step !== '' && step !== '.').join('/');
  return plain.normalize('NFC').replace(/\p{Cc}/gu, '\ufffd');
}

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

/** Empty at the top, else with a closing slash, so that `startsWith` tells what lies within it. */
export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1);
}

/** From the entry's own folder up to the top. */
export function foldersAbove(name: string): string[] {
  const folders = [folderOf(name)];
  for (let folder = folders[0]; folder; folder = folders.at(-1)) folders.push(folderOf(folder.slice(0, -1)));
  return folders;
}

/** The last step of the name, without its extension, in lower case. */
export function stemOf(name: string): string {
  return posix.parse(name).name.toLowerCase();
}
