export { removeWrittenMails } from './folder-mailer.js';
export { type Letter, Mailer, type MailOutcome } from './mailer.js';
export { mailerFor, type MailOptions } from './options.js';
