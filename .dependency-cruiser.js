/** From the top down. A library may import only those of the rows below its own. */
const LAYERS = [
  ['oai'],
  ['rioja'],
  ['authors', 'helpdesk', 'usage'],
  ['api'],
  ['intake', 'setup', 'backup'],
  ['pipeline'],
  ['reports'],
  ['store', 'delivery', 'packaging', 'reading', 'crossref', 'mail'],
  ['metadata', 'archive'],
  ['places', 'text', 'sftp'],
  ['domain', 'weblog', 'sword', 'ftp'],
];

const inLibraries = (names) => `^libs/(${names.join('|')})/`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.map((layer, index) =>
      rule(
        'imports-run-downward',
        { path: inLibraries(layer) },
        { path: inLibraries(LAYERS.slice(0, index + 1).flat()), pathNot: '^libs/$1/' },
      ),
    ),
    rule('every-library-has-a-layer', {}, { path: '^libs/', pathNot: inLibraries(LAYERS.flat()) }),
    rule('libraries-import-no-app', { path: '^libs/' }, { path: '^(apps|test|bench)/' }),
    rule(
      'only-through-index',
      { path: '^((?:apps|libs)/[^/]+)/' },
      { path: '^(apps|libs)/', pathNot: ['^$1/', '^(apps|libs)/[^/]+/src/index\\.ts$'] },
    ),
    rule('console-uses-only-the-api', { path: '^apps/console/' }, { path: '^(apps|libs)/', pathNot: '^apps/console/' }),
    rule('domain-is-pure', { path: '^libs/domain/' }, { pathNot: '^libs/domain/' }),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule('every-import-resolves', {}, { couldNotResolve: true }),
    rule(
      'runtime-needs-no-development-package',
      // The console's libraries are bundled into it.
      { path: '/src/', pathNot: '^apps/console/' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'], pathNot: '/@types/' },
    ),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
