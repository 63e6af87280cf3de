export { oai } from './extension.js';
