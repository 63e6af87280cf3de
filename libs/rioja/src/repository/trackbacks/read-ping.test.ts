import { expect, it } from 'vitest';
import { Parameters } from '../../wire/parameters.js';
import { readPing } from './read-ping.js';

const read = (fields) => readPing(new Parameters(Object.entries(fields)));
const url = 'https://weblog.example/1';

it.each([
  [{ blog_name: 'Shore\r\n\u202enotes', title: 'Mud' }, 'Shore notes'],
  [{ title: 'Mud' }, 'Mud'],
  [{}, 'weblog.example'],
  [{ blog_name: '🦀'.repeat(301) }, `${'🦀'.repeat(299)}…`],
])('finds a name for ping %#', (fields, name) => {
  expect(read({ url, ...fields }).name).toBe(name);
});

it.each(['', 'javascript:alert(1)', '/relative', `${url}/${'x'.repeat(2048)}`])('refuses bad address %#', (bad) => {
  expect(() => read({ url: bad })).toThrow(/The parameter url (is missing|must be)/);
});
