import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';
import { type Host, maskedInText, maskedThoroughly, readHost, redacted } from './addresses.js';
import { type LogLine, readLogLine } from './log-line.js';
import { remembering } from './remembering.js';

interface Visitor {
  /** The fields before the time, as they may be passed on. */
  origin: string;
  host: string;
  /** Null where the address was masked before. */
  ipHash: string | null;
  userHash: string | null;
  /** The client's own address, which is masked wherever else the line repeats it. */
  address: string | null;
}

/** The line's request and headers have yet to go through `maskedInText`, which a reader can do once for each value. */
export interface Visit {
  visitor: Omit<Visitor, 'address'>;
  line: Omit<LogLine, 'origin'>;
}

const HASH_DIGITS = 32;
const HASH = /^[\da-f]{32}$/;
const LONGEST_UNREADABLE = 2000;

export class Anonymiser {
  private readonly key: KeyObject;
  private readonly visitorOf = remembering((origin) => this.readOrigin(origin));

  constructor(key: string) {
    this.key = createSecretKey(Buffer.from(key));
  }

  /** Null for what is no log line. */
  read(text: string): Visit | null {
    const line = readLogLine(text);
    if (!line) return null;
    const visitor = this.visitorOf(line.origin);
    const { address, host } = visitor;
    if (address === null || !text.includes(address, line.origin.length)) return { visitor, line };
    const repeated = new RegExp(`(?:(?<!\\d)|(?<=%[\\da-f]{2}))${address.replaceAll('.', '\\.')}(?!\\d)`, 'gi');
    const masked = readLogLine(line.origin + text.slice(line.origin.length).replace(repeated, host));
    return masked && { visitor, line: masked };
  }

  /** The line as a repository may pass it on. A second pass changes nothing. */
  rewrite(text: string): { text: string; isReadable: boolean } {
    const visit = this.read(text);
    if (!visit) return { text: redacted(text, LONGEST_UNREADABLE), isReadable: text.trim() === '' };
    const { visitor, line } = visit;
    const ipHash = line.ipHash ?? visitor.ipHash;
    const fields = visitor.origin + maskedInText(line.body) + (line.extras && maskedThoroughly(line.extras));
    return { text: ipHash ? `${fields} IPHASH=${ipHash}` : fields, isReadable: true };
  }

  private hash(text: string): string {
    return createHmac('sha256', this.key).update(text, 'latin1').digest('hex').slice(0, HASH_DIGITS);
  }

  /** Beside the client there may be the site's name, or the proxies of a forwarded-for header. */
  private readOrigin(origin: string): Visitor {
    const [first = '', ...names] = origin.replace(/, +/g, ',').split(/ +/);
    const hostsIn = (field: string): Host[] => field.split(',').map((name) => readHost(name.replaceAll('"', '')));
    const fields = [hostsIn(first)];
    while (names.length > 2 && hostsIn(names[0] ?? '').some(({ isAddress }) => isAddress))
      fields.push(hostsIn(names.shift() ?? ''));
    const hosts = fields.flat();
    const { masked, identity, isAddress } = hosts.find((host) => host.isAddress) ?? hosts[0] ?? readHost('-');
    const hashed = (name: string): string | null => {
      if (/^[-" ]*$/.test(name)) return null;
      return identity === null && HASH.test(name) ? name : this.hash(`user ${name}`);
    };
    const [identHash, userHash] = [hashed(names[0] ?? ''), hashed(names.slice(1).join(' '))];
    const maskedFields = fields.map((field) => field.map((host) => host.masked).join(', '));
    return {
      origin: `${maskedFields.join(' ')} ${identHash ?? '-'} ${userHash ?? '-'}`,
      host: masked,
      ipHash: identity && this.hash(identity),
      userHash,
      address: isAddress || /^[\w-]+(?:\.[\w-]+){2,}$/.test(identity ?? '') ? identity : null,
    };
  }
}
