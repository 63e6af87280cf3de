export { describeApi } from './controllers.js';
export { Readiness } from './health.controller.js';
export { MonitoringModule } from './monitoring.module.js';
export { DASHBOARD_PATH } from './pages/queue-board.js';
export { WebRole } from './web-role.js';
export { WebModule } from './web.module.js';

// For extensions.
export { scopeOf } from './access/scope.js';
export { type Extension, EXTENSIONS } from './extension.js';
export { FormGuard, type PublicForm } from './public/form-guard.js';
export * as formValues from './public/form-values.js';
export { digestOfToken, newMailedToken } from './public/mailed-token.js';
export { originOf } from './public/origin.js';
export { pathOfStored } from './records/stored-file.js';
export { cutPage } from './routing/cut-page.js';
export { found, mistake, Problem } from './routing/problem.js';
export { type Answer, type Call, Public, Route, route } from './routing/route.js';
export * as values from './routing/values.js';
export { WebOptions } from './web-options.js';
