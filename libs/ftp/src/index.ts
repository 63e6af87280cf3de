export { unmapped } from './addresses.js';
export { Conversations } from './conversations.js';
export { FolderError, type Folder, type FolderEntry, type Upload } from './folder.js';
export { longLine } from './listing.js';
export type { FtpServerOptions, Login } from './options.js';
export { FtpServer } from './server.js';
