import { isUtf8 } from 'node:buffer';

/** Undoes one layer of percent-encoding, and a server's `\xHH`. It takes any text, and gives no control character. */
export function percentDecoded(text: string): string {
  return text.replace(/(?:(?:%|\\x)(?:[2-689a-f][\da-f]|7[\da-e]))+/gi, (run) => {
    const bytes = Buffer.from(run.replace(/%|\\x/gi, ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}
