import { isIP } from 'node:net';
import { hostname } from 'node:os';
import addressparser from 'nodemailer/lib/addressparser';
import type { Sender } from './compose.js';
import { FolderMailer, mailFolderOf } from './folder-mailer.js';
import type { Mailer } from './mailer.js';
import { SmtpMailer } from './smtp-mailer.js';

export interface MailOptions {
  smtpUrl: string | null;
  /** An address, or a name and `<address>`. */
  mailFrom: string | null;
  publicUrl: string | null;
  dataDirectory: string;
}

function senderOf({ mailFrom, publicUrl }: MailOptions): Sender {
  const [given] = addressparser(mailFrom ?? '', { flatten: true });
  const host = publicUrl && new URL(publicUrl).hostname;
  const domain = host && !isIP(host.replace(/[[\]]/g, '')) ? host : hostname();
  return { name: given?.name || 'PEER Depot', address: given?.address || `peer-depot@${domain}` };
}

export function mailerFor(options: MailOptions): Mailer {
  const { smtpUrl, dataDirectory } = options;
  const from = senderOf(options);
  return smtpUrl ? new SmtpMailer(smtpUrl, from) : new FolderMailer(mailFolderOf(dataDirectory), from);
}
