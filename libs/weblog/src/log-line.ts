import { LONGEST_LINE } from './lines.js';

/** A line in the NCSA combined or common format. Its fields are as they were written, with their escapes. */
export interface LogLine {
  /** The host, the RFC 931 name and the user. */
  origin: string;
  /** From the time to the user agent. */
  body: string;
  /** Further fields, such as a cookie or a forwarded-for header. */
  extras: string;
  /** In milliseconds since 1970. */
  time: number;
  request: string;
  status: string;
  bytes: string;
  referer: string;
  userAgent: string;
  ipHash: string | null;
}

const QUOTED = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;
const STAMP = String.raw`\[(\d\d?/\w{3}/\d{4}):((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?:\.\d+)? ([+-](?:0\d|1[0-4]):?[0-5]\d)\]`;
const AFTER_REQUEST = String.raw`" ([1-9]\d\d) (\d{1,15}|-)(?!\d)`;
const START = new RegExp(` ${STAMP} "(${QUOTED})${AFTER_REQUEST}`, 'sy');
/** Some servers do not escape quotation marks. */
const LAX_START = new RegExp(` ${STAMP} "(.*?)${AFTER_REQUEST}`, 'sy');
/** An opening mark may be missing, or both of a referer's, as in the PEER report's own examples. */
const HEADERS = new RegExp(` (?:-|"?(${QUOTED})"|(https?://[^ "]*)) (?:-|"?(${QUOTED})")(?= |$)`, 'sy');
const ANOTHER_STAMP = /\[\d\d?\/\w{3}\/\d{4}:/;
const IP_HASH = /^ IPHASH=([\w+/=-]{1,128})$/;
const ZERO = '0'.charCodeAt(0);
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

let lastDay: { written: string; start: number | null } = { written: '', start: null };

/** As if the day were one of UTC. */
function startOfDay(written: string): number | null {
  if (written !== lastDay.written) {
    const [day, monthName = '', year] = written.split('/');
    const month = MONTHS.indexOf(monthName.toLowerCase());
    const date = new Date(Date.UTC(Number(year), month, Number(day)));
    const isReal = month >= 0 && date.getUTCDate() === Number(day) && Number(year) >= 1970 && Number(year) < 3000;
    lastDay = { written, start: isReal ? date.getTime() : null };
  }
  return lastDay.start;
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** `clock` is like `13:55:36`, and `offset` like `-0700` or `-07:00`. This is much quicker than `Date.parse`. */
function millisecondsIntoDay(clock: string, offset: string): number {
  const ahead = (twoDigits(offset, 1) * 60 + twoDigits(offset, offset.length - 2)) * (offset.startsWith('-') ? -1 : 1);
  return ((twoDigits(clock, 0) * 60 + twoDigits(clock, 3) - ahead) * 60 + twoDigits(clock, 6)) * 1000;
}

function matchAt(pattern: RegExp, text: string, place: number): RegExpExecArray | null {
  pattern.lastIndex = place;
  return pattern.exec(text);
}

function headersAt(line: string, place: number): [referer: string, userAgent: string, end: number] | null {
  const found = matchAt(HEADERS, line, place);
  if (found) return [found[1] ?? found[2] ?? '-', found[3] ?? '-', place + found[0].length];
  const rest = line.slice(place);
  if (rest === '' || rest === '.') return ['-', '-', line.length];
  const between = rest.indexOf('" "', 2);
  if (!rest.startsWith(' "') || !rest.endsWith('"') || between < 0 || between + 3 === rest.length) return null;
  return [rest.slice(2, between), rest.slice(between + 3, -1), line.length];
}

/** Null for anything else: also for a line that is cut short, or has run into the next. */
export function readLogLine(written: string): LogLine | null {
  if (written.length > LONGEST_LINE) return null;
  let line = written.trimEnd();
  const hashAt = line.endsWith('"') ? -1 : line.lastIndexOf(' IPHASH=');
  const ipHash = hashAt < 0 ? null : (IP_HASH.exec(line.slice(hashAt))?.[1] ?? null);
  if (ipHash) line = line.slice(0, hashAt);

  const originEnd = line.lastIndexOf(' [', line.indexOf('] "'));
  const start = originEnd > 0 && (matchAt(START, line, originEnd) ?? matchAt(LAX_START, line, originEnd));
  if (!start) return null;
  const day = startOfDay(start[1] ?? '');
  const headers = headersAt(line, originEnd + start[0].length);
  const isDouble = line.includes('[', originEnd + 2) && ANOTHER_STAMP.test(line.slice(originEnd + 2));
  if (day === null || !headers || isDouble) return null;
  return {
    origin: line.slice(0, originEnd),
    body: line.slice(originEnd, headers[2]),
    extras: line.slice(headers[2]),
    time: day + millisecondsIntoDay(start[2] ?? '', start[3] ?? ''),
    request: start[4] ?? '',
    status: start[5] ?? '',
    bytes: start[6] ?? '',
    referer: headers[0],
    userAgent: headers[1],
    ipHash,
  };
}
