export type { Source } from '@peer/archive';
export type { Contents } from './contents.js';
export { readArticles } from './read-articles.js';
export type { Convert, ReadArticle, Reading, ReadingTools } from './reading.js';
export { ScratchShelf } from './scratch-shelf.js';
export type { Shelf } from './shelf.js';
export { unpack } from './unpack.js';
export { takeSupplements } from './supplements.js';
