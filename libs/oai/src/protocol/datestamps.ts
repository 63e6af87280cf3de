export const GRANULARITY = 'YYYY-MM-DDThh:mm:ssZ';

const SECOND = 1_000_000;
const DAY = 86_400 * SECOND;

export function datestamp(stamp: number): string {
  return new Date(Math.floor(stamp / SECOND) * 1000).toISOString().replace('.000', '');
}

/** The first and last stamp of a day or a second. Null for any other text, and for a time that no calendar has. */
export function spanOf(written: string): { first: number; last: number } | null {
  const [whole, time] = /^(?!0000)\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/.exec(written) ?? [];
  const start = new Date(whole ?? NaN);
  if (Number.isNaN(start.getTime()) || !start.toISOString().startsWith(written.replace('Z', ''))) return null;
  const first = start.getTime() * 1000;
  const bounded = (stamp: number): number => Math.min(Math.max(stamp, 0), Number.MAX_SAFE_INTEGER);
  return { first: bounded(first), last: bounded(first + (time ? SECOND : DAY) - 1) };
}
