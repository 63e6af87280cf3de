import { expect, it } from 'vitest';
import { readEdit } from './edit.js';

const secret = 'sixteen-letters-or-more';
const read = async (keys) => (await readEdit({ repositories: [{ id: 'north', ...keys }] })).repositories[0].fields;

it.each([
  [{ url: 'http://hooks.example.invalid/', secret }, 'allowPlainHttp'],
  [{ url: 'https://ann:pw@hooks.example.invalid/', secret }, 'no user name or password'],
  [{ url: 'https://hooks.example.invalid/', secret: 'short' }, 'at least 16'],
  [{ url: 'https://hooks.example.invalid/', secret: 'whsec_this is no base64 at all' }, 'base64'],
])('refuses the webhook %j', async (webhook, words) => {
  await expect(read({ webhook })).rejects.toThrow(words);
});

it('takes plain http by consent, and one address or several for the mail', async () => {
  const webhook = { url: 'http://hooks.example.invalid/', secret, allowPlainHttp: true };
  expect(await read({ webhook, dailyMail: 'Desk@example.org' })).toMatchObject({
    webhook,
    dailyMail: ['desk@example.org'],
  });
  expect((await read({ dailyMail: [] })).dailyMail).toBeNull();
});
