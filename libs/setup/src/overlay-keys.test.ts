import { expect, it } from 'vitest';
import { readEdit } from './edit.js';

const JOURNAL = { id: 'OJT', title: 'Open Journal of Tides', archives: ['vault'] };

it('registers a repository by its URL alone, or with the hosts of its files', async () => {
  const repositories = [
    'https://a.example.org/rioja',
    { url: 'https://b.example.org/r?x=1', fileOrigins: ['https://Files.example.org/'] },
  ];
  expect((await readEdit({ rioja: { repositories, journals: [{ ...JOURNAL, issn: '20493630' }] } })).settings).toEqual({
    'rioja.repositories': [
      { url: 'https://a.example.org/rioja', fileOrigins: [] },
      { url: 'https://b.example.org/r?x=1', fileOrigins: ['https://files.example.org'] },
    ],
    'rioja.journals': [{ ...JOURNAL, issn: '2049-3630', description: null, editors: [] }],
  });
});

it.each([
  [{ repositories: ['example.org'] }, 'url: it must be an https:// address'],
  [{ repositories: ['http://example.org/rioja'] }, 'allowPlainHttp: true'],
  [{ repositories: [{ url: 'https://example.org/r', fileOrigins: ['http://example.org'] }] }, 'allowPlainHttp: true'],
  [{ repositories: [{ url: 'https://example.org/r', fileOrigins: ['https://example.org/pdf'] }] }, 'with no path'],
  [{ repositories: ['https://example.org/r', { url: 'https://EXAMPLE.org/r' }] }, 'gives a URL twice'],
  [{ journals: [{ ...JOURNAL, id: 'a/b' }] }, 'id: it must be up to 32'],
  [{ journals: [{ ...JOURNAL, archives: [] }] }, 'at least one'],
  [{ journals: [{ ...JOURNAL, archives: undefined }] }, 'archives: it is missing'],
  [{ journals: [JOURNAL, { ...JOURNAL, id: 'ojt' }] }, 'gives an id twice'],
])('refuses %j', (rioja, words) => expect(readEdit({ rioja })).rejects.toThrow(words));
