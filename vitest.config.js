import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
const alias = Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, resolve(file)]));

const project = (name, include, seconds, settings = {}) => ({
  extends: true,
  test: {
    name,
    include,
    testTimeout: seconds * 1000,
    hookTimeout: seconds * 1000,
    expect: { poll: { timeout: seconds * 400, interval: 100 } },
    ...settings,
  },
});

export default defineConfig({
  resolve: { alias },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    maxWorkers: 2,
    setupFiles: ['test/support/seed.ts'],
    projects: [
      // No test replaces a module, so each worker loads the libraries once for all its files.
      project('unit', ['{apps,libs}/**/*.test.ts'], 30, { isolate: false }),
      // These two spend part of their time waiting, so more run at once, and after the others.
      project('end-to-end', ['test/end-to-end/**/*.test.ts'], 120, { maxWorkers: 3, sequence: { groupOrder: 1 } }),
      project('faults', ['test/faults/**/*.test.ts'], 300, {
        maxWorkers: 3,
        maxConcurrency: 12,
        sequence: { groupOrder: 1 },
      }),
      project('cluster', ['test/cluster/**/*.test.ts'], 300),
      project('servers', ['test/servers/**/*.test.ts'], 120),
      project('browser', ['test/browser/**/*.test.ts'], 120),
      project('clients', ['test/clients/**/*.test.ts'], 120),
    ],
  },
});
