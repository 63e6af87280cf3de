import { execFileSync } from 'node:child_process';
import { appendFile, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { FileChanged, listFiles } from './place.js';
import { WatchedFolder } from './watched-folder.js';

async function scene() {
  const home = await mkdtemp(join(tmpdir(), 'peer-depot-test-'));
  onTestFinished(() => rm(home, { recursive: true }));
  const [drops, data] = [join(home, 'drops'), join(home, 'data')];
  await Promise.all([mkdir(drops), mkdir(data)]);
  const path = join(drops, 'a.zip');
  await writeFile(path, 'first');
  const place = await WatchedFolder.open(drops, data);
  return { home, drops, data, path, place, seen: (await listFiles(place, []))[0] };
}

it('lists files in subfolders, passes over dot files, and reports links, pipes and broken names', async () => {
  const { drops, data, place } = await scene();
  await mkdir(join(drops, 'may'));
  for (const name of ['may/b.zip', '.quota', 'two\nlines.zip']) await writeFile(join(drops, name), 'x');
  await symlink(data, join(drops, 'link'));
  execFileSync('mkfifo', [join(drops, 'pipe.zip')]);
  const problems = [];
  expect((await listFiles(place, problems)).map(({ path }) => path).sort()).toEqual(['/a.zip', '/may/b.zip']);
  expect(problems.map(({ code }) => code)).toEqual(Array(3).fill('source-file-skipped'));
});

it('gives up a file that changes while it is read', async () => {
  const { path, place, seen } = await scene();
  const reading = place.read(seen);
  await reading.next();
  await appendFile(path, ' and more');
  await expect(buffer(reading)).rejects.toThrow(FileChanged);
});

it.each([
  ['link', (path, home) => writeFile(join(home, 'other'), 'first').then(() => symlink(join(home, 'other'), path))],
  ['pipe', (path) => execFileSync('mkfifo', [path])],
])('does not read a %s that has taken the place of a file', async (_, put) => {
  const { home, path, place, seen } = await scene();
  await rm(path);
  await put(path, home);
  await expect(place.read(seen).next()).rejects.toThrow(FileChanged);
});

it('removes a file only as it was seen', async () => {
  const { drops, path, place, seen } = await scene();
  await appendFile(path, ' and more');
  await place.remove(seen);
  expect(await readdir(drops)).toEqual(['a.zip']);
  await place.remove((await listFiles(place, []))[0]);
  expect(await readdir(drops)).toEqual([]);
});

it('writes an answer through no link, and leaves no draft where it cannot be written', async () => {
  const { drops, data, place } = await scene();
  await symlink(join(data, 'other'), join(drops, 'a.zip.receipt.txt'));
  await symlink(data, join(drops, 'may'));
  await mkdir(join(drops, 'b.zip.receipt.txt'));
  for (const path of ['/a.zip', '/may/a.zip', '/gone/a.zip', `/${'x'.repeat(250)}`])
    await place.put(`${path}.receipt.txt`, Buffer.from('Thanks'));
  await expect(place.put('/b.zip.receipt.txt', Buffer.from('Thanks'))).rejects.toThrow('cannot be written');
  expect(await readFile(join(drops, 'a.zip.receipt.txt'), 'utf8')).toBe('Thanks');
  expect(await readdir(data)).toEqual([]);
  expect((await readdir(drops)).sort()).toEqual(['a.zip', 'a.zip.receipt.txt', 'b.zip.receipt.txt', 'may']);
});

it('refuses the data folder, also from above and through a link', async () => {
  const { home, data } = await scene();
  await symlink(data, join(home, 'link'));
  for (const path of [data, home, join(home, 'link')])
    await expect(WatchedFolder.open(path, data)).rejects.toThrow("overlaps the depot's data folder");
});
