import { expect, it } from 'vitest';
import { withoutEmails } from './without-emails.js';

it.each([
  ['Brest, France. ann.roe+x@sub.example.fr.', 'Brest, France. [e-mail].'],
  ["o'roe@example.org; jörg@münchen.example", '[e-mail]; [e-mail]'],
  ['{ann, bob}@example.org', '[e-mail]'],
  ['(ann|bob)@example.org and [ann,bob]@example.org', '[e-mail] and [e-mail]'],
  ['https://example.org/?by=ann%40example.org', 'https://example.org/?by=[e-mail]'],
  ['<name>ann&#64;example.org</name>', '<name>[e-mail]</name>'],
  ['ftp://depot:secret@example.org/in', 'ftp://example.org/in'],
  ['Added the user ann@localhost.', 'Added the user [e-mail].'],
  ['ann@intranet', '[e-mail]'],
])('makes of %s: %s', (text, expected) => {
  expect(withoutEmails(text)).toBe(expected);
});

it.each(['Fe3O4@SiO2 core@shell particles', 'Au@Ag', '10.5555/a@b', 'Meet @ noon'])('leaves %s alone', (text) => {
  expect(withoutEmails(text)).toBe(text);
});

it('reaches into lists, objects and keys, and leaves dates', () => {
  const at = new Date(0);
  expect(withoutEmails({ at, notes: [{ 'ann@example.org': 'to bob@example.org' }] })).toEqual({
    at,
    notes: [{ '[e-mail]': 'to [e-mail]' }],
  });
});

it('takes no word of an article for a login, but still an address among them', () => {
  const words = {
    title: ['Gold ', { italic: ['core@shell'] }],
    subtitle: ['a@b'],
    keywords: ['yolk@shell', 'ann@example.org'],
  };
  expect(withoutEmails({ ...words, actor: 'ann@intranet' })).toEqual({
    title: ['Gold ', { italic: ['core@shell'] }],
    subtitle: ['a@b'],
    keywords: ['yolk@shell', '[e-mail]'],
    actor: '[e-mail]',
  });
});
