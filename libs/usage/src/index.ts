export { usage } from './extension.js';
export { UsageImports } from './import/usage-imports.js';
