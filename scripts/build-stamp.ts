// `write` notes what dist was built from. `check` fails unless that is still so, which lets the tests skip a build.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/scripts/built-from';
const FOLDERS = ['apps', 'bench', 'libs', 'scripts', 'xslt'];
const FILES = ['nest-cli.json', 'package.json', 'package-lock.json', 'tsconfig.json'];
const NOT_BUILT = /\.test\.ts$|schema\.d\.ts$|node_modules/;

function fingerprint(): string {
  const found = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))),
  );
  const hash = createHash('sha256');
  for (const path of [...FILES, ...found].sort()) {
    if (!NOT_BUILT.test(path) && existsSync(path) && statSync(path).isFile())
      hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

if (process.argv[2] === 'write') writeFileSync(STAMP, fingerprint());
else process.exitCode = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint() ? 0 : 1;
