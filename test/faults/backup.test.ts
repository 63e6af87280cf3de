import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readManifest, restoreBackup } from '@peer/backup';
import { resumeRepository } from '@peer/pipeline';
import { Database } from '@peer/store';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { journal, packageName, PASSWORD, publisher, QUICK_POLICY } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { COMMAND } from '../support/serve-process.js';
import { TestDepot } from '../support/test-depot.js';

const OTHER_ISSN = '2049-3630';
const RESTORED = 'restored-from-backup';
const depots = [];
let first, north, south, late, setup, laterSetup, backup;

const storedIn = (folder, sha256) => join(folder, 'files', sha256.slice(0, 2), sha256);
const failure = (words) => ({ status: 1, stderr: expect.stringContaining(words) });
const standings = async (depot) =>
  (
    await depot.sql(`SELECT concat_ws(' ', publisher_article_id, repository_id, d.state, d.reason) AS line
      FROM deliveries d JOIN articles a ON a.id = article_id ORDER BY 1`)
  ).map(({ line }) => line);

async function emptyDepot(itsSetup, env) {
  depots.push(await TestDepot.create(itsSetup, env));
  return depots.at(-1);
}

/** The first depot's server stands in for an external one, with a user who owns a database and may do no more. */
async function externalDepot(itsSetup) {
  const name = `external${depots.length}`;
  await first.sql(`CREATE USER ${name} PASSWORD '${PASSWORD}'`);
  await first.sql(`CREATE DATABASE ${name} OWNER ${name}`);
  const url = Object.assign(new URL((await first.embedded()).url), {
    username: name,
    password: PASSWORD,
    pathname: name,
  });
  return emptyDepot(itsSetup, { DATABASE_URL: url.href });
}

async function copyOfBackup(depot) {
  await cp(backup, join(depot.folder, 'copy'), { recursive: true });
  return join(depot.folder, 'copy');
}

/** What the command does, without the seconds that it takes to start one. */
async function restoreHere(depot, directory, laterMigrations = []) {
  const { DEPOT_DATA_DIR: dataDirectory, DATABASE_URL: databaseUrl } = depot.env;
  const manifest = await readManifest(directory);
  const database = await Database.openUnmigrated({ dataDirectory, databaseUrl, onError: () => undefined });
  database.manager.dataSource.migrations.push(...laterMigrations);
  const options = { directory, manifest, dataDirectory, actor: 'test' };
  return restoreBackup(database, options).finally(() => database.close());
}

async function resume(depot, ...ids) {
  const { DEPOT_DATA_DIR: dataDirectory, DATABASE_URL: databaseUrl } = depot.env;
  const database = await Database.open({ dataDirectory, databaseUrl, onError: () => undefined });
  for (const id of ids) await database.transaction((manager) => resumeRepository(manager, id, 'test'));
  await database.close();
}

beforeAll(async () => {
  [north, south, late] = await Promise.all(['north', 'south', 'late'].map((id) => startRepository(id)));
  const repositories = [north.setup(), south.setup({ onUnconfirmed: 'resend' })];
  setup = { publishers: [publisher()], journals: [journal()], repositories, policy: QUICK_POLICY };
  laterSetup = { ...setup, journals: [journal(), journal(OTHER_ISSN)], repositories: [...repositories, late.setup()] };
  first = await emptyDepot(setup);
  backup = join(first.folder, 'backup');
});

afterAll(async () => {
  for (const depot of depots.reverse()) await depot.remove();
  await Promise.all([north, south, late].map((one) => one.close()));
});

