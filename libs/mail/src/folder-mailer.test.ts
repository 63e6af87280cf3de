import { randomUUID } from 'node:crypto';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { removeWrittenMails } from './folder-mailer.js';
import { mailerFor } from './options.js';

it('removes the files of the mails that it is given, and no others', async ({ onTestFinished }) => {
  const dataDirectory = await mkdtemp(join(tmpdir(), 'peer-depot-erasure-'));
  onTestFinished(() => rm(dataDirectory, { recursive: true }));
  const [erased, kept] = [randomUUID(), randomUUID()];
  await removeWrittenMails(dataDirectory, [erased]);
  const mailer = mailerFor({ smtpUrl: null, mailFrom: null, publicUrl: null, dataDirectory });
  const letter = { recipient: 'asker@example.org', subject: 'An answer', body: 'Yes.', createdAt: new Date() };
  for (const key of [erased, kept]) await mailer.send({ ...letter, key }, () => Promise.resolve());
  await removeWrittenMails(dataDirectory, [erased]);
  expect(await readdir(join(dataDirectory, 'mail'))).toEqual([expect.stringContaining(kept)]);
});
