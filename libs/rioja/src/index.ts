export { riojaRepository } from './repository/extension.js';
