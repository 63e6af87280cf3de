import { existsSync } from 'node:fs';
import { chmod, cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { applySetup, readSetupFile } from '@peer/setup';
import { Store } from '@peer/store';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DOCS, MANUAL, readPage } from '../../../test/support/manual.js';
import { sshKeyPair } from '../../../test/support/ssh-keys.js';

describe('links', () => {
  it('lead to a file and a heading that exist', () => {
    const isSound = (from, link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(from), file) : from;
      return existsSync(target) && (!anchor || readPage(target).anchors.includes(anchor));
    };
    const broken = MANUAL.flatMap(({ path, links }) =>
      links.filter((link) => !/^https?:/.test(link) && !isSound(path, link)).map((link) => `${path}: ${link}`),
    );
    expect(broken).toEqual([]);
  });

  it('lead from the README to every page', () => {
    expect(readPage('README.md').links).toEqual(expect.arrayContaining(DOCS));
  });
});

describe('commands', async () => {
  // The built one, which finds its package.json.
  const { program } = await import(join(process.cwd(), 'dist/apps/depot/src/program.js'));
  const leavesOf = (command, words = []) =>
    command.commands.length === 0
      ? [{ name: words.join(' '), flags: command.options.map(({ long }) => long) }]
      : command.commands.flatMap((inner) => leavesOf(inner, [...words, inner.name()]));
  const commands = leavesOf(program);
  const configuration = readPage('docs/configuration.md');

  it('are called with options that they have', () => {
    const calls = MANUAL.flatMap(({ spans, blocks }) => [...spans, ...blocks.flatMap(({ code }) => code.split('\n'))])
      .map((line) => /(?:^|[\s(])peer-depot ([a-z][^|#)]*)/.exec(line)?.[1])
      .filter(Boolean);
    const fits = (call, { name, flags }) =>
      `${call} `.startsWith(`${name} `) && (call.match(/--[\w-]+/g) ?? []).every((flag) => flags.includes(flag));
    expect(calls).toContain('repository check ID');
    expect(calls.filter((call) => !commands.some((command) => fits(call, command)))).toEqual([]);
  });

  it('are all listed', () => {
    const isListed = (name) => configuration.spans.some((span) => `${span} `.startsWith(`${name} `));
    expect(commands.map(({ name }) => name).filter((name) => !isListed(name))).toEqual([]);
  });

  it('have no option that the manual leaves out', () => {
    const named = new Set(MANUAL.flatMap(({ text }) => text.match(/--[a-z][\w-]*/g) ?? []));
    const missing = commands.flatMap(({ name, flags }) =>
      flags.filter((flag) => !named.has(flag)).map((flag) => `${name} ${flag}`),
    );
    expect(missing).toEqual([]);
  });
});

describe('set-up examples', { timeout: 120_000 }, () => {
  const examples = MANUAL.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language, code }) => language === 'yaml' && !code.includes('scrape_configs'))
      .map(({ code }, index) => [`${index + 1} of ${path}`, code]),
  );
  const key = sshKeyPair();
  const variables = new Proxy(
    { ARCHIVE_HOST_KEY: key.public },
    { get: (given, name) => given[name] ?? 'x'.repeat(20) },
  );
  let folder, store;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'peer-depot-manual-'));
    await chmod(folder, 0o755);
    await writeFile(join(folder, 'archive_ed25519'), key.private);
    await cp('examples/stylesheet.xsl', join(folder, 'stylesheets/acme.xsl'));
    // No worker runs, so none of the examples' addresses is called.
    store = await Store.open({ dataDirectory: join(folder, 'data'), databaseUrl: null, onError: () => undefined });
    await applySetup(store, await readSetupFile('examples/setup.yaml', variables), 'test');
  });

  afterAll(async () => {
    await store?.close();
    await rm(folder, { recursive: true, force: true });
  });

  it('would bring a warning, at every apply, with a trusted journal at an http: address', async () => {
    const urls = {
      open: 'http://journal.example.invalid',
      safe: 'https://journal.example.invalid',
      near: 'http://localhost',
    };
    const trustedJournals = Object.entries(urls).map(([id, url]) => ({ id, url }));
    await writeFile(join(folder, 'plain.yaml'), JSON.stringify({ rioja: { trustedJournals } }));
    const setup = await readSetupFile(join(folder, 'plain.yaml'), variables);
    for (const round of ['first', 'again'])
      expect((await applySetup(store, setup, 'test')).warnings, round).toEqual([
        expect.stringContaining('trustedJournals, open: with http:'),
      ]);
  });

  it.for(examples)('include number %s, which applies as it stands after examples/setup.yaml', async ([, code]) => {
    await writeFile(join(folder, 'example.yaml'), code);
    const setup = await readSetupFile(join(folder, 'example.yaml'), variables);
    // Throwing the result takes the transaction back, so that no example leans on another.
    const transaction = (work) => store.transaction(async (manager) => Promise.reject(await work(manager)));
    const applied = applySetup(Object.create(store, { transaction: { value: transaction } }), setup, 'test');
    await expect(applied).rejects.toEqual({ changes: expect.arrayContaining([expect.any(String)]), warnings: [] });
  });
});
