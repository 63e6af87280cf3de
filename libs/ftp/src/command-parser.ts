import { isUtf8 } from 'node:buffer';

interface Command {
  /** In upper case. */
  verb: string;
  /** All that follows the first space, as sent: names may start or end with spaces. */
  argument: string;
}

export type Request = Command | 'too-long' | 'malformed';

export const MAX_LINE_BYTES = 4096;
const LINE_FEED = 0x0a;
const FIRST_TELNET_SIGNAL = 0xf0;

/** Turns the bytes of a control connection into commands, however they are split, in bounded memory. */
export class CommandParser {
  private line = Buffer.alloc(0);

  push(chunk: Buffer): Request[] {
    const requests: (Request | null)[] = [];
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      this.append(chunk.subarray(start, end));
      requests.push(this.takeLine());
      start = end + 1;
    }
    this.append(chunk.subarray(start));
    // Python sends ABOR as urgent data, and the kernel then takes its last byte out of the stream.
    if (/^ABOR\r$/i.test(decode(this.line))) requests.push(this.takeLine());
    return requests.filter((request) => request !== null);
  }

  private append(bytes: Buffer): void {
    const room = MAX_LINE_BYTES + 1 - this.line.length;
    this.line = Buffer.concat([this.line, bytes.subarray(0, room)]);
  }

  private takeLine(): Request | null {
    const { line } = this;
    this.line = Buffer.alloc(0);
    if (line.length > MAX_LINE_BYTES) return 'too-long';
    const text = decode(line).replace(/\r$/, '');
    if (text === '') return null;
    const [, verb, argument = ''] = /^([a-z]{3,4})(?: (.*))?$/is.exec(text) ?? [];
    return verb ? { verb: verb.toUpperCase(), argument } : 'malformed';
  }
}

/** Drops the Telnet signals that clients put before ABOR. Old clients send names in Latin-1. */
function decode(line: Buffer): string {
  const start = line.findIndex((byte) => byte < FIRST_TELNET_SIGNAL);
  const bytes = line.subarray(start < 0 ? line.length : start);
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
