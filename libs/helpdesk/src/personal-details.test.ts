import { expect, it } from 'vitest';
import { personalDetailIn } from './personal-details.js';

const NAME = { isCertain: true, what: "the asker's name" };
const ADDRESS = { isCertain: true, what: "the asker's address" };
const part = (word: string): object => ({
  isCertain: false,
  what: `"${word}", which is part of the asker's name or address`,
});
const number = (text: string): object => ({ isCertain: false, what: `"${text}", which may be a person's number` });

it.each([
  ['Write to ZR77@Example.org.', 'Zoë Roe', ADDRESS],
  ['zr77 (at) example dot org', null, ADDRESS],
  ['Thanks, ZOE\nROE', 'Zoë Roe', NAME],
  ['Roe, Zoë asked', 'Dr Zoë B. Roe', NAME],
  ['Zo\u00ADë Roe’s paper', 'Zoë Roe', NAME],
  ['Regards, Z. Roe', 'Z. Roe', NAME],
  ['我是王小明。', '王小明', NAME],
  ['请问小明的论文', '王 小明', part('小明')],
  ['Dear Will,', 'Will', NAME],
  ['It will appear.', 'Will', part('Will')],
  ['Dear Dr Li,', 'Wei Li', part('Li')],
  ['Yours, zr', null, part('zr')],
  ['Ask desk@press.example.', 'Zoë Roe', { isCertain: false, what: 'the address desk@press.example' }],
  ['Call +33 (0)2 98 00 00 00.', null, number('+33 (0)2 98 00 00 00')],
  ['Tel. 030/1234567', null, number('Tel. 030/1234567')],
  ['https://orcid.org/0000-0002-1825-0097', null, number('0000-0002-1825-0097')],
  ['ISSN 1234-5679, 10.5555/2009-0314-0001, 2009-03-14 10:15 +0100', null, null],
  ['A link to the library, in plan B.', 'Wei B. Li', null],
  ['Anything at all', '?', null],
])('finds in %j of the asker %j: %j', (text, name, expected) => {
  expect(personalDetailIn(text, { name, email: 'zr77@example.org' })).toEqual(expected);
});

it('finds only addresses once the asker is erased', () => {
  const erased = { name: null, email: null };
  expect(personalDetailIn('Zoë Roe', erased)).toBeNull();
  expect(personalDetailIn('zr77@example.org', erased)).toMatchObject({ isCertain: false });
});
