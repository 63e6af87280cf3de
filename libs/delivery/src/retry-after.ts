import { DAY_SECONDS } from '@peer/domain';

const MAX_WAIT_SECONDS = 7 * DAY_SECONDS;

/** An HTTP date is in GMT, even in the old form that names no zone. */
function parseHttpDate(text: string | undefined): number {
  if (!text || !/\d\d:\d\d:\d\d/.test(text)) return NaN;
  return Date.parse(/\d\d:\d\d:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
}

/** The wait that a Retry-After header asks for. A date is measured by the server's own clock where it gives one. */
export function retryAfterSeconds(headers: Record<string, string>, now: Date): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  const seconds = /^\d+$/.test(value)
    ? Number(value)
    : Math.ceil((parseHttpDate(value) - (parseHttpDate(headers.date) || now.getTime())) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.min(Math.max(seconds, 0), MAX_WAIT_SECONDS);
}
