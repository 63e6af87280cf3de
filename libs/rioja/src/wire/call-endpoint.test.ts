import { expect, it } from 'vitest';
import { answering, scriptedRepository } from '../../../../test/support/scripted-repository.js';
import { callEndpoint } from './call-endpoint.js';
import { textIn } from './read-answer.js';

const output = (status, more = '') =>
  `<rioja-journal-output><resultStatus>${status}</resultStatus>${more}</rioja-journal-output>`;

async function ask(script, timeoutSeconds) {
  const { destination, requests } = await scriptedRepository(script);
  const endpoint = { side: 'journal', url: `${destination.url}?site=a`, timeoutSeconds };
  const outcome = await callEndpoint(endpoint, 'getStatus', { paperId: '10.5555/a&apiName=b+c' });
  return { outcome, asked: requests.map(({ url }) => url) };
}

it("keeps the URL's own query, and reads an answer in any namespace and encoding", async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><r:rioja-journal-output xmlns:r="urn:x">
    <r:resultStatus> OK </r:resultStatus><r:name>Marées</r:name></r:rioja-journal-output>`;
  const { outcome, asked } = await ask(answering(200, Buffer.from(xml, 'latin1')));
  expect(textIn(outcome.output, 'name')).toBe('Marées');
  expect(asked).toEqual(['/deposit?site=a&apiName=getStatus&paperId=10.5555%2Fa%26apiName%3Db%2Bc']);
});

it.each([
  ['invalidID', 'it answered invalidID', answering(404, output('invalidID'))],
  ['error', 'Later.', answering(429, output('Error', '<errorMessage>Later.</errorMessage>'))],
  ['unanswered', 'it answered HTTP 302', answering(302, '', { Location: '/elsewhere' })],
  ['unanswered', 'it answered HTTP 500', answering(500, output('OK'))],
  ['unanswered', 'its answer is not that of a RIOJA journal', answering(200, '<html>OK</html>')],
  ['unanswered', 'its answer is not that of a RIOJA journal', answering(200, output('OK').slice(0, -5))],
  ['unanswered', 'its answer is larger than 4 MiB', answering(200, output('OK', ' '.repeat(5 << 20)))],
])('gives %s, "%s", after one request', async (status, message, script) => {
  const { outcome, asked } = await ask(script);
  expect([outcome, asked.length]).toEqual([{ status, message }, 1]);
});

it('gives up on a server that stays silent', async () => {
  expect((await ask(() => undefined, 0.05)).outcome).toEqual({ status: 'unanswered', message: 'time ran out' });
});
