import { readFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Anonymiser, lineBatches } from '@peer/weblog';
import { WrongCall } from '../wrong-call.js';

interface Options {
  key?: string;
  keyFile?: string;
}

/** gzip, ZIP, bzip2, xz and Zstandard. */
const PACKED = /^(?:1f8b|504b0304|425a683.|fd377a58|28b52ffd)/;

async function keyOf({ key, keyFile }: Options): Promise<string> {
  if (keyFile === undefined) {
    if (key) return key;
    throw new WrongCall(
      'A key is needed, since a plain hash of an address is easily reversed. Make one once, as with ' +
        '`openssl rand -hex 32 > usage.key`, and give it with --key-file, DEPOT_USAGE_KEY or --key.',
    );
  }
  const text = await readFile(keyFile, 'utf8').catch((error: NodeJS.ErrnoException) => {
    throw new WrongCall(`The key file ${keyFile} cannot be read (${error.code}).`);
  });
  if (text.trim() === '') throw new WrongCall(`The key file ${keyFile} is empty.`);
  return text.trim();
}

async function* unpackedInput(): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if (isFirst && PACKED.test(chunk.toString('hex', 0, 4)))
      throw new Error(
        'The input is compressed. Unpack it first, as in `zcat access.log.gz | peer-depot usage anonymise`.',
      );
    isFirst = false;
    yield chunk;
  }
}

export async function anonymise(options: Options): Promise<void> {
  const anonymiser = new Anonymiser(await keyOf(options));
  let [number, unreadable, firstUnreadable] = [0, 0, 0];
  async function* output(): AsyncGenerator<Buffer> {
    for await (const lines of lineBatches(unpackedInput())) {
      let written = '';
      for (const line of lines) {
        const { text, isReadable } = anonymiser.rewrite(line);
        written += `${text}\n`;
        number += 1;
        if (!isReadable && unreadable++ === 0) firstUnreadable = number;
      }
      yield Buffer.from(written, 'latin1');
    }
  }
  await pipeline(output(), process.stdout, { end: false });
  if (unreadable === 0) return;
  console.error(
    `Lines that are not in the NCSA combined format: ${unreadable} of ${number}, the first at line ${firstUnreadable}. ` +
      'Whatever looks like an address in them is masked. Look at them before you pass the log on.',
  );
}