describe('a backup', () => {
  it('is made of a running depot that has work at every stage', async () => {
    const [worker] = await Promise.all(['worker', 'intake'].map((roles) => first.serve({ roles })));
    await first.dropArticle('out');
    await expect.poll(() => first.article('out')).toMatchObject({ state: 'delivered' });
    await first.sql("UPDATE repositories SET paused = true, reason = 'login-refused' WHERE id = 'south'");
    north.behaviour = { kind: 'store-then-stall' };
    await first.dropArticle('underway');
    await first.dropArticle('dark', { title: 'A PDF of its own', published: '2999-01-01' });
    await first.dropArticle('ending', { published: '2999-01-01' });
    await first.dropArticle('held', { issn: OTHER_ISSN });
    await expect.poll(() => first.sql("SELECT FROM submissions WHERE state = 'accepted'")).toHaveLength(5);
    await expect.poll(north.names).toContain(packageName('underway'));
    await worker.stop('SIGKILL');
    north.behaviour = { kind: 'normal' };
    await first.dropArticle('unread');
    // Its embargo ends, and no worker has seen that yet.
    await first.sql(`UPDATE articles SET record = record || '{"publicationDate": "2020-01-01"}', due_at = now()
      WHERE publisher_article_id = 'ending'`);
    await first.sql(
      "INSERT INTO credentials (kind, digest, created_at) VALUES ('session', 'a', now()), ('token', 'b', now())",
    );

    expect(await first.command('backup', backup)).toContain('6 submissions, 5 articles, 4 deliveries');
    expect((await stat(join(backup, 'keys/secret.key'))).mode & 0o777).toBe(0o600);
    expect(existsSync(join(backup, 'keys/postgres.password'))).toBe(false);
    expect(await first.run('backup', backup)).toMatchObject(failure('is not empty'));
  });

  it('moves the depot to an external database, where it carries on', async () => {
    const moved = await externalDepot(laterSetup);
    expect(await moved.command('restore', backup, '--nothing-ran-since')).toContain(
      'was in use when this backup began',
    );
    for (const table of ['submissions', 'articles', 'passes', 'deliveries', 'attempts', 'repositories']) {
      const all = `SELECT * FROM ${table} ORDER BY id`;
      expect(await moved.sql(all)).toEqual(await first.sql(all));
    }
    expect(await moved.sql('SELECT kind FROM credentials')).toEqual([{ kind: 'token' }]);
    await resume(moved, 'south');
    await moved.serve();
    await moved.dropArticle('newer');
    await expect.poll(south.names).toEqual(['ending', 'held', 'newer', 'out', 'underway', 'unread'].map(packageName));
    await expect.poll(north.names).toEqual(south.names());
    await expect.poll(late.names).toEqual(['ending', 'held', 'newer', 'unread'].map(packageName));
    await expect(restoreHere(moved, backup)).rejects.toThrow('Another peer-depot process');
    await moved.process.stop();
    await expect(restoreHere(moved, backup)).rejects.toThrow('holds data already');
    expect(moved.process.faults).toEqual([]);
    expect(await moved.command('backup', 'stopped')).toContain('7 submissions, 7 articles, 16 deliveries');
    expect((await readManifest(join(moved.folder, 'stopped'))).wasInUse).toBe(false);
  });

  it('sends nothing twice when another depot has run since', async () => {
    const requests = () => [north, south, late].map(({ attempts }) => attempts);
    const before = requests();
    const again = await emptyDepot(laterSetup);
    expect(await again.command('restore', backup)).toContain('every repository is paused');
    await Promise.all([again.serve(), again.command('repository', 'pause', 'north')]);
    await again.dropArticle('newer');
    const doubted = ['ending', 'held', 'newer', 'unread'].flatMap((id) =>
      ['late', 'north', 'south'].map((repository) => `${id} ${repository} unconfirmed ${RESTORED}`),
    );
    const others = ['north', 'south'].flatMap((id) => [`out ${id} accepted`, `underway ${id} unconfirmed ${RESTORED}`]);
    await expect.poll(() => standings(again)).toEqual([...doubted, ...others].sort());
    expect(await again.sql('SELECT message FROM repositories WHERE paused AND reason = $1', [RESTORED])).toEqual(
      Array(3).fill({ message: expect.stringContaining('the publishers have sent again') }),
    );

    await resume(again, 'north', 'south', 'late');
    await again.dropArticle('fresh');
    await expect.poll(() => again.article('fresh')).toMatchObject({ state: 'delivered' });
    expect(requests()).toEqual(before.map((count) => count + 1));

    const dryRun = await again.command('delivery', 'retry', '--reason', RESTORED, '--dry-run');
    expect(dryRun).toContain(`5 deliveries to south, unconfirmed (${RESTORED})`);
    await again.command('delivery', 'retry', '--repository', 'late', '--reason', RESTORED);
    await again.command('delivery', 'arrived', '--reason', RESTORED);
    await expect
      .poll(() => again.sql("SELECT state FROM articles WHERE state <> 'delivered'"))
      .toEqual([{ state: 'embargoed' }]);
    expect(requests()).toEqual([before[0] + 1, before[1] + 1, before[2] + 5]);
    expect(again.process.faults).toEqual([]);
    await again.process.stop();
  });
});

