export { fingerprintOf, type HostKey, makeHostKey, readHostKey } from './host-key.js';
export type { Credential, SftpServerOptions } from './options.js';
export { normalPublicKey } from './public-keys.js';
export { SftpServer } from './server.js';
