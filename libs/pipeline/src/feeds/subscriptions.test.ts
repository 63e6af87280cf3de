import { expect, it } from 'vitest';
import { nextMailTime } from './subscriptions.js';

it.each([
  ['2026-12-31T05:59:59Z', '2026-12-31T06:00:00Z'],
  ['2026-12-31T06:00:00Z', '2027-01-01T06:00:00Z'],
])('lets the daily mail after %s go at %s', (now, next) => {
  expect(nextMailTime(new Date(now))).toEqual(new Date(next));
});
