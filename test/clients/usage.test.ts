import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { PASSWORD } from '../support/articles.js';
import { logLine, logOf } from '../support/log-lines.js';
import { sshKeyPair } from '../support/ssh-keys.js';
import { TestDepot } from '../support/test-depot.js';
import { DRIVERS } from './drivers.js';
import { SSH_DRIVERS } from './ssh-drivers.js';

const LINES = 2000;
const key = sshKeyPair();
let depot, keyFile;

beforeAll(async () => {
  const login = { password: PASSWORD, publicKeys: [key.public] };
  depot = await TestDepot.start({
    repositories: [{ id: 'north', protocol: 'pickup', username: 'north', ...login }],
  });
  keyFile = join(depot.folder, 'key');
  await writeFile(keyFile, key.private, { mode: 0o600 });
});

afterAll(() => depot?.remove());

describe.each([
  ...DRIVERS.map((client) => ['ftp', client.name, client]),
  ...SSH_DRIVERS.map((client) => ['sftp', client.name, client]),
])('a repository that sends its log by %s with %s', (channel, name, client) => {
  // curl's driver renames only in the root folder.
  it.each(client.uploadAndRename && name !== 'curl' ? ['upload', 'uploadAndRename'] : ['upload'])(
    'has it counted after %s',
    async (way) => {
      const fileName = `${channel}-${name.replace(/\W/g, '')}-${way}.log`;
      const file = join(depot.folder, fileName);
      await writeFile(file, logOf(...Array.from({ length: LINES }, (_, at) => logLine(`/${fileName}/${at}.pdf`))));
      const port = depot.process[`${channel}Port`];
      const target = { host: '127.0.0.1', port, user: 'north', password: PASSWORD, tls: 'TLSv1.3', keyFile };
      await client[way](target, file, `usage/${fileName}`);
      expect(
        await depot.sql('SELECT channel, added::int FROM usage_uploads WHERE folder_name = $1', [fileName]),
      ).toEqual([{ channel, added: LINES }]);
    },
  );
});
