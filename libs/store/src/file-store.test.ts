import { mkdtemp, rename, rm, utimes } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { FileStore } from './file-store.js';

const BYTES = Buffer.from('tidal flats');
const YESTERDAY = new Date(Date.now() - 86_400_000);

async function oldFile() {
  const folder = await mkdtemp(join(tmpdir(), 'peer-depot-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const files = await FileStore.open(folder);
  const { sha256 } = await files.put([BYTES]);
  await utimes(files.pathOf(sha256), 0, 0);
  return { files, sha256 };
}

it('removes an old file', async () => {
  const { files, sha256 } = await oldFile();
  expect(await files.removeUnlessWrittenSince(sha256, YESTERDAY)).toBe(true);
  await expect(files.read(sha256)).rejects.toMatchObject({ code: 'ENOENT' });
});

it('keeps bytes that come again just before, during or after their removal', async () => {
  const { files, sha256 } = await oldFile();
  for (let turns = 0; turns < 20; turns += 1) {
    await utimes(files.pathOf(sha256), 0, 0);
    const spool = await files.startSpool();
    await spool.write([BYTES]);
    const keeping = files.keep(spool);
    for (let turn = 0; turn < turns; turn += 1) await files.wasWrittenSince(sha256, YESTERDAY);
    await Promise.all([keeping, files.removeUnlessWrittenSince(sha256, YESTERDAY)]);
    expect(await files.read(sha256)).toEqual(BYTES);
  }
});

it('puts back what a crash has left aside', async () => {
  const { files, sha256 } = await oldFile();
  await rename(files.pathOf(sha256), `${files.pathOf(sha256)}.removing`);
  await files.undoHalfRemoval(sha256);
  expect(await files.read(sha256)).toEqual(BYTES);
});
