import { execFile } from 'node:child_process';
import { chmod, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { articleZip, PASSWORD } from './articles.js';
import { COMMAND, QUICK_HASHES, ServeProcess } from './serve-process.js';
import { Uploader } from './uploader.js';

/** A depot in a temporary folder, driven from outside. Its database is the embedded one unless `env` names another. */
export class TestDepot {
  processes = [];
  uploaders = [];

  constructor(folder, env) {
    this.folder = folder;
    this.setupFile = join(folder, 'setup.json');
    // Nothing else is inherited: a developer's own DATABASE_URL must never be written to.
    this.env = { PATH: process.env.PATH, DEPOT_DATA_DIR: join(folder, 'data'), ...env };
  }

  static async create(setup = {}, env = {}) {
    const folder = await mkdtemp(join(tmpdir(), 'peer-depot-test-'));
    await chmod(folder, 0o755);
    const depot = new TestDepot(folder, env);
    await writeFile(depot.setupFile, JSON.stringify(setup));
    return depot;
  }

  static async start(setup, env) {
    const depot = await TestDepot.create(setup, env);
    await depot.serve();
    return depot;
  }

  /** The process that was started last. */
  get process() {
    return this.processes.at(-1);
  }

  serve({ roles = 'web,intake,worker', env = {}, prefix } = {}) {
    const words = ['--setup', this.setupFile, '--role', roles];
    this.processes.push(new ServeProcess(words, { ...this.env, ...env }, this.folder, prefix));
    return this.process.ready;
  }

  run(...words) {
    return new Promise((resolve) => {
      const options = { env: this.env, cwd: this.folder, maxBuffer: 1 << 28 };
      execFile(process.execPath, [QUICK_HASHES, COMMAND, ...words], options, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  }

  /** Like `run`, for a command that must succeed. Resolves to its output. */
  async command(...words) {
    const { status, stdout, stderr } = await this.run(...words);
    if (status !== 0) throw new Error(`${words.join(' ')} ended with ${status}: ${stderr}`);
    return stdout;
  }

  async apply(setup) {
    await writeFile(this.setupFile, JSON.stringify(setup));
    return this.command('apply', this.setupFile);
  }

  /** Like `apply`. Resolves to its warnings. */
  async warningsOf(setup) {
    await writeFile(this.setupFile, JSON.stringify(setup));
    const { status, stderr } = await this.run('apply', this.setupFile);
    if (status !== 0) throw new Error(`apply ended with ${status}: ${stderr}`);
    return stderr;
  }

  async export(dataset, ...words) {
    const lines = (await this.command('export', dataset, '--format', 'jsonl', ...words)).split('\n');
    return lines.filter(Boolean).map((line) => JSON.parse(line));
  }

  async upload(user = 'acme', { password = PASSWORD, process = this.process, plain = false } = {}) {
    const ca = plain ? undefined : await readFile(join(this.env.DEPOT_DATA_DIR, 'certificate.pem'));
    this.uploaders.push(await Uploader.connect({ port: process.ftpPort, user, password, ca }));
    return this.uploaders.at(-1);
  }

  /** Drops `<id>.zip`, with its checksum, on a connection of its own. */
  async dropArticle(id, facts = {}, user = 'acme') {
    const ftp = await this.upload(user);
    await ftp.drop(`${id}.zip`, articleZip(id, facts));
    ftp.close();
  }

  /** The bytes that have come so far of each upload that is running or cut. */
  async spooledSizes() {
    const spool = join(this.env.DEPOT_DATA_DIR, 'spool');
    const found = await Promise.all((await readdir(spool)).map((name) => stat(join(spool, name)).catch(() => null)));
    return found.filter(Boolean).map(({ size }) => size);
  }

  /** The embedded server's process id and address, while it runs. */
  async embedded() {
    const read = (path) => readFile(join(this.env.DEPOT_DATA_DIR, path), 'utf8');
    const [pid, , , port] = (await read('postgres/data/postmaster.pid')).split('\n');
    return {
      pid: Number(pid),
      url: `postgres://depot:${await read('keys/postgres.password')}@127.0.0.1:${port}/postgres`,
    };
  }

  /** Looks into the database without starting it or keeping it alive. */
  async sql(text, values) {
    this.pool ??= new pg.Pool({ connectionString: this.env.DATABASE_URL ?? (await this.embedded()).url }).on(
      'error',
      () => undefined,
    );
    return (await this.pool.query(text, values)).rows;
  }

  /** To be called before the embedded server is started anew, which gives it another port. */
  async forgetDatabase() {
    const { pool } = this;
    this.pool = undefined;
    await pool?.end();
  }

  async submission(fileName) {
    return (await this.sql('SELECT * FROM submissions WHERE file_name = $1 ORDER BY id DESC', [fileName]))[0];
  }

  /** The article with the DOI `10.5555/<id>`. */
  async article(id) {
    const sql = 'SELECT *, distribution_date::text FROM articles WHERE doi_key = lower($1)';
    return (await this.sql(sql, [`10.5555/${id}`]))[0];
  }

  async delivery(id, repository) {
    const sql =
      'SELECT d.* FROM deliveries d JOIN articles a ON a.id = article_id WHERE doi_key = $1 AND repository_id = $2';
    return (await this.sql(sql, [`10.5555/${id}`, repository]))[0];
  }

  async remove() {
    for (const uploader of this.uploaders) uploader.close();
    await this.forgetDatabase();
    await Promise.all(this.processes.map((one) => one.stop('SIGKILL')));
    const embedded = await this.embedded().catch(() => null);
    try {
      if (embedded) process.kill(embedded.pid, 'SIGQUIT');
    } catch {
      // It has ended already.
    }
    await rm(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
