import { expect, it } from 'vitest';
import { keyOfPaperId, PAPER_ID_FORMAT } from './paper.js';

it.each([
  ['10.5555/Tide', '10.5555/tide'],
  ['doi: 10.5555/tide', '10.5555/tide'],
  ['https://doi.org/10.5555/a%3Cb', '10.5555/a<b'],
  ['10.5555/c  ', '10.5555/c'],
  ['10.5555/a b', '10.5555/a+b'],
  ['1234.5678', ''],
])('takes the paperId %s for "%s"', (paperId, key) => {
  expect(keyOfPaperId(paperId)).toBe(key);
  expect(new RegExp(`^${PAPER_ID_FORMAT}$`).test(key)).toBe(key !== '');
});
