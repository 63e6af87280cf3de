import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { chmod, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const COMMAND = join(import.meta.dirname, '../../bin/peer-depot.js');
// Not `maxRSS`, which a child inherits from its parent.
const TELL_PEAK = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => console.error(fs.readFileSync('/proc/self/status', 'utf8'), process.cpuUsage()))`;

function peakIn(processStatus: string): number {
  return Number([...processStatus.matchAll(/VmHWM:\s*(\d+)/g)].at(-1)?.[1]) * 0.001024;
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'peer-depot-bench-'));
  await chmod(folder, 0o755);
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A server process, whose output goes to a file so that reading it costs the benchmark nothing. */
export class Server {
  private constructor(
    private readonly child: ChildProcess,
    private readonly exited: Promise<unknown>,
    /** What it had printed when it was ready. */
    readonly greeting: string,
  ) {}

  static async start(words: string[], env: NodeJS.ProcessEnv, logFile: string, ready: RegExp): Promise<Server> {
    const [program = '', ...rest] = words;
    const log = openSync(logFile, 'w');
    const child = spawn(program, rest, { env, stdio: ['ignore', log, log] });
    const exited = once(child, 'exit');
    await once(child, 'spawn');
    for (; ; await sleep(100)) {
      const greeting = await readFile(logFile, 'utf8');
      if (ready.test(greeting)) return new Server(child, exited, greeting);
      if (child.exitCode !== null) throw new Error(`${words.join(' ')} ended:\n${greeting}`);
    }
  }

  get ftpPort(): number {
    return Number(/FTPS on [\d.]+:(\d+)/.exec(this.greeting)?.[1]);
  }

  async peakMegabytes(): Promise<number> {
    return peakIn(await readFile(`/proc/${this.child.pid}/status`, 'utf8'));
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.exited;
  }
}

/** Runs a `peer-depot` command that must succeed. */
export async function timed(
  words: string[],
  env = process.env,
): Promise<{ seconds: number; cpuSeconds: number; megabytes: number }> {
  const start = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, ['--import', TELL_PEAK, COMMAND, ...words], { env });
  const [, user, system] = /user: (\d+), system: (\d+)/.exec(stderr) ?? [];
  const cpuSeconds = (Number(user) + Number(system)) / 1e6;
  return { seconds: (performance.now() - start) / 1000, cpuSeconds, megabytes: peakIn(stderr) };
}
