import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { lines, run, type Run, SLOW_BYTES_PER_SECOND } from './driver.js';

/** A server and a login. Its host key is not verified. */
export interface SshTarget {
  port: number;
  user: string;
  password: string;
  keyFile: string;
}

const HOST = '127.0.0.1';
const SLOW_KILOBITS = String((SLOW_BYTES_PER_SECOND * 8) / 1000);
const SETTINGS = ['StrictHostKeyChecking=no', 'UserKnownHostsFile=/dev/null', 'IdentityAgent=none', 'LogLevel=error'];

/** Nothing of the developer's own SSH set-up is used. */
export const SSH_OPTIONS = ['-F', '/dev/null', ...SETTINGS.map((setting) => `-o${setting}`)];

function openSsh(program: string, { port, keyFile }: SshTarget, ...words: string[]): Run {
  return run(program, [...SSH_OPTIONS, '-oBatchMode=yes', '-i', keyFile, '-P', String(port), ...words]);
}

function batch(target: SshTarget, commands: string[], ...flags: string[]): Run {
  const file = `${target.keyFile}.${crypto.randomUUID()}.batch`;
  writeFileSync(file, commands.map((command) => `@${command}\n`).join(''));
  return openSsh('sftp', target, ...flags, '-b', file, `${target.user}@${HOST}`);
}

export const sftp = {
  name: 'sftp',
  upload: (target, file, name) => batch(target, [`put -p ${file} ${name}`]),
  uploadSlowly: (target, file, name) => batch(target, [`put ${file} ${name}`], '-l', SLOW_KILOBITS, '-R', '2'),
  uploadAndRename: (target, file, name) => batch(target, [`put ${file} ${name}.part`, `rename ${name}.part ${name}`]),
  resume: (target, file, name) => batch(target, [`reput ${file} ${name}`]),
  download: (target, name, file) => batch(target, [`get ${name} ${file}`]),
  list: async (target) => lines(await batch(target, ['ls -1'])),
};

export function scp(target: SshTarget, flags: string[], file: string, name: string): Run {
  return openSsh('scp', target, ...flags, file, `${target.user}@${HOST}:${name}`);
}

function scpDriver(...flags: string[]) {
  return {
    ...sftp,
    name: ['scp', ...flags].join(' '),
    upload: (target, file, name) => scp(target, [...flags, '-p'], file, name),
    uploadSlowly: (target, file, name) => scp(target, [...flags, '-l', SLOW_KILOBITS], file, name),
    uploadAndRename: undefined,
    resume: undefined,
    download: (target, name, file) => openSsh('scp', target, `${target.user}@${HOST}:${name}`, file),
  };
}

function lftpCall({ port, user, password }: SshTarget, ...commands: string[]): Run {
  const script = [
    'set cmd:fail-exit yes',
    'set cmd:move-background no',
    'set net:max-retries 1',
    `set sftp:connect-program "ssh -a -x ${SSH_OPTIONS.join(' ')} -oPubkeyAuthentication=no"`,
    `open --user ${user} --password "${password}" -p ${port} sftp://${HOST}`,
    ...commands,
  ];
  return run('lftp', ['--norc', '-c', script.join('; ')]);
}

const lftp = {
  name: 'lftp',
  upload: (target, file, name) => lftpCall(target, `put ${file} -o ${name}`),
  uploadSlowly: (target, file, name) =>
    lftpCall(target, `set net:limit-rate ${SLOW_BYTES_PER_SECOND}`, `put ${file} -o ${name}`),
  uploadAndRename: (target, file, name) => lftpCall(target, 'set xfer:use-temp-file yes', `put ${file} -o ${name}`),
  resume: (target, file, name) => lftpCall(target, `put -c ${file} -o ${name}`),
  download: (target, name, file) => lftpCall(target, `get ${name} -o ${file}`),
  list: async (target) => lines(await lftpCall(target, 'cls -1')),
};

function rcloneCall({ port, user, password }: SshTarget, ...command: string[]): Run {
  const obscured = execFileSync('rclone', ['obscure', '-'], { input: password, encoding: 'utf8' }).trim();
  const login = [`--sftp-host=${HOST}`, `--sftp-port=${port}`, `--sftp-user=${user}`, `--sftp-pass=${obscured}`];
  return run('rclone', [...command, '--config=', '--retries=1', '--low-level-retries=1', ...login]);
}

const rclone = {
  name: 'rclone',
  upload: (target, file, name) => rcloneCall(target, 'copyto', file, `:sftp:${name}`),
  uploadSlowly: (target, file, name) =>
    rcloneCall(target, 'copyto', file, `:sftp:${name}`, `--bwlimit=${SLOW_BYTES_PER_SECOND}B`),
  download: (target, name, file) => rcloneCall(target, 'copyto', `:sftp:${name}`, file),
  list: async (target) => lines(await rcloneCall(target, 'lsf', ':sftp:')),
};

/** OpenSSH's programs sign in with the key, and the others with the password. */
export const SSH_DRIVERS = [sftp, scpDriver(), scpDriver('-O'), lftp, rclone];