describe('a restore', () => {
  it('leaves nothing to serve when it is killed or fails, and can be run again', async () => {
    const depot = await externalDepot(setup);
    const copy = await copyOfBackup(depot);
    const pdf = storedIn(copy, (await first.article('dark')).full_text_sha256);
    await rm(pdf);
    // Reading a pipe that nobody writes to holds the restore in the middle of the files.
    execFileSync('mkfifo', [pdf]);
    const killed = spawn(process.execPath, [COMMAND, 'restore', copy], { env: depot.env });
    await expect
      .poll(() => existsSync(join(depot.env.DEPOT_DATA_DIR, 'files')))
      .toBe(true)
      .finally(() => killed.kill('SIGKILL'));
    await once(killed, 'close');
    await expect(depot.serve()).rejects.toThrow('has not finished');

    await rm(pdf);
    await writeFile(pdf, 'rotten');
    await expect(restoreHere(depot, copy)).rejects.toThrow(`${pdf} is damaged`);
    const { status, stderr } = await depot.run('restore', copy, '--without-damaged-files');
    expect([status, stderr]).toEqual([0, 'The depot lacks 1 stored file. Run `peer-depot verify`.\n']);

    // The operator resumes before the first start, and what was in the pipeline is doubted all the same.
    await resume(depot, 'north');
    await depot.serve({ roles: 'worker' });
    await expect.poll(() => depot.delivery('unread', 'north')).toMatchObject({ state: 'unconfirmed' });
    await depot.process.stop();
  });

  it('refuses a backup that is unfinished, damaged or of a newer release, and a folder of another depot', async () => {
    const depot = await externalDepot();
    const copy = await copyOfBackup(depot);
    const manifest = JSON.parse(await readFile(join(copy, 'manifest.json'), 'utf8'));
    const restoreWith = (changes) =>
      writeFile(join(copy, 'manifest.json'), JSON.stringify({ ...manifest, ...changes })).then(() =>
        restoreHere(depot, copy),
      );
    const inFirstFolder = { env: { ...depot.env, DEPOT_DATA_DIR: first.env.DEPOT_DATA_DIR } };
    await expect(restoreHere(inFirstFolder, copy)).rejects.toThrow('holds the files and keys of a depot');
    await expect(restoreWith({ format: 2 })).rejects.toThrow('Restore it with a newer peer-depot');
    await expect(restoreWith({ migrations: ['Later9999999999999'] })).rejects.toThrow('made by a newer peer-depot');
    const tables = manifest.tables.map((table) => (table.name === 'users' ? { ...table, rows: 1 } : table));
    await expect(restoreWith({ tables })).rejects.toThrow('users.tsv.gz holds 0 rows instead of 1');
    expect(await depot.sql("SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
    await writeFile(join(copy, 'tables/events.tsv.gz'), 'rotten');
    await expect(restoreWith({})).rejects.toThrow('events.tsv.gz is damaged');
    await rm(join(copy, 'manifest.json'));
    await expect(restoreHere(depot, copy)).rejects.toThrow('never finished');
  });

  it("loads into the backup's own schema, and then runs a later release's migrations", async () => {
    const depot = await externalDepot();
    const up = (runner) => runner.query('ALTER TABLE checksums RENAME md5 TO digest; UPDATE checksums SET digest = 1');
    await restoreHere(depot, backup, [{ name: 'Later9999999999999', up }]);
    expect(await depot.sql('SELECT digest FROM checksums')).toEqual(Array(6).fill({ digest: '1' }));
    const indexes = "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1";
    const keys =
      "SELECT conname FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace ORDER BY 1";
    const triggers = 'SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1';
    for (const part of [indexes, keys, triggers]) expect(await depot.sql(part)).toEqual(await first.sql(part));
  });

  it('says how to upgrade a data folder of another major version of PostgreSQL', async () => {
    const depot = await emptyDepot();
    await mkdir(join(depot.env.DEPOT_DATA_DIR, 'postgres/data'), { recursive: true });
    await writeFile(join(depot.env.DEPOT_DATA_DIR, 'postgres/data/PG_VERSION'), '17\n');
    await expect(restoreHere(depot, backup)).rejects.toThrow(
      /made by PostgreSQL 17.*peer-depot backup.*peer-depot restore/,
    );
  });
});

describe('verify', () => {
  it('passes a sound store, whatever lies unreferenced in it', async () => {
    const stray = storedIn(first.env.DEPOT_DATA_DIR, createHash('sha256').update('stray').digest('hex'));
    await writeFile(stray, 'stray');
    await utimes(stray, 0, 0);
    const output = await first.command('verify', '--list-unreferenced');
    expect(output).toContain(`${stray} is unreferenced.`);
    expect(output).toContain('Unreferenced: 1 file (5 bytes).');
    expect(output).toContain(`Sound: ${(await readManifest(backup)).files.count} files`);
  });

  it('names what a missing or damaged file belongs to, and so does a backup', async () => {
    const [article, submission] = [await first.article('dark'), await first.submission('out.zip')];
    await writeFile(storedIn(first.env.DEPOT_DATA_DIR, article.full_text_sha256), 'rotten');
    await rm(storedIn(first.env.DEPOT_DATA_DIR, submission.sha256));
    const [verified, copied] = await Promise.all([first.run('verify'), first.run('backup', `${backup}-2`)]);
    expect([verified.status, copied.status]).toEqual([1, 1]);
    for (const output of [verified.stdout, copied.stderr]) {
      expect(output).toContain(`${submission.sha256} is missing.\n  It is submission 1 (out.zip from acme).\n  Copy`);
      expect(output).toContain(`${article.full_text_sha256} is damaged.`);
      expect(output).toContain(`It is the full text of article ${article.id} (10.5555/dark, embargoed).`);
    }
    expect((await readManifest(`${backup}-2`)).files.lacking).toBe(2);
  });

  it('makes no depot where there is none', async () => {
    expect(await (await emptyDepot()).run('verify')).toMatchObject(failure('There is no depot in'));
  });
});
