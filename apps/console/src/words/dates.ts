import { counted } from './amounts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** `2009`, `2009-03` or `2009-03-14` at its own precision. It is a calendar date, so no time zone may shift it. */
export function calendarDate(date: string, length: 'short' | 'long' = 'short'): string {
  const [year, month, day] = date.slice(0, 10).split('-').map(Number);
  const monthName = month && MONTHS[month - 1]?.slice(0, length === 'short' ? 3 : undefined);
  return [day, monthName, year].filter(Boolean).join(' ');
}

/** In UTC, like the embargo dates and the log. */
export function moment(time: string): string {
  const utc = new Date(time).toISOString();
  return `${calendarDate(utc)}, ${utc.slice(11, 19)} UTC`;
}

const SPANS = [
  ['year', 365 * 86_400],
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

function span(seconds: number): string {
  const [unit, length] = SPANS.find(([, length]) => seconds >= length) ?? ['second', 1];
  return counted(Math.floor(seconds / length), unit);
}

export function fromNow(time: string, now: number): string {
  const seconds = (Date.parse(time) - now) / 1000;
  if (seconds > 5) return `in ${span(seconds)}`;
  return seconds > -60 ? 'just now' : `${span(-seconds)} ago`;
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

function daysAfter(day: string, days: number): string {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

export function monthsAfter(month: string, months: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + months);
  return first.toISOString().slice(0, 7);
}

export function lastDayOf(month: string): string {
  return daysAfter(`${monthsAfter(month, 1)}-01`, -1);
}
