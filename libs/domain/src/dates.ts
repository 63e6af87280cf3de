import type { IsoDate, PartialDate } from './record.js';

/** Longer than any real embargo, and short enough that the sum stays a four-digit year. */
export const MAX_EMBARGO_MONTHS = 1200;

function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

function join(...parts: number[]): string {
  return parts.map((part) => String(part).padStart(2, '0')).join('-');
}

/** The date that these parts spell, or null when the calendar has no such year, month or day. */
export function partialDate(year: number, month?: number, day?: number): PartialDate | null {
  const within = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  if (!within(year, 1000, 2999)) return null;
  if (month === undefined) return day === undefined ? join(year) : null;
  if (!within(month, 1, 12)) return null;
  if (day === undefined) return join(year, month);
  return within(day, 1, daysInMonth(year, month)) ? join(year, month, day) : null;
}

/** Publication date plus embargo. A coarse date counts as its last day, and the sum is clamped to the month's end. */
export function distributionDate(published: PartialDate, embargoMonths: number): IsoDate {
  const [year = NaN, month = 12, day = daysInMonth(year, month)] = published.split('-').map(Number);
  const months = year * 12 + (month - 1) + embargoMonths;
  const [endYear, endMonth] = [Math.floor(months / 12), (months % 12) + 1];
  return join(endYear, endMonth, Math.min(day, daysInMonth(endYear, endMonth)));
}

/** The earliest date; one that merely contains a more precise one gives way to it. */
export function earliestDate(dates: PartialDate[]): PartialDate | undefined {
  const precise = dates.filter((date) => !dates.some((other) => other.startsWith(`${date}-`)));
  return precise.sort()[0];
}

export function utcDay(moment: Date): IsoDate {
  return moment.toISOString().slice(0, 10);
}

export function startOfDay(day: IsoDate): Date {
  return new Date(`${day}T00:00:00Z`);
}

export const DAY_SECONDS = 86_400;
export const DAY_MS = DAY_SECONDS * 1000;

export function secondsAfter(moment: Date, seconds: number): Date {
  return new Date(moment.getTime() + seconds * 1000);
}
