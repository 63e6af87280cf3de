import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, expect, it } from 'vitest';
import { readSetupFile } from './setup-file.js';

const folder = await mkdtemp(join(tmpdir(), 'peer-depot-setup-'));
const file = join(folder, 'setup.yaml');
afterAll(() => rm(folder, { recursive: true }));

async function read(content, env = {}) {
  await writeFile(file, content);
  return readSetupFile(file, env);
}
const mistakesIn = (content) =>
  read(content).then(
    () => [],
    ({ mistakes }) => mistakes.map((mistake) => mistake.replaceAll(`${folder}/`, '')),
  );

it('reads the example', async () => {
  const env = { ACME_PASSWORD: 'a', NORTH_PASSWORD: 'n', OPERATOR_PASSWORD: 'o' };
  const { publishers, journals, repositories, users } = await readSetupFile('examples/setup.yaml', env);
  expect([publishers, repositories, users].map(([{ fields }]) => fields.password)).toEqual(['a', 'n', 'o']);
  expect(journals[0].fields).toMatchObject({ issns: ['1234-5679'], embargoMonths: 6 });
});

const UNTIDY = 'publishers:\n  - id: acme\n    name: Éditions Marée\n    password: 0123\n    checksum: Required\n';

it.each([
  ['UTF-8 with a mark and CRLF', `\uFEFF${UNTIDY.replaceAll('\n', '\r\n')}`],
  ['UTF-16', iconv.encode(UNTIDY, 'utf16le', { addBOM: true })],
  ['Windows-1252', iconv.encode(UNTIDY, 'windows-1252')],
  ['JSON', '{"publishers":[{"id":"acme","name":"Éditions Marée","password":"0123","checksum":"required"}]}'],
])('reads a file in %s', async (_, content) => {
  const expected = { id: 'acme', name: 'Éditions Marée', password: '0123', checksum: 'required' };
  expect((await read(content)).publishers[0].fields).toEqual(expected);
});

it("takes a variable's value as text, never as YAML, and leaves an escaped one", async () => {
  const content = 'publishers:\n  - id: acme\n    name: $${NAME}\n    password: ${SECRET}';
  const { publishers } = await read(content, { SECRET: 'a: [b #${c}' });
  expect(publishers[0].fields).toMatchObject({ name: '${NAME}', password: 'a: [b #${c}' });
});

it.each([
  ['publishers:\n  - id: a\n    pasword: x', 'line 3: publishers[0].pasword: there is no such key.'],
  ['publishers:\n  - id: a\n    password: ${UNSET}', 'line 3: publishers[0].password: the variable UNSET is not set.'],
  ['publishers:\n  - id: a\n  - id: A', 'line 3: publishers[1].id: a is given twice.'],
  ['publishers:\n  - id: a\n    stylesheet: none.xsl', 'line 3: publishers[0].stylesheet:'],
  [
    'journals:\n  - {title: T, publisher: a, embargoMonths: six}',
    'line 2: journals[0].embargoMonths: it must be a whole',
  ],
  ['journals:\n  - {title: T, publisher: a, issns: [123]}', 'line 2: journals[0].issns[0]: it must be an ISSN'],
  ['journals: none.csv', 'line 1: journals: none.csv cannot be read: there is no such file.'],
  [
    'repositories:\n  - {id: r, url: "http://example.org/"}',
    'line 2: repositories[0].url: http: would send the password',
  ],
  [
    'repositories:\n  - {id: r, url: "https://u:p@example.org/"}',
    'line 2: repositories[0].url: it must be an https://',
  ],
  ['repositories:\n  - {id: r, caFile: setup.yaml}', 'line 2: repositories[0].caFile: setup.yaml holds no PEM'],
  ['policy:\n  countries: [FR, UK]', 'line 2: policy.countries[1]: it must be an ISO 3166 code'],
  ['policy:\n\tcountries: eu', 'line 2: this is not valid YAML.'],
])('reports the mistake in %j by line and key', async (content, expected) => {
  expect(await mistakesIn(content)).toEqual([expect.stringContaining(`setup.yaml, ${expected}`)]);
});

it('reports every mistake at once, and quotes no password', async () => {
  const mistakes = await mistakesIn('users:\n  - {email: nobody, password: [hunter2], role: king}');
  expect(mistakes).toHaveLength(3);
  expect(mistakes.join()).not.toContain('hunter2');
});

it.each([
  ['oai:', { 'oai.enabled': true }],
  ['oai: {}', { 'oai.enabled': true }],
  ['oai: { releasedArticles: yes }', { 'oai.enabled': true, 'oai.releasedArticles': true }],
  ['oai: { enabled: false }', { 'oai.enabled': false }],
  ['users: []', {}],
])('switches OAI-PMH on by its section alone: %s', async (content, settings) => {
  expect((await read(content)).settings).toEqual(settings);
});

it('refuses names that OAI-PMH does not allow', async () => {
  expect(await mistakesIn('oai:\n  repositoryId: my_depot\n  adminEmail: desk@localhost\n')).toEqual([
    expect.stringMatching(/repositoryId: it must be a domain name/),
    expect.stringMatching(/adminEmail: it must be an e-mail address with a full domain name/),
  ]);
});
