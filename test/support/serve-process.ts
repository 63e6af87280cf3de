import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

export const COMMAND = resolve('bin/peer-depot.js');
export const QUICK_HASHES = `--import=${new URL('quick-hash-preload.js', import.meta.url).href}`;

/** One real `peer-depot serve`, on free ports. */
export class ServeProcess {
  /** Its log, a parsed line each. */
  log = [];
  stderr = '';
  ftpPort = 0;
  sftpPort = 0;
  httpPort = 0;

  /** `prefix` is a command to run it under, such as `prlimit`. */
  constructor(words, env, cwd, prefix = []) {
    const first = randomInt(200, 300) * 100;
    const ports = {
      DEPOT_HTTP_PORT: '0',
      DEPOT_FTP_PORT: '0',
      DEPOT_SFTP_PORT: '0',
      DEPOT_FTP_PASSIVE_PORTS: `${first}-${first + 99}`,
    };
    // These processes live too briefly for the optimising compiler to pay for itself.
    const [program, ...rest] = [...prefix, process.execPath, '--no-opt', QUICK_HASHES, COMMAND, 'serve', ...words];
    this.child = spawn(program, rest, { env: { ...ports, ...env }, cwd, stdio: ['ignore', 'pipe', 'pipe'] });
    this.exited = once(this.child, 'close').then(([status]) => status);
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.ready = new Promise((ready, fail) => {
      createInterface(this.child.stdout).on('line', (line) => {
        const entry = JSON.parse(line);
        this.log.push(entry);
        if (!entry.msg.startsWith('Running as')) return;
        this.ftpPort = Number(/FTPS on [\d.]+:(\d+)/.exec(entry.msg)?.[1]);
        this.sftpPort = Number(/SFTP on [\d.]+:(\d+)/.exec(entry.msg)?.[1]);
        this.httpPort = Number(/http:\/\/[\d.]+:(\d+)/.exec(entry.msg)?.[1]);
        ready(this);
      });
      this.exited.then((status) => fail(new Error(`serve ended with ${status}: ${this.stderr}`)));
    });
  }

  get faults() {
    return this.log.filter(({ level }) => level === 'error').map(({ msg }) => msg);
  }

  fetch(path, options) {
    return fetch(`http://127.0.0.1:${this.httpPort}${path}`, { redirect: 'manual', ...options });
  }

  /** Resolves to the exit status. */
  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}
