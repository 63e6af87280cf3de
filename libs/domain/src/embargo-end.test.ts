import { describe, expect, it } from 'vitest';
import { embargoEnd } from './embargo-end.js';

const BY = 'https://creativecommons.org/licenses/by/4.0/';
const dayFor = (record, months = 12, lifts = true) =>
  embargoEnd({ publicationDate: '2021-03-14', ...record }, months, lifts)?.day ?? null;

describe('an open licence', () => {
  it.each([
    [BY, '2021-06-01', '2021-06-01'],
    [BY, '2021-06', '2021-06-30'],
    [BY, '2020-01-01', '2021-03-14'],
    [BY, '2023-01-01', '2022-03-14'],
    [BY, undefined, '2022-03-14'],
    ['http://www.creativecommons.org/licenses/by-nc-nd/3.0', '2021-06-01', '2021-06-01'],
    ['https://creativecommons.org/publicdomain/zero/1.0/', '2021-06-01', '2021-06-01'],
    ['https://press.example.org/creativecommons.org/licenses/by/4.0/', '2021-06-01', '2022-03-14'],
    ['https://press.example.org/text-mining', '2021-06-01', '2022-03-14'],
  ])('%s from %s frees an article of 2021-03-14 with 12 months on %s', (url, startsOn, expected) => {
    expect(dayFor({ licence: { url, startsOn } })).toBe(expected);
  });

  it('lifts nothing unless the publisher lets it, nor while a date is in doubt', () => {
    const licence = { url: BY, startsOn: '2021-06-01' };
    expect(dayFor({ licence }, 12, false)).toBe('2022-03-14');
    expect(dayFor({ licence, doubts: [{ field: 'embargoMonths', message: '' }] })).toBeNull();
  });
});

describe('the date that a sealed parcel came with', () => {
  it.each([
    [0, '2021-12-01'],
    [null, '2021-12-01'],
    [12, '2022-03-14'],
  ])('with %s months in the table gives %s', (months, expected) => {
    expect(dayFor({ embargoEndsOn: '2021-12-01' }, months)).toBe(expected);
  });

  it('is not lifted by a licence', () => {
    expect(dayFor({ embargoEndsOn: '2021-12-01', licence: { url: BY, startsOn: '2021-06-01' } })).toBe('2021-12-01');
  });
});
