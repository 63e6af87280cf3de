export { riojaRepository } from './repository/extension.js';
export { type CertifiedPaper, listCertified } from './journal/certified.js';
export { riojaJournal } from './journal/extension.js';
export { overlayJournals } from './journal/journals.js';
