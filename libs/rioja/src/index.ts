export { riojaRepository } from './repository/extension.js';
export { type CertifiedPaper, type CertifiedQuery, listCertified } from './journal/certified.js';
export { riojaJournal } from './journal/extension.js';
export { journalPath, overlayJournals } from './journal/journals.js';
