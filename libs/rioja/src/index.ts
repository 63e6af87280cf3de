export { riojaRepository } from './repository/extension.js';
export { type CertifiedPaper, type CertifiedQuery, listCertified } from './journal/certified.js';
export { journalPath, overlayJournals } from './journal/journals.js';
