import { isIPv6 } from 'node:net';

export interface Host {
  /** All of it that may be kept. */
  masked: string;
  /** One spelling for each machine. Null where the log does not say which it was. */
  identity: string | null;
  isAddress: boolean;
}

const IPV4 = /^(?:::ffff:)?(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3}|x{1,3}|\*)(?::\d{1,5})?$/i;
const MASKED_IPV6 = /^(?:[\da-f]{0,4}:){1,4}[x:]{0,30}x$/i;
/** The prefix of addresses whose next 32 bits are an IPv4 address. */
const SIX_TO_FOUR = 0x2002;

function ipv4Host(octets: number[]): Host {
  return { masked: `${octets.slice(0, 3).join('.')}.xxx`, identity: octets.join('.'), isAddress: true };
}

function ipv6Host(address: string): Host {
  // The URL parser writes the canonical form, in which only zeros are left out.
  const identity = new URL(`http://[${address}]`).hostname.slice(1, -1);
  const [left = [], right = []] = identity.split('::').map((side) => side.split(':').filter(Boolean));
  const written = [...left, ...Array<string>(8 - left.length - right.length).fill('0'), ...right];
  const groups = written.map((group) => parseInt(group, 16));
  if (written.slice(0, 6).join(':') === '0:0:0:0:0:ffff')
    return ipv4Host(groups.slice(6).flatMap((group) => [group >> 8, group & 0xff]));
  const kept = groups[0] === SIX_TO_FOUR ? 2 : 3;
  return { masked: written.map((group, at) => (at < kept ? group : 'xxxx')).join(':'), identity, isAddress: true };
}

/** A provider's name for a machine often spells its address, so only a domain without digits is kept. */
function maskedName(name: string): string {
  return `xxx${/\.[a-z-]+\.[a-z]+$/.exec(name.slice(-130))?.[0] ?? ''}`;
}

/** A log's host field: an address, an address that is masked already, or a name. */
export function readHost(field: string): Host {
  const [, ...octets] = IPV4.exec(field) ?? [];
  if (octets.length > 0) {
    const host = ipv4Host(octets.map(Number));
    return /\d/.test(octets[3] ?? '') ? host : { ...host, identity: null };
  }
  const bare = field.toLowerCase().replace(/^\[(.*)\](?::\d+)?$/, '$1');
  const [address = ''] = bare.split('%');
  if (isIPv6(address)) return ipv6Host(address);
  if (MASKED_IPV6.test(bare)) return { masked: bare, identity: null, isAddress: true };
  if (bare === '-') return { masked: '-', identity: null, isAddress: false };
  const name = bare.replace(/\.?(?::\d+)?$/, '');
  const masked = maskedName(name);
  return { masked, identity: masked === name ? null : name, isAddress: false };
}

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
/** Not after a slash, a letter or `rv:`: there, four numbers are a version or a part of a DOI. */
const LONE_IPV4 = new RegExp(
  String.raw`(?<=^|[\t "'=,;(@[<+|]|(?<!rv):|//|%3d|%2[02c]|%40|%2f%2f)((?:${OCTET}\.){3})${OCTET}(?!\.?\d)`,
  'gi',
);
const IPV6 =
  /(?:(?<![\da-f])|(?<=%[\da-f]{2}))(?:[23f][\da-f]{3}|::ffff)(?:(?::|%3a)[\da-f]{0,4}){2,8}(?![\da-z]|\.\d)/gi;
const LIKE_IPV6 = /(?:[\da-f:]|%3a)+/gi;
const MAY_HOLD_ADDRESS = /\.\d{1,3}\.\d{1,3}\.\d|(?::|%3a)[\da-f]{0,4}(?::|%3a)/i;

function withoutIpv6(text: string, candidates: RegExp, fewestGroups: number): string {
  return text.replace(candidates, (written) => {
    const address = written.replace(/%3a/gi, ':');
    if (!/\d/.test(address)) return written;
    if (isIPv6(address)) return ipv6Host(address).masked;
    return address.includes('::') || address.split(':').length >= fewestGroups ? 'xxx' : written;
  });
}

/** For a request, a referer or a user agent, which are otherwise to stay as they are. */
export function maskedInText(text: string): string {
  return MAY_HOLD_ADDRESS.test(text) ? withoutIpv6(text.replace(LONE_IPV4, '$1xxx'), IPV6, 8) : text;
}

/** For text of unknown meaning: whatever could be an address or a machine's name goes. */
export function maskedThoroughly(text: string): string {
  const masked = text
    .replace(/(?<![\w/.-])(?:[\w-]{1,63}\.){2,20}[a-z]{2,20}(?<!xxx)(?![\w.-])/gi, maskedName)
    .replace(/(?<!\d)(\d+([.,_-]|%2e)\d{1,3}\2\d{1,3}\2)\d+(?:\2\d+)*/gi, '$1xxx');
  return withoutIpv6(masked, LIKE_IPV6, 5);
}

/** A line that is no log line, as it may be shown or passed on. */
export function redacted(line: string, longest: number): string {
  // Zeros could part the digits of an address, and other bytes could be a packed log.
  const printable = line
    .slice(0, longest + 200)
    .replaceAll('\0', '')
    .replace(/[^\t -~]/g, '?');
  const withoutUsers = printable
    .replace(/^(\S+) (\S+) (\S+)/, (start, first: string, ident: string, user: string) => {
      const { masked, isAddress } = readHost(first);
      if (!isAddress && ident !== '-') return start;
      return [masked, ...[ident, user].map((name) => (name === '-' ? name : 'xxx'))].join(' ');
    })
    .replace(/(?<= - )(?!- \[)[^[\]"]{1,100}(?= \[\d)/g, 'xxx');
  return maskedThoroughly(withoutUsers).slice(0, longest);
}
