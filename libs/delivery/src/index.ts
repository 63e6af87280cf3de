export { outcomeOfAcknowledgement, MAX_ACKNOWLEDGEMENT_BYTES, stemAcknowledgedBy } from './files/acknowledgement.js';
export { checksumFileOf } from './files/file-names.js';
export { faultOf } from './files/remote-folder.js';
export { openSftp, type SftpFolder } from './files/sftp-folder.js';
export { slicesOf } from './files/slices.js';
export { CHECK_RESULTS, CHECK_STEPS, type Finding } from './findings.js';
export { createTransport, PROTOCOLS, type Protocol } from './protocols.js';
export type { Answer, Destination, Exchange, Parcel, Poll, Sought, Transport } from './transport.js';
export { retryAfterSeconds } from './retry-after.js';
