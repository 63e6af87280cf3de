import { expect, it } from 'vitest';
import { standingGiven } from './course.js';

const described = {
  title: ['Tidal flats'],
  authors: [{ name: 'Ann Roe' }],
  urls: [{ format: 'pdf', url: 'https://example.org/a' }],
};
const metadataOf = (statuses, facts = {}) => ({
  versions: statuses.split(' ').map((status, index) => ({ number: index + 1, status, ...described, ...facts })),
});

it.each([
  ['validating', 'submitted', 'following', 'not-yet-public'],
  ['following', 'public', 'submitted', 'awaiting-editor'],
  ['following', 'rejected', 'rejected', 'rejected-in-repository'],
  ['following', 'rejected submitted', 'following', 'not-yet-public'],
  ['following', 'withdrawn', 'rejected', 'withdrawn-in-repository'],
  ['submitted', 'public submitted', 'submitted', 'awaiting-editor'],
  ['submitted', 'public rejected', 'submitted', 'awaiting-editor'],
  ['submitted', 'public withdrawn', 'rejected', 'withdrawn-in-repository'],
  ['submitted', 'withdrawn public', 'submitted', 'awaiting-editor'],
  ['accepted', 'public public', 'accepted', null],
  ['accepted', 'submitted', 'accepted', null],
  ['accepted', 'public withdrawn', 'withdrawn', 'withdrawn-in-repository'],
  ['accepted', 'withdrawn public', 'withdrawn', 'withdrawn-in-repository'],
])('a paper that is %s, with the versions "%s", is %s', (before, statuses, state, reason) => {
  expect(standingGiven({ state: before, version: 1 }, metadataOf(statuses))).toEqual({ state, reason });
});

it.each(['title', 'authors', 'urls'])('waits for a public version that has no %s', (field) => {
  expect(standingGiven({ state: 'following', version: 1 }, metadataOf('public', { [field]: [] })).state).toBe(
    'following',
  );
});
