export { type Applied, applySetup } from './apply.js';
export { SetupError } from './mistakes.js';
export { readSetupFile, type SetupFile } from './setup-file.js';
export { createToken, inviteFirstOperator, listTokens, makeFirstOperator, revokeToken } from './admission.js';
export { importJournals, previewJournals, removeJournal, saveJournal } from './edit-journals.js';
export { applyEdit, readEdit, removeUser } from './edit.js';
export { readMatch, saveMatch } from './edit-match.js';
export { importRules } from './rule-import/import-rules.js';
export { isOaiRepositoryId } from './oai-keys.js';
