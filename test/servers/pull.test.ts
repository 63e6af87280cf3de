import { randomBytes } from 'node:crypto';
import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { articleXml, journal, publisher, QUICK_POLICY, samplePdf, zipOf } from '../support/articles.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';
import { startSshd } from './sshd.js';

it('pulls from OpenSSH by key, once across a kill, and changes nothing there', async () => {
  const home = await mkdtemp(join(tmpdir(), 'peer-depot-test-'));
  onTestFinished(() => rm(home, { recursive: true }));
  const server = await startSshd(home);
  onTestFinished(() => server.stop());
  const zip = zipOf({ 'a1.xml': articleXml('a1'), 'a1.pdf': samplePdf(['a1']), 'film.bin': randomBytes(3_000_000) });
  const month = join(server.folder, 'März 2026');
  await mkdir(month);
  await writeFile(join(month, 'a1.zip'), zip);
  await writeFile(join(month, 'a1.zip.md5'), md5(zip));
  await symlink(join(month, 'a1.zip'), join(server.folder, 'link.zip'));
  const depot = await TestDepot.start({
    publishers: [publisher('acme', { pull: { ...server.setup, quietSeconds: 0.2 } })],
    journals: [journal()],
    policy: QUICK_POLICY,
  });
  onTestFinished(() => depot.remove());
  await expect.poll(() => depot.submission('a1.zip')).toMatchObject({ state: 'accepted', checksum_verified: true });
  await expect
    .poll(() => depot.sql('SELECT reason, lease FROM sources'))
    .toEqual([{ reason: 'source-file-skipped', lease: null }]);

  await depot.forgetDatabase();
  await depot.process.stop('SIGKILL');
  await writeFile(join(month, 'a2.xml'), articleXml('a2'));
  await depot.serve();
  await depot.command('publisher', 'pull', 'acme');
  await expect.poll(() => depot.submission('a2.xml')).toMatchObject({ channel: 'pull' });
  expect(await depot.sql('SELECT count(*)::int FROM submissions')).toEqual([{ count: 2 }]);
  expect((await readdir(month)).sort()).toEqual(['a1.zip', 'a1.zip.md5', 'a2.xml']);
});
